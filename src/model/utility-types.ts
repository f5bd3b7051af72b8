import { once } from "../collections";
import type { Span } from "../source";
import { mapMembers, readonly } from "./combine";
import { GLOBAL_CLASSES, TYPED_ARRAYS } from "./globals";
import { fits } from "./relate";
import { isContainer, isNullish, primitive, unionOf, UNDEFINED, UNKNOWN, type Member, type Type } from "./type";
import { flatten, keysIn, literalsOf, notedOf, unfold } from "./unfold";

function filtered(type: Type, keep: (alternative: Type) => boolean): Type {
  const alternatives = flatten(type)
    .filter((leaf) => keep(leaf.type))
    .map((leaf) => ({ ...leaf, groups: unfold(type).kind === "union" ? [...leaf.groups, notedOf(type)] : [] }));
  return alternatives.length === 1 ? alternatives[0]!.type : { kind: "union", alternatives };
}

function selected(type: Type, keys: Type, keep: boolean): Type | undefined {
  const names = keysIn(keys);
  const object = unfold(type);
  if (object.kind === "unknown" && object.problem) return { ...object, import: undefined };
  if (!names || object.kind !== "object") return undefined;
  const chosen = new Set(names);
  return mapMembers(type, (member) => (chosen.has(member.name) === keep ? [member] : []));
}

export function recordOf(key: Type, item: (key: Type) => Type, span: Span): Type {
  const literals = literalsOf(key);
  if (!literals) return { kind: "record", key, item: item(key) };
  const members = literals.map((literal): Member => {
    const type = once(() => item(literal));
    return { name: String(literal.value), access: "property", type, optional: false, readonly: false, noted: [], span };
  });
  return { kind: "object", members };
}

/** The built-in generic types and classes. Undefined if `name` is not one, or its arguments cannot be seen into. */
export function globalType(name: string, [first = UNKNOWN, second = UNKNOWN]: Type[], span: Span): Type | undefined {
  if (GLOBAL_CLASSES.has(name)) return { kind: "instance", name };
  if (TYPED_ARRAYS.has(name)) {
    return { kind: "array", typedArray: name, item: primitive(name.startsWith("Big") ? "bigint" : "number") };
  }
  const isReadonly = name.startsWith("Readonly");
  switch (name) {
    case "Array":
    case "ReadonlyArray":
      return { kind: "array", item: first, readonly: isReadonly };
    case "Set":
    case "ReadonlySet":
      return { kind: "set", item: first, readonly: isReadonly };
    case "Map":
    case "ReadonlyMap":
      return { kind: "map", key: first, item: second, readonly: isReadonly };
    case "Record":
      return recordOf(first, () => second, span);
    case "Readonly":
      return readonly(first);
    case "Partial":
    case "Required":
      return mapMembers(first, (member) => [{ ...member, optional: name === "Partial" }]);
    case "Pick":
    case "Omit":
      return selected(first, second, name === "Pick");
    case "NonNullable":
      return filtered(first, (each) => !isNullish(unfold(each)));
    case "Extract":
    case "Exclude":
      return unfold(first).kind === "unknown"
        ? first
        : filtered(first, (each) => fits(each, second) === (name === "Extract"));
    case "Uppercase":
    case "Lowercase":
    case "Capitalize":
    case "Uncapitalize":
      return primitive("string");
    case "PropertyKey":
      return unionOf([primitive("string"), primitive("number"), primitive("symbol")], span);
    case "Function":
      return { kind: "function" };
    default:
      return undefined;
  }
}

export function keyOf(type: Type, span: Span): Type | undefined {
  const object = unfold(type);
  if (object.kind === "record") return object.key;
  if (object.kind !== "object" || object.open) return undefined;
  return unionOf(
    object.members.map(({ name }) => ({ kind: "literal", value: name })),
    span,
  );
}

/** `T[K]` */
export function indexed(type: Type, index: Type, span: Span): Type | undefined {
  const names = keysIn(index);
  const results = flatten(type).flatMap((leaf): (Type | undefined)[] => {
    const inner = unfold(leaf.type);
    if (isContainer(inner)) return [inner.item];
    if (inner.kind !== "object" && inner.kind !== "tuple") return [undefined];
    const byName = new Map(inner.members.map((member) => [member.name, member]));
    const members = names ? names.map((name) => byName.get(name)) : inner.members;
    return members.flatMap((member) => (member?.optional ? [member.type(), UNDEFINED] : [member?.type()]));
  });
  return results.every((each) => each !== undefined) ? unionOf(results, span) : undefined;
}
