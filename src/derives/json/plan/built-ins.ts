import { builtInNamed, builtInOf } from "../../../built-ins";
import { unique } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import { bareCollection } from "../../../types/model/brands";
import { keyCasesOf, type KeyCase } from "./key-cases";
import { describe } from "../../../types/model/relate";
import {
  NUMERIC_KEY,
  primitive,
  type Container,
  type Instance,
  type Type,
  type Unfolded,
  type Unknown,
} from "../../../types/model/type";
import { leavesOf, primitiveOf, primitivesOf } from "../../../types/model/unfold";
import type { Planner, Use } from "./planner";
import { wholeError, type NumberWire, type Wire } from "./wire";

export function refuseType(type: Type, { label, span, isRoot }: Use, why = ""): never {
  fail(span, messages.notJson(label, describe(type), why, !isRoot));
}

function numberWire(planner: Planner, kind: NumberWire["kind"], { label, repr }: Use, overflow?: number): Wire {
  return planner.shared({ kind, repr, overflow, label: planner.isWriting ? label : "" });
}

function typedArrayWire(planner: Planner, name: string, use: Use): Wire {
  const { type, integer, overflow } = builtInNamed(name)!.elements!;
  const item = numberWire(planner, type, { ...use, repr: integer }, overflow);
  return planner.shared({ kind: "list", class: name, item });
}

/** A record's keys are strings whatever its type says, so a mixture of kinds is any string. */
function recordKey(key: Type): Type {
  const name = primitiveOf(key);
  const isOpen = leavesOf(key).some((leaf) => leaf.kind === "unknown");
  return name === "string" || name === "number" || (name && !isOpen) ? key : primitive("string");
}

function listWire(planner: Planner, type: Container, item: Wire, use: Use): Wire {
  if (type.kind !== "array" || !type.ending)
    return planner.shared({ kind: "list", class: type.kind === "set" ? "Set" : "Array", item });
  const [before, ...last] = [type.ending.before, ...type.ending.last].map((each) => planner.wireOf(each, use));
  return { kind: "list", class: "Array", item, ending: { before: before!, last } };
}

/** A record with several index signatures. Its keys are those that one of them matches. */
function signaturesWire(planner: Planner, cases: KeyCase[], item: Wire, use: Use): Wire {
  const patterns = cases.flatMap(({ pattern }) => pattern ?? []);
  const source = patterns.map((each) => `(?:${each.source})`).join("|");
  const pattern =
    patterns.length < cases.length
      ? undefined
      : { source, text: unique(patterns.map(({ text }) => text)).join(" or ") };
  const signatures = cases.map((each) => ({ pattern: each.pattern, item: planner.wireOf(each.item, use) }));
  return { kind: "dictionary", isMap: false, key: planner.shared({ kind: "string", pattern }), item, signatures };
}

function containerWire(planner: Planner, written: Container, use: Use): Wire {
  const type = (bareCollection(written) as Container | undefined) ?? written;
  if (type.extras) refuseType(type, use, "it has properties beside its items");
  if (type.kind === "array" && type.typedArray) return typedArrayWire(planner, type.typedArray, use);
  const item = planner.wireOf(type.item, use);
  if (type.kind === "array" || type.kind === "set") return listWire(planner, type, item, use);
  const cases = keyCasesOf(type);
  if (cases?.length) return signaturesWire(planner, cases, item, use);
  const isMap = type.kind === "map";
  if (!isMap && type.key.kind === "with")
    return planner.shared({ kind: "dictionary", isMap, key: planner.wireOf(type.key, use), item });
  const declaredKey = planner.resolve(type.key, use);
  const keyType = isMap && !leavesOf(declaredKey).includes(NUMERIC_KEY) ? declaredKey : recordKey(declaredKey);
  // As keys of an object, 1 and "1" would be one.
  const isObject = primitivesOf(keyType)?.size === 1 && /string|number|bigint/.test(primitiveOf(keyType) ?? "");
  const key = planner.wireOf(keyType, { ...use, repr: undefined });
  return planner.shared({ kind: isObject ? "dictionary" : "pairs", isMap, key, item });
}

function instanceWire(planner: Planner, type: Instance, use: Use): Wire {
  const { json, elements, isError } = builtInOf(type)!;
  if (json) return planner.shared({ kind: "builtIn", type, form: json });
  if (elements) return typedArrayWire(planner, type.name, use);
  return isError ? planner.shared(wholeError(type.name)) : refuseType(type, use);
}

function unknownWire(planner: Planner, type: Unknown): Wire {
  if (type.problem) throw type.problem;
  return planner.shared({ kind: "any", only: type.text === "object" ? "compound" : undefined });
}

/** A type that has no fields or variants of its own. */
export function builtInWire(planner: Planner, type: Unfolded, use: Use): Wire {
  if ("item" in type) return containerWire(planner, type, use);
  switch (type.kind) {
    case "literal":
      return { kind: "literal", literal: type };
    case "primitive":
      if (type.name === "symbol") return refuseType(type, use);
      if (type.name === "string") return planner.shared({ kind: "string", pattern: type.pattern });
      return type.name === "boolean" ? planner.shared({ kind: "boolean" }) : numberWire(planner, type.name, use);
    case "instance":
      return instanceWire(planner, type, use);
    case "unknown":
      return unknownWire(planner, type);
    case "with":
      return { kind: "custom", by: { owner: type.owner } };
    default:
      return refuseType(type, use);
  }
}
