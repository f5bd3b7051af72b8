import type { Span } from "../../../source";
import { unionOf, UNKNOWN, type Member, type Tuple, type Type } from "../type";
import { unfold } from "../unfold";

/** The elements of a tuple or array that have a place of their own, and the array that holds any others. */
export function elementsOf(list: Type, span: Span): { fixed: Member[]; rest?: Member } {
  const inner = unfold(list);
  if (inner.kind !== "tuple") {
    const flags = { optional: false, readonly: false };
    return { fixed: [], rest: { name: "0", access: "rest", type: () => list, ...flags, annotated: [], span } };
  }
  const last = inner.members.at(-1);
  if (last?.access !== "rest") return { fixed: inner.members };
  const spread = unfold(last.type()).kind === "tuple" ? elementsOf(last.type(), span) : { fixed: [], rest: last };
  return { fixed: [...inner.members.slice(0, -1), ...spread.fixed], rest: spread.rest };
}

/** An element that a rest may supply. */
export function restAfter(rest: Member, index: number): Member {
  const list = unfold(rest.type());
  const type = (): Type => (list.kind === "array" ? list.item : UNKNOWN);
  return { ...rest, name: String(index), label: undefined, access: "element", type, optional: true };
}

export function tupleOf(fixed: readonly Member[], rest?: Member): Tuple {
  const members = [...fixed, ...(rest ? [rest] : [])].map((member, index) => ({ ...member, name: String(index) }));
  return { kind: "tuple", members };
}

/** The rest of `[...before[], ...last]`. Most derives can treat it as an array of all those types. */
export function arrayEndingIn(before: Type, last: Type[], span: Span): Type {
  return { kind: "array", item: unionOf([before, ...last], span), ending: { before, last } };
}
