import type { Member } from "../../code/member";
import { Writer } from "../../code/writer";
import type { Job } from "../../model/subjects";

export interface Derive {
  members: (writer: Writer, job: Job) => Member | Member[];
  /** How many type arguments it may be given. */
  typeArguments?: number;
}

export type DeriveTable = Readonly<Record<string, Derive>>;

export function family(names: readonly string[], derive: Derive): DeriveTable {
  return Object.fromEntries(names.map((name) => [name, derive]));
}
