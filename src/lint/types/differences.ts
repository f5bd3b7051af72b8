import { only, remember } from "../../collections";
import { unlessProblem } from "../../diagnostics";
import { NOWHERE } from "../../source";
import {
  describe,
  elementsOf,
  exactly,
  fits,
  isAnyObject,
  isContainer,
  leavesOf,
  literalKey,
  resolved,
  signaturesOf,
} from "../../types";
import type { Index, Member, Type, Unfolded } from "../../types";

/** Where the macro's own reading of a type differs from TypeScript's. A side is absent if it has nothing there. */
export interface Difference {
  /** As in `.lines[].price`. */
  path: string;
  read?: Type;
  checked?: Type;
}

/** One of the types that a value holds, such as that of a member or of its items. */
interface Part {
  type: () => Type;
  optional?: boolean;
  isMethod?: boolean;
}

const DEEPEST = 40;
const MOST_STEPS = 200_000;
const BOOLEANS: Unfolded[] = [true, false].map((value) => ({ kind: "literal", value }));

const isAnything = (leaf: Unfolded): boolean => leaf.kind === "unknown" && !isAnyObject(leaf);
const isPattern = (leaf: Unfolded): boolean => leaf.kind === "primitive" && leaf.pattern !== undefined;

/** The members of a union, less those that TypeScript drops because another admits them. Undefined if it is unreadable. */
function reducedLeaves(type: Type, optional: boolean): Unfolded[] | undefined {
  const all = unlessProblem(() => leavesOf(exactly(resolved(type))));
  const isUnreadable = (leaf: Unfolded): boolean =>
    ("problem" in leaf && Boolean(leaf.problem)) ||
    (leaf.kind === "unknown" && Boolean(leaf.untyped ?? leaf.parameter));
  if (!all || all.some(isUnreadable)) return undefined;
  const wide = all.filter((leaf) => leaf.kind === "primitive" && leaf.name !== "boolean");
  const isAbsorbed = (leaf: Unfolded): boolean =>
    (leaf.kind === "literal" && optional && leaf.value === undefined) ||
    wide.some((other) => (leaf.kind === "literal" || (isPattern(leaf) && !isPattern(other))) && fits(leaf, other));
  const leaves = all.some(isAnything) ? all.filter(isAnything) : all.filter((leaf) => !isAbsorbed(leaf));
  return leaves.flatMap((leaf) => (leaf.kind === "primitive" && leaf.name === "boolean" ? BOOLEANS : [leaf]));
}

/** What two types must share before their parts are worth comparing. */
function kindOf(leaf: Unfolded): string {
  if (leaf.kind === "literal") return literalKey(leaf);
  if (leaf.kind === "primitive") return leaf.pattern ? "pattern" : leaf.name;
  if (leaf.kind === "instance") return leaf.name;
  if (leaf.kind === "unknown") return isAnything(leaf) ? "unknown" : "any object";
  if (leaf.kind === "object") return leaf.builtIn ? kindOf(leavesOf(leaf.builtIn)[0]!) : "object";
  if (leaf.kind === "record") return "object";
  if (leaf.kind === "tuple") return "array";
  return (leaf.kind === "array" && leaf.typedArray) || leaf.kind;
}

function indexParts(index: Index): [string, Part][] {
  return signaturesOf(index).flatMap(({ key, item }) => {
    const keys = (reducedLeaves(key, false) ?? []).filter(({ kind }) => kind !== "literal");
    const names = keys.map((leaf) => (leaf.kind === "primitive" && leaf.pattern?.source) || describe(leaf));
    return names.map((name): [string, Part] => [`[${name}]`, { type: () => item }]);
  });
}

function partsOf(leaf: Unfolded): [step: string, part: Part][] {
  const named = (member: Member): [string, Part] => [`.${member.name}`, member];
  if (leaf.kind === "object") {
    const members = [...leaf.members, ...(leaf.class?.behaviour ?? [])].filter(({ access }) => access !== "private");
    const inherited = leaf.builtIn ? partsOf(leavesOf(leaf.builtIn)[0]!) : [];
    return [...members.map(named), ...(leaf.index ? indexParts(leaf.index) : []), ...inherited];
  }
  if (leaf.kind !== "tuple" && !isContainer(leaf)) return [];
  const extras = leaf.extras ? partsOf(leaf.extras) : [];
  if (leaf.kind === "record") return indexParts(leaf);
  if (leaf.kind !== "tuple") {
    const keys: [string, Part][] = leaf.kind === "map" ? [[".keys()", { type: () => leaf.key }]] : [];
    return [...keys, ["[]", { type: () => leaf.item }], ...extras];
  }
  const { fixed, rest } = elementsOf(leaf, NOWHERE);
  const others = rest ? (reducedLeaves(rest.type(), false) ?? []).flatMap(partsOf) : [];
  return [...fixed.map((member, index): [string, Part] => [`[${index}]`, member]), ...others, ...extras];
}

