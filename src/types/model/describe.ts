import { isIdentifier } from "../../names";
import type { Member, Type } from "./type";

export function describeLiteral(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : typeof value === "bigint" ? `${value}n` : String(value);
}

/** A type as it would be written, for messages. */
export function describe(type: Type, depth = 0): string {
  if (depth > 4) return "…";
  const inner = (each: Type): string => describe(each, depth + 1);
  const most = depth ? 8 : 64;
  const list = <T>(items: readonly T[], write: (item: T) => string, separator = ", "): string =>
    items.slice(0, most).map(write).join(separator) + (items.length > most ? `${separator}…` : "");
  switch (type.kind) {
    case "primitive":
      return type.pattern?.text ?? type.name;
    case "instance":
      return type.name;
    case "literal":
      return type.member ? `${type.member.of.name}.${type.member.key}` : describeLiteral(type.value);
    case "array":
      return type.typedArray ?? (type.item.kind === "union" ? `(${inner(type.item)})[]` : `${inner(type.item)}[]`);
    case "tuple":
      return `[${list(type.members, (member) => (member.access === "rest" ? "..." : "") + inner(member.type()))}]`;
    case "set":
      return `Set<${inner(type.item)}>`;
    case "map":
    case "record":
      return `${type.kind === "map" ? "Map" : "Record"}<${inner(type.key)}, ${inner(type.item)}>`;
    case "object": {
      const key = ({ name }: Member): string => (isIdentifier(name) ? name : JSON.stringify(name));
      return `{ ${list(type.members, (member) => `${key(member)}: ${inner(member.type())}`, "; ")} }`;
    }
    case "union":
      return list(type.alternatives, (each) => inner(each.type), " | ") || "never";
    case "named":
      return type.declaration.name + (type.args.length ? `<${list(type.args, inner)}>` : "");
    case "function":
      return "Function";
    case "with":
    case "unknown":
      return type.text;
  }
}
