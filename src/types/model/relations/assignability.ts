import { LIMITS } from "../../../diagnostics";
import { hasUnmodelledRule } from "./unmodelled-rules";
import { describe } from "../describe";
import { matchesPattern } from "../operators/template-types";
import { isAnyObject, isContainer, type ObjectType, type Tuple, type Type, type Unfolded } from "../type";
import { leavesOf, literalKey, namesOf, typeOfValue } from "../unfold";

/** Comparing is cut off after this many steps, so that types which fan out cannot stall a build. */
const COMPARISON_STEPS = 100_000;

/**
 * Whether every value of `actual` is a value of `expected`, as far as the declarations show. `see` is given each type
 * before it is compared. `guess` is the answer to assume wherever TypeScript has a rule that is not followed here.
 */
export function fits(actual: Type, expected: Type, see = (type: Type): Type => type, guess?: boolean): boolean {
  let steps = 0;

  function typeFits(left: Type, right: Type, depth: number): boolean {
    const [a, b] = left === right ? [left, right] : [see(left), see(right)];
    if (a === b || depth > LIMITS.nesting.most || steps++ > COMPARISON_STEPS) return true;
    if (b.kind === "named" && namesOf(a).some(({ declaration }) => declaration === b.declaration) && !b.args.length)
      return true;
    const options = leavesOf(b);
    const literals = new Set(options.flatMap((each) => (each.kind === "literal" ? literalKey(each) : [])));
    return leavesOf(a).every(
      (leaf) =>
        (leaf.kind === "literal" && literals.has(literalKey(leaf))) ||
        options.some((option) => leafFits(leaf, option, depth + 1)),
    );
  }

  function membersFit(a: ObjectType | Tuple, b: ObjectType | Tuple, depth: number): boolean {
    const own = new Map(a.members.map((member) => [member.name, member]));
    return b.members.every(({ name, type, optional }) => {
      const member = own.get(name);
      return member ? (optional || !member.optional) && typeFits(member.type(), type(), depth) : optional;
    });
  }

  /** No finer rule lets an object pass that has a property of the wrong type. */
  function sharedMembersFit(a: Unfolded, b: Unfolded, depth: number): boolean {
    if (a.kind !== "object" || b.kind !== "object") return true;
    const own = new Map(a.members.map((member) => [member.name, member]));
    return b.members.every(
      ({ name, type, optional }) => optional || !own.has(name) || typeFits(own.get(name)!.type(), type(), depth),
    );
  }

  function leafFits(a: Unfolded, b: Unfolded, depth: number): boolean {
    if (a === b) return true;
    if (b.kind === "unknown" && !b.problem) return !isAnyObject(b) || (a.kind !== "primitive" && a.kind !== "literal");
    if (guess !== undefined && hasUnmodelledRule(a, b)) return guess && sharedMembersFit(a, b, depth);
    if (b.kind === "primitive") {
      const { name, pattern } = b;
      if (a.kind === "literal")
        return typeOfValue(a.value) === name && (!pattern || matchesPattern(pattern, String(a.value)));
      return a.kind === "primitive" && a.name === name && (!pattern || a.pattern?.source === pattern.source);
    }
    if (a.kind === "tuple" && b.kind === "array")
      return a.members.every((each) => typeFits(each.type(), b.item, depth));
    if (isContainer(a) && isContainer(b)) {
      const typedArray = (type: Type): string | undefined => (type.kind === "array" ? type.typedArray : undefined);
      if (a.kind === "map" && b.kind === "map" && !typeFits(a.key, b.key, depth)) return false;
      return a.kind === b.kind && typedArray(a) === typedArray(b) && typeFits(a.item, b.item, depth);
    }
    if (a.kind === "tuple" && b.kind === "tuple")
      return a.members.length === b.members.length && membersFit(a, b, depth);
    if (a.kind === "object" && b.kind === "object") {
      const isOtherClass = b.class !== undefined && a.class?.node !== b.class.node;
      if (b.class && guess === undefined) return !isOtherClass;
      return membersFit(a, b, depth) && (!isOtherClass || guess === true);
    }
    const isOpaque = ["instance", "with", "unknown", "function"].includes(a.kind);
    return isOpaque && describe(a) === describe(b);
  }

  return typeFits(actual, expected, 0);
}

/** As `fits`, but undefined if TypeScript might answer otherwise. */
export function surelyFits(actual: Type, expected: Type, see: (type: Type) => Type): boolean | undefined {
  return fits(actual, expected, see, true) && (fits(actual, expected, see, false) || undefined);
}