/** TypeScript reduces some objects and tuples that have no value to `never`, and keeps others. */
function mayBeEmpty(leaf: Unfolded, depth = 0): boolean {
  if (!("members" in leaf) || depth > 2) return false;
  const required = leaf.members.filter(({ optional, access }) => !optional && access !== "rest");
  return required.some(({ type }) => {
    const leaves = unlessProblem(() => leavesOf(resolved(type())));
    return !leaves || leaves.every((each) => mayBeEmpty(each, depth + 1));
  });
}

function isFunction(part: Part | undefined): boolean {
  return part !== undefined && (Boolean(part.isMethod) || part.type().kind === "function");
}

class Comparison {
  /** A pair that is being compared counts as equal meanwhile, which is what ends the recursion. */
  private readonly known = new Map<Unfolded, Map<Unfolded, Difference | undefined>>();
  private steps = 0;

  types(read: Type, checked: Type, optional: boolean, depth: number): Difference | undefined {
    if (depth > DEEPEST || this.steps++ > MOST_STEPS) return undefined;
    const [ours, theirs] = [reducedLeaves(read, optional), reducedLeaves(checked, optional)];
    if (!ours || !theirs) return undefined;
    const whole = { path: "", read, checked };
    const [a, b] = [only(ours), only(theirs)];
    // With more members, the two may spread a template over a union differently.
    if (a?.kind === "primitive" && b?.kind === "primitive" && a.pattern?.source !== b.pattern?.source) return whole;
    const isSame = (one: Unfolded, other: Unfolded): boolean =>
      kindOf(one) === kindOf(other) && !this.leaves(one, other, depth);
    const onlyOurs = ours.filter((leaf) => !theirs.some((other) => isSame(leaf, other)) && !mayBeEmpty(leaf));
    const onlyTheirs = theirs.filter((other) => !ours.some((leaf) => isSame(leaf, other)) && !mayBeEmpty(other));
    if (onlyOurs.length + onlyTheirs.length === 0) return undefined;
    const [left, right] = [only(onlyOurs), only(onlyTheirs)];
    return (left && right && kindOf(left) === kindOf(right) && this.leaves(left, right, depth)) || whole;
  }

  private leaves(read: Unfolded, checked: Unfolded, depth: number): Difference | undefined {
    const known = remember(this.known, read, () => new Map());
    if (!known.has(checked)) {
      known.set(checked, undefined);
      known.set(checked, this.parts(new Map(partsOf(read)), new Map(partsOf(checked)), depth));
    }
    return known.get(checked);
  }

  private parts(ours: Map<string, Part>, theirs: Map<string, Part>, depth: number): Difference | undefined {
    const steps = [...new Set([...ours.keys(), ...theirs.keys()])];
    // A signature for strings covers numbers too.
    const at = (parts: Map<string, Part>, path: string): Part | undefined =>
      parts.get(path) ?? (path === "[number]" ? parts.get("[string]") : undefined);
    const pairs = steps.map((path) => ({ path, a: at(ours, path), b: at(theirs, path) }));
    const lone = pairs.find(({ a, b }) => !(a && b) && !isFunction(a ?? b));
    if (lone) return { path: lone.path, read: lone.a?.type(), checked: lone.b?.type() };
    for (const { path, a, b } of pairs) {
      if (!a || !b || a.isMethod || b.isMethod) continue;
      if (Boolean(a.optional) !== Boolean(b.optional))
        return {
          path: `${path}?`,
          read: a.optional ? a.type() : undefined,
          checked: b.optional ? b.type() : undefined,
        };
      const inner = this.types(a.type(), b.type(), Boolean(a.optional), depth + 1);
      if (inner) return { ...inner, path: path + inner.path };
    }
    return undefined;
  }
}

/** The first difference in the data that two readings of a type describe. A part that either cannot read is passed over. */
export function differenceBetween(read: Type, checked: Type): Difference | undefined {
  return new Comparison().types(read, checked, false, 0);
}
