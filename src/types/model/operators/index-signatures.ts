import { groupBy, only } from "../../../collections";
import { NOWHERE } from "../../../source";
import { unionOf, type Index, type IndexSignature, type Type } from "../type";
import { unfold } from "../unfold";

export function signaturesOf({ key, item, signatures }: Index): IndexSignature[] {
  return signatures ?? [{ key, item }];
}

function keyKind({ key }: IndexSignature): unknown {
  const inner = unfold(key);
  return inner.kind === "primitive" && !inner.branded ? `${inner.name} ${inner.pattern?.source}` : inner;
}

/** Makes one index of any number of signatures. `merge` settles the items of two that have the same keys. */
export function indexOf(
  all: readonly IndexSignature[],
  merge = (_: Type, later: Type): Type => later,
): Index | undefined {
  if (all.length < 2) return all[0];
  const signatures = [...groupBy(all, keyKind).values()].map((group) => ({
    key: group[0].key,
    item: group.map(({ item }) => item).reduce((earlier, later) => merge(earlier, later)),
  }));
  const pooled = (part: keyof IndexSignature): Type =>
    unionOf(
      signatures.map((each) => each[part]),
      NOWHERE,
    );
  return only(signatures) ?? { key: pooled("key"), item: pooled("item"), signatures };
}
