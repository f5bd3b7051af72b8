import { builtInNamed, builtInOf } from "../../../built-ins";
import { unique } from "../../../collections";
import { enforce, fail, messages } from "../../../diagnostics";
import { NOWHERE } from "../../../source";
import {
  bareCollection,
  commonPattern,
  describe,
  intersectLazily,
  isAnyObject,
  leavesOf,
  mayOverlap,
  NUMERIC_KEY,
  primitive,
  primitiveOf,
  primitivesOf,
  resolved,
} from "../../../types";
import type { Container, IndexSignature, Instance, TextPattern, Type, Unfolded } from "../../../types";
import type { ErrorPlan, NumberPlan, Plan } from "../plan";
import type { Planner, Usage } from "./planner";

export function refuseType(type: Type, { label, span, isRoot }: Usage, why = ""): never {
  fail(span, messages.notJson(label, describe(type), why, !isRoot));
}

export function errorPlan(name: string): ErrorPlan {
  return { kind: "error", class: name, texts: ["name", "message"] };
}

function numberPlan(planner: Planner, kind: NumberPlan["kind"], { label, repr }: Usage, overflow?: number): Plan {
  return planner.intern({ kind, repr, overflow, label: planner.isWriting ? label : "" });
}

function typedArrayPlan(planner: Planner, name: string, usage: Usage): Plan {
  const { type, integer, overflow } = builtInNamed(name)!.elements!;
  const item = numberPlan(planner, type, { ...usage, repr: integer }, overflow);
  return planner.intern({ kind: "list", class: name, item });
}

/** A record's keys are strings whatever its type says, so a mixture of kinds is any string. */
function recordKey(key: Type): Type {
  const name = primitiveOf(key);
  const isOpen = leavesOf(key).some((leaf) => leaf.kind === "unknown");
  return name === "string" || name === "number" || (name && !isOpen) ? key : primitive("string");
}

function listPlan(planner: Planner, type: Container, item: Plan, usage: Usage): Plan {
  if (type.kind !== "array" || !type.ending)
    return planner.intern({ kind: "list", class: type.kind === "set" ? "Set" : "Array", item });
  const [before, ...last] = [type.ending.before, ...type.ending.last].map((each) => planner.planOf(each, usage));
  return { kind: "list", class: "Array", item, ending: { before: before!, last } };
}

/** The type of the values whose keys match a pattern, or of all values if there is none. */
interface Signature {
  pattern?: TextPattern;
  item: Type;
}

/** A number as `String` writes it, which is what TypeScript takes for a numeric key. */
const NUMERIC: TextPattern = {
  source: String.raw`(?:0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.\d*[1-9])(?:e[+-]\d+)?)`,
  text: "`${number}`",
};

function signaturesFor({ key, item }: IndexSignature): Signature[] {
  return leavesOf(resolved(key)).flatMap((leaf): Signature[] => {
    if (leaf.kind !== "primitive") return [{ item }];
    return leaf.name === "symbol" ? [] : [{ pattern: leaf.name === "number" ? NUMERIC : leaf.pattern, item }];
  });
}

function overlapOf(a: Signature, b: Signature): Signature[] {
  if (a.pattern && b.pattern && !mayOverlap(a.pattern, b.pattern)) return [];
  const pattern = commonPattern([a.pattern ?? [], b.pattern ?? []].flat());
  return [{ pattern, item: intersectLazily(a.item, b.item, NOWHERE) }];
}

/** A list in which the first match for a key gives its type. A key must satisfy all that it matches, so overlaps go first. */
function orderedSignatures(signatures: readonly IndexSignature[]): Signature[] {
  let list: Signature[] = [];
  for (const added of signatures.flatMap(signaturesFor)) {
    const all = [...list.flatMap((known) => overlapOf(known, added)), ...list, added];
    // A signature is never reached after another that has its pattern, or none.
    list = all.filter(({ pattern }, index) =>
      all.slice(0, index).every((earlier) => earlier.pattern && earlier.pattern.source !== pattern?.source),
    );
    enforce("members", list.length ** 2, NOWHERE);
  }
  return list;
}

/** A record with several index signatures. Its keys are those that one of them matches. */
function signaturesPlan(planner: Planner, list: Signature[], item: Plan, usage: Usage): Plan {
  const patterns = list.flatMap(({ pattern }) => pattern ?? []);
  const source = patterns.map((each) => `(?:${each.source})`).join("|");
  const text = unique(patterns.map((each) => each.text)).join(" or ");
  const key = planner.intern({ kind: "string", pattern: patterns.length < list.length ? undefined : { source, text } });
  const signatures = list.map((each) => ({ pattern: each.pattern, item: planner.planOf(each.item, usage) }));
  return { kind: "dictionary", isMap: false, key, item, signatures };
}

function containerPlan(planner: Planner, written: Container, usage: Usage): Plan {
  const type = (bareCollection(written) as Container | undefined) ?? written;
  if (type.extras) refuseType(type, usage, "it has properties beside its items");
  if (type.kind === "array" && type.typedArray) return typedArrayPlan(planner, type.typedArray, usage);
  const item = planner.planOf(type.item, usage);
  if (type.kind === "array" || type.kind === "set") return listPlan(planner, type, item, usage);
  const signatures = orderedSignatures(type.signatures ?? []);
  if (signatures.length > 0) return signaturesPlan(planner, signatures, item, usage);
  const isMap = type.kind === "map";
  if (!isMap && type.key.kind === "with")
    return planner.intern({ kind: "dictionary", isMap, key: planner.planOf(type.key, usage), item });
  const declaredKey = planner.resolve(type.key, usage);
  const keyType = isMap && !leavesOf(declaredKey).includes(NUMERIC_KEY) ? declaredKey : recordKey(declaredKey);
  // As keys of an object, 1 and "1" would be one.
  const isObject = primitivesOf(keyType)?.size === 1 && /string|number|bigint/.test(primitiveOf(keyType) ?? "");
  const key = planner.planOf(keyType, { ...usage, repr: undefined });
  return planner.intern({ kind: isObject ? "dictionary" : "pairs", isMap, key, item });
}

function instancePlan(planner: Planner, type: Instance, usage: Usage): Plan {
  const { json, elements, isError } = builtInOf(type)!;
  if (json) return planner.intern({ kind: "builtIn", type, form: json });
  if (elements) return typedArrayPlan(planner, type.name, usage);
  return isError ? planner.intern(errorPlan(type.name)) : refuseType(type, usage);
}

/** A type that has no fields or variants of its own. */
export function builtInPlan(planner: Planner, type: Unfolded, usage: Usage): Plan {
  if ("item" in type) return containerPlan(planner, type, usage);
  if (type.kind === "instance") return instancePlan(planner, type, usage);
  if (type.kind === "literal") return { kind: "literal", literal: type };
  if (type.kind === "with") return { kind: "custom", by: { owner: type.owner } };
  if (type.kind === "unknown") {
    if (type.problem) throw type.problem;
    return planner.intern({ kind: "any", only: isAnyObject(type) ? "compound" : undefined });
  }
  if (type.kind !== "primitive" || type.name === "symbol") return refuseType(type, usage);
  if (type.name === "string") return planner.intern({ kind: "string", pattern: type.pattern });
  return type.name === "boolean" ? planner.intern({ kind: "boolean" }) : numberPlan(planner, type.name, usage);
}
