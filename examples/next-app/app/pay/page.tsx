"use client";

import { useActionState } from "react";
import { pay } from "./actions";
import { PayError } from "./payment";

async function submit(_: string, form: FormData): Promise<string> {
  const reply = await pay({ card: form.get("card"), cents: Number(form.get("cents")) });
  if (reply.error === undefined) return "Paid.";
  const error = PayError.deserialize(reply.error);
  return PayError.match(error, {
    invalid: ({ fields }) => `Sorry, ${error.message}: check ${fields.join(" and ")}.`,
    declined: ({ until, source }) => `${source}. Try again on ${until.toDateString()}.`,
  });
}

export default function Page() {
  const [status, action] = useActionState(submit, "");
  return (
    <form action={action}>
      <label>
        Card <input name="card" defaultValue="4242" />
      </label>
      <label>
        Cents <input name="cents" defaultValue="1250" />
      </label>
      <button>Pay</button>
      <output>{status}</output>
    </form>
  );
}
