import type { Member } from "../../emit/code/member";
import { Writer } from "../../emit/code/writer";
import type { Invocation } from "../../types/inputs/derive-inputs";

export interface Derive {
  members: (writer: Writer, invocation: Invocation) => Member | Member[];
  /** How many type arguments it may be given. */
  typeArguments?: number;
}

export type DeriveTable = Readonly<Record<string, Derive>>;

export function family(names: readonly string[], derive: Derive): DeriveTable {
  return Object.fromEntries(names.map((name) => [name, derive]));
}
