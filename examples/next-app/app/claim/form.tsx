"use client";

import { startTransition, useActionState, type FormEvent, type ReactNode } from "react";
import { submitClaim } from "./actions";
import type { Query } from "./claim";

export function ClaimForm({ query }: { query: Query }) {
  const [{ fields = {}, summary }, action] = useActionState(submitClaim, {});

  // React clears a form after its `action`, which would lose what was typed when a field is refused.
  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    startTransition(() => action(form));
  }

  const row = (label: string, name: string, input: ReactNode) => (
    <p>
      <label>
        {label} {input}
      </label>{" "}
      <span role="alert" data-for={name}>
        {fields[name]?.join(". ")}
      </span>
    </p>
  );
  const input = (label: string, name: string, type = "text") => row(label, name, <input name={name} type={type} />);

  return (
    <form action={action} onSubmit={submit}>
      {input("E-mail", "email")}
      {row(
        "Category",
        "category",
        <select name="category" defaultValue={query.category}>
          <option>travel</option>
          <option>meals</option>
          <option>equipment</option>
        </select>,
      )}
      {input("Day", "day", "date")}
      {Array.from({ length: query.lines }, (_, index) => (
        <fieldset key={index}>
          {input(`Item ${index + 1}`, `lines[${index}].item`)}
          {input(`Amount ${index + 1}`, `lines[${index}].amount`)}
        </fieldset>
      ))}
      {input("Receipt", "receipt", "file")}
      {input("Urgent", "urgent", "checkbox")}
      <button>Send</button> <output>{summary}</output>
    </form>
  );
}
