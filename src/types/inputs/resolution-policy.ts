import type * as t from "@babel/types";
import { commentsOf } from "../../syntax/attributes/ownership";
import { remember } from "../../collections";
import { LIMITS } from "../../diagnostics/limits";
import { unlessProblem } from "../../diagnostics/problems";
import { contains, rangeOf, type Span } from "../../source";
import { descendsFromError } from "../from-syntax/classes";
import { deferredParts, isResolvable, resolvableParts, surfaceOf } from "../model/deferred";
import { withCollections } from "../from-syntax/iterables";
import { Mentions } from "./mentions";
import { Model } from "./model";
import { componentsOf, reaches } from "../model/components";
import { resolved } from "../model/resolve-deferred";
import { hasAttributeFor, dependenciesOf, type DeriveDependencies } from "./dependencies";
import type { Invocation } from "./derive-inputs";
import { isNullish, UNKNOWN, type Member, type Type } from "../model/type";
import { leavesOf, literalsOf, primitivesOf } from "../model/unfold";

/** These are statics on a class, which a value cannot supply. */
const STATICS = new Set(["Default", "FromStr", "Sum", "Product"]);

const OPERATOR = /^((Add|Sub|Mul|Div|Rem|Sh[lr]|Bit(And|Or|Xor))(Assign)?|Not|Neg|Sum|Product)$/;

/** Where the file being expanded uses a type that was followed out of it. */
export interface FollowedUse {
  type: Type;
  span: Span;
}

/** Decides, for each derive, whether a hidden type is read or left to run time. */
export class ResolutionPolicy {
  private readonly verdicts = new Map<string, Map<Type, boolean>>();
  private readonly uses: FollowedUse[] = [];

  constructor(private readonly model: Model) {}

  follow(type: Type, derive: string, usedAt: Span): Type {
    const derived = this.model.inputs.asDerived(type, dependenciesOf(derive).derives);
    const hidden = resolvableParts(derived);
    if (hidden.length === 0) return derived;
    const mustBeRead = hasNoRunTimeWay(derived, derive);
    // An order must see the same collections as Eq does, though it reads the type in any case.
    const affectsDerive = (!mustBeRead || derive.endsWith("Ord")) && this.affectsDerive(derived, derive);
    const isNeeded =
      mustBeRead || affectsDerive || this.misleadsOperator(derived, derive) || this.hidesRequiredKeys(derived, derive);
    if (!isNeeded) return derived;
    const read = (part: Type): Type => resolved(affectsDerive ? withCollections(part) : part);
    const result = read(derived);
    const { source } = this.model.evaluator;
    for (const part of hidden) {
      const span = [deferredParts(part)[0]!.resolve!.origin.span, usedAt].find(({ file }) => file === source);
      if (span) this.uses.push({ type: read(part), span });
    }
    return result;
  }

  /** Whether what a type hides has an attribute or a companion that handling it at run time would lose. */
  affectsDerive(type: Type, derive: string): boolean {
    const verdicts = remember(this.verdicts, derive, () => new Map());
    return resolvableParts(type).some((part) =>
      remember(verdicts, part, () =>
        this.model.peek(() => this.affects(part, derive) || this.isPrintedAsDebug(part, derive)),
      ),
    );
  }

  /** The latest use that leads to a place in another file. */
  useOf(place: Span): FollowedUse | undefined {
    const holdsPlace = (part: Type): boolean =>
      part.kind === "named" &&
      part.declaration.span.file === place.file &&
      part.declaration.nodes.some(
        (node) => contains(rangeOf(node), place.start) || commentsOf(node)?.some((each) => contains(each, place.start)),
      );
    return this.uses.findLast(({ type }) => reaches(type, holdsPlace)) ?? this.uses.at(-1);
  }

  /** At run time `"usd" + "eur"` looks as good as any sum, and an empty list has no value to tell its zero by. */
  private misleadsOperator(type: Type, derive: string): boolean {
    if (!OPERATOR.test(derive)) return false;
    const read = unlessProblem(() => this.model.peek(() => resolved(type)));
    const kinds = read && primitivesOf(read);
    if (!read || !kinds) return false;
    const literals = literalsOf(read) ?? [];
    const lacksZero = (derive === "Sum" || derive === "Product") && !kinds.has("number");
    return lacksZero || kinds.has("nullish") || literals.length === 1 || (literals.length > 0 && kinds.has("string"));
  }

