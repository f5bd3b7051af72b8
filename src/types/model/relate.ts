import { LIMITS } from "../../diagnostics/limits";
import { isIdentifier } from "../../names";
import { hasFinerRule } from "./assignability";
import { matchesPattern } from "./template-types";
import { isAnyObject, isContainer, type Member, type Type, type Unfolded } from "./type";
import { leavesOf, literalKey, namesOf, typeOfValue } from "./unfold";

export function describeLiteral(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : typeof value === "bigint" ? `${value}n` : String(value);
}

/** A type as it would be written, for messages. */
export function describe(type: Type, depth = 0): string {
  if (depth > 4) return "…";
  const inner = (each: Type): string => describe(each, depth + 1);
  const list = <T>(items: readonly T[], write: (item: T) => string, separator = ", "): string =>
    [...items.slice(0, depth ? 8 : 64).map(write), ...(items.length > (depth ? 8 : 64) ? ["…"] : [])].join(separator);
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

/** Comparing is cut off after this many steps, so that types which fan out cannot stall a build. */
const COMPARISON_STEPS = 100_000;

/**
 * Whether every value of `actual` is a value of `expected`, as far as the declarations show. `see` is given each type
 * before it is compared. `guess` is the answer to assume wherever TypeScript has a rule that is not followed here.
 */
export function fits(actual: Type, expected: Type, see = (type: Type): Type => type, guess?: boolean): boolean {
  let steps = 0;

  function whole(left: Type, right: Type, depth: number): boolean {
    const [a, b] = left === right ? [left, right] : [see(left), see(right)];
    if (a === b || depth > LIMITS.nesting.most || steps++ > COMPARISON_STEPS) return true;
    if (b.kind === "named" && namesOf(a).some(({ declaration }) => declaration === b.declaration) && !b.args.length)
      return true;
    const options = leavesOf(b);
    const literals = new Set(options.flatMap((each) => (each.kind === "literal" ? literalKey(each) : [])));
    return leavesOf(a).every(
      (leaf) =>
        (leaf.kind === "literal" && literals.has(literalKey(leaf))) ||
        options.some((option) => single(leaf, option, depth + 1)),
    );
  }

  /** No finer rule lets an object pass that has a property of the wrong type. */
  function sharedMembersFit(a: Unfolded, b: Unfolded, depth: number): boolean {
    if (a.kind !== "object" || b.kind !== "object") return true;
    const own = new Map(a.members.map((member) => [member.name, member]));
    return b.members.every(
      ({ name, type, optional }) => optional || !own.has(name) || whole(own.get(name)!.type(), type(), depth),
    );
  }

  function single(a: Unfolded, b: Unfolded, depth: number): boolean {
    if (a === b) return true;
    if (b.kind === "unknown" && !b.problem) return !isAnyObject(b) || (a.kind !== "primitive" && a.kind !== "literal");
    if (guess !== undefined && hasFinerRule(a, b)) return guess && sharedMembersFit(a, b, depth);
    if (b.kind === "primitive") {
      const { name, pattern } = b;
      if (a.kind === "literal")
        return typeOfValue(a.value) === name && (!pattern || matchesPattern(pattern, String(a.value)));
      return a.kind === "primitive" && a.name === name && (!pattern || a.pattern?.source === pattern.source);
    }
    if (a.kind === "tuple" && b.kind === "array") return a.members.every((each) => whole(each.type(), b.item, depth));
    if (isContainer(a) && isContainer(b)) {
      const typedArray = (type: Type): string | undefined => (type.kind === "array" ? type.typedArray : undefined);
      if (a.kind === "map" && b.kind === "map" && !whole(a.key, b.key, depth)) return false;
      return a.kind === b.kind && typedArray(a) === typedArray(b) && whole(a.item, b.item, depth);
    }
    if ((a.kind === "tuple" || a.kind === "object") && a.kind === b.kind) {
      if (a.kind === "tuple" && a.members.length !== b.members.length) return false;
      const isOtherClass = b.kind === "object" && b.class && (a.kind !== "object" || a.class?.node !== b.class.node);
      if (b.kind === "object" && b.class && guess === undefined) return !isOtherClass;
      const own = new Map(a.members.map((member) => [member.name, member]));
      const hasAll = b.members.every(({ name, type, optional }) =>
        own.has(name)
          ? (optional || !own.get(name)!.optional) && whole(own.get(name)!.type(), type(), depth)
          : optional,
      );
      return hasAll && (!isOtherClass || guess === true);
    }
    const isOpaque = ["instance", "with", "unknown", "function"].includes(a.kind);
    return isOpaque && describe(a) === describe(b);
  }

  return whole(actual, expected, 0);
}

/** As `fits`, but undefined if TypeScript might answer otherwise. */
export function surelyFits(actual: Type, expected: Type, see: (type: Type) => Type): boolean | undefined {
  return fits(actual, expected, see, true) && (fits(actual, expected, see, false) || undefined);
}
