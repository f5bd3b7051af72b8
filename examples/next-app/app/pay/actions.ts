"use server";

import type { Json } from "derive.macro";
import { PayError, Payment } from "./payment";

const LIMIT = 5000;

function refusalOf(data: unknown): PayError | undefined {
  const payment = Payment.tryDeserialize(data);
  if (payment.ok === false) return PayError.Invalid({ fields: payment.error.issues.map(({ path }) => path.join(".")) });
  if (payment.value.cents <= LIMIT) return undefined;
  const tomorrow = new Date(Date.now() + 24 * 60 * 60 * 1000);
  return PayError.Declined({ until: tomorrow, source: new RangeError("over the daily limit") });
}

// Anyone can call an action with anything. Next.js hides what it throws in production, so the error is returned as data.
export async function pay(data: unknown): Promise<{ error?: Json }> {
  const refusal = refusalOf(data);
  return refusal ? { error: PayError.serialize(refusal) } : {};
}
