import { unique } from "../../../collections";
import type { Variant } from "../../../types/shapes/shape";
import { jsonKindsOf, kindsOfName } from "./graph";
import type { Case, TaggedWire } from "./wire";

export function casesByForm({ cases }: TaggedWire): [objects: Case[], tuples: Case[], bare: Case[]] {
  const of = (form: Variant["form"]): Case[] => cases.filter(({ variant }) => variant.form === form);
  return [of("object"), of("tuple"), of("literal")];
}

/** The cases that have no content. */
export function unitsOf({ cases }: TaggedWire): Case[] {
  return cases.filter(({ content }) => content.kind === "unit");
}

/** Content that may be `null` may also be left out. */
export function mayLackContent({ content }: Case): boolean {
  return jsonKindsOf(content).includes("null");
}

/** The kinds of name, besides those of the cases, that are read as the `other` variant. */
export function otherKinds({ other }: TaggedWire, cases: readonly Case[]): string[] {
  const kinds = other ? cases.flatMap(({ names }) => names.flatMap(kindsOfName)) : [];
  return unique(kinds.filter((kind) => kind === "string" || kind === "number"));
}
