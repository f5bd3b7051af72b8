import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import type { Invocation } from "../../types/inputs/derive-inputs";
import type { DeriveTraits } from "../../types/inputs/registry";
import type { Warnings } from "../../warnings";

/** All that the macro knows of one derive. */
export interface Derive extends DeriveTraits {
  /** How many type arguments it may be given. */
  typeArguments?: number;
  /** Checks the type, and describes the functions to write. */
  members: (writer: Writer, invocation: Invocation) => Member | Member[];
  warnings?: Warnings;
}
