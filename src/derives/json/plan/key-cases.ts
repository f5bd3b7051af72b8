import { enforce } from "../../../diagnostics/limits";
import { NOWHERE } from "../../../source";
import { intersectLazily } from "../../../types/model/intersect";
import { resolved } from "../../../types/model/resolve-deferred";
import { commonPattern, mayOverlap } from "../../../types/model/template-types";
import type { Index, TextPattern, Type } from "../../../types/model/type";
import { leavesOf } from "../../../types/model/unfold";

/** The type of the values whose keys match a pattern, or of all values if there is none. */
export interface KeyCase {
  pattern?: TextPattern;
  item: Type;
}

/** A number as `String` writes it, which is what TypeScript takes for a numeric key. */
const NUMERIC: TextPattern = {
  source: String.raw`(?:0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.\d*[1-9])(?:e[+-]\d+)?)`,
  text: "`${number}`",
};

function casesOf(key: Type, item: Type): KeyCase[] {
  return leavesOf(resolved(key)).flatMap((leaf): KeyCase[] => {
    if (leaf.kind !== "primitive") return [{ item }];
    return leaf.name === "symbol" ? [] : [{ pattern: leaf.name === "number" ? NUMERIC : leaf.pattern, item }];
  });
}

/**
 * Several index signatures as a list in which the first case that matches a key gives its type. A key that matches
 * several signatures must satisfy them all, so each overlap is a case of its own. Undefined for a single signature.
 */
export function keyCasesOf({ signatures }: Index): KeyCase[] | undefined {
  if (!signatures) return undefined;
  let cases: KeyCase[] = [];
  for (const added of signatures.flatMap(({ key, item }) => casesOf(key, item))) {
    cases = [...cases.flatMap((known) => overlapOf(known, added) ?? []), ...cases, added];
    // A case is never reached after another that has its pattern, or none.
    cases = cases.filter(({ pattern }, index) =>
      cases.slice(0, index).every((earlier) => earlier.pattern && earlier.pattern.source !== pattern?.source),
    );
    enforce("members", cases.length ** 2, NOWHERE);
  }
  return cases;
}

function overlapOf(a: KeyCase, b: KeyCase): KeyCase | undefined {
  if (a.pattern && b.pattern && !mayOverlap(a.pattern, b.pattern)) return undefined;
  const pattern = commonPattern([a.pattern ?? [], b.pattern ?? []].flat());
  return { pattern, item: intersectLazily(a.item, b.item, NOWHERE) };
}
