"use server";

import { Claim } from "./claim";
import { env } from "./env";

export interface Reply {
  fields?: Record<string, string[] | undefined>;
  summary?: string;
}

export async function submitClaim(_: Reply, form: FormData): Promise<Reply> {
  const result = Claim.tryFromForm(form, { timeZone: env.claimTimeZone });
  if (result.ok === false) return { fields: result.error.fields };
  const { category, day, lines, receipt, urgent } = result.value;
  const total = lines.reduce((sum, { amount }) => sum + amount, 0).toFixed(2);
  const what = `${total} ${env.claimCurrency} for ${category} on ${day.toISOString()}, with ${receipt.name}`;
  return { summary: `${urgent ? "Urgent" : "Filed"}: ${what}.` };
}