  /** `{}` is the default of `Record<Id, number>`, but not of `Record<Status, number>`. */
  private hidesRequiredKeys(type: Type, derive: string): boolean {
    if (derive !== "Default" || leavesOf(type).some(isNullish)) return false;
    const read = unlessProblem(() => this.model.peek(() => resolved(type)));
    return read !== undefined && requiredMembersOf(read).length > requiredMembersOf(type).length;
  }

  /** Display prints an object that has no text of its own in its Debug form. */
  private isPrintedAsDebug(part: Type, derive: string): boolean {
    if (derive !== "Display" || !this.affects(part, "Debug", false)) return false;
    const hasText = (type: Type): boolean =>
      descendsFromError(type) ||
      this.model.inputs.invocationFor(type, ["Display", "Error"]) !== undefined ||
      leavesOf(type).every((leaf) => leaf.kind === "object" && leaf.class?.methods.includes("toString"));
    return !hasText(resolved(part));
  }

  /** A type that cannot be read is left to run time, unless it may hold an attribute that would then be lost. */
  private resolvedIfAble(type: Type, dependencies: DeriveDependencies): Type {
    const read = unlessProblem(() => resolved(type));
    if (read) return read;
    const canBeLeft = dependencies.entersFields && !new Mentions(this.model, dependencies, false).search(type);
    return canBeLeft ? type : resolved(type);
  }

  private affects(part: Type, derive: string, countsCompanions = true): boolean {
    const dependencies = dependenciesOf(derive);
    const mayAffect = (type: Type): boolean => new Mentions(this.model, dependencies).search(type);
    if (!mayAffect(part)) return false;
    const invocationOf = (type: Type): Invocation | undefined =>
      type.kind === "named" ? this.model.inputs.invocationFor(type, dependencies.derives) : undefined;
    const see = (type: Type): Type => {
      const read =
        isResolvable(type) && mayAffect(type) ? this.resolvedIfAble(withCollections(type), dependencies) : type;
      const invocation = invocationOf(read);
      return invocation && servesItself(invocation) ? UNKNOWN : read;
    };
    const surface = new Set(surfaceOf(part, see));
    if (countsCompanions && [...surface].some(invocationOf)) return true;
    const seen = new Set(surface);
    for (const type of seen) {
      if (type.resolve) continue;
      if (seen.size > LIMITS.members.most || annotatedNodesIn(type).some((node) => hasAttributeFor(dependencies, node)))
        return true;
      if (dependencies.entersFields || !("members" in type)) for (const each of componentsOf(type)) seen.add(see(each));
    }
    return false;
  }
}

/** Whether the values carry the derive's work with them, as methods. */
function servesItself({ derive, input }: Invocation): boolean {
  const { kind, derives } = input!.site;
  const isError = derives.some(({ name }) => name === "Error");
  return kind === "class" ? !STATICS.has(derive) : isError && (derive === "Display" || derive === "Error");
}

function requiredMembersOf(type: Type): Member[] {
  return leavesOf(type).flatMap((leaf) =>
    leaf.kind === "object" ? leaf.members.filter((each) => !each.optional) : [],
  );
}

function annotatedNodesIn(type: Type): t.Node[] {
  if (type.kind === "named") return type.declaration.annotated;
  const parts = type.kind === "union" ? type.alternatives : "members" in type ? type.members : [];
  const operands = type.kind === "object" ? (type.parts ?? []).map(({ declaration }) => declaration) : [];
  return [...parts, ...operands].flatMap(({ annotated }) => annotated);
}

/** These derives can do nothing with a value whose type they have not read. */
function hasNoRunTimeWay(type: Type, derive: string): boolean {
  if (/^(Serialize|Deserialize|JsonSchema)$/.test(derive)) return true;
  const isUnread = leavesOf(type).some((leaf) => leaf.kind === "unknown" || (leaf.kind === "object" && leaf.problem));
  if (derive === "Default") return isUnread && !leavesOf(type).some(isNullish);
  return isUnread && (derive === "FromStr" || derive === "Ord" || derive === "PartialOrd");
}
