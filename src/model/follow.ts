import type * as t from "@babel/types";
import { commentsOf } from "../attributes/ownership";
import { remember } from "../collections";
import { LIMITS } from "../diagnostics/limits";
import { unlessProblem } from "../diagnostics/problems";
import { contains, rangeOf, type Span } from "../source";
import { descendsFromError } from "./classes";
import { hiddenParts, isRevealable, revealableParts, surfaceOf } from "./hidden";
import { withCollections } from "./iterables";
import { Mentions } from "./mentions";
import { Model } from "./model";
import { componentsOf, reaches } from "./reach";
import { revealed } from "./reveal";
import { isSteeredBy, steeringOf, type Steering } from "./steering";
import type { Job } from "./subjects";
import { isNullish, UNKNOWN, type Member, type Type } from "./type";
import { leavesOf, literalsOf, primitivesOf } from "./unfold";

/** These are statics on a class, which a value cannot supply. */
const STATICS = new Set(["Default", "FromStr", "Sum", "Product"]);

const OPERATOR = /^((Add|Sub|Mul|Div|Rem|Sh[lr]|Bit(And|Or|Xor))(Assign)?|Not|Neg|Sum|Product)$/;

/** Where the file being expanded uses a type that was followed out of it. */
export interface FollowedUse {
  type: Type;
  span: Span;
}

/** Decides, for each derive, whether a hidden type is read or left to run time. */
export class Follower {
  private readonly verdicts = new Map<string, Map<Type, boolean>>();
  private readonly uses: FollowedUse[] = [];

  constructor(private readonly model: Model) {}

  follow(type: Type, derive: string, usedAt: Span): Type {
    const derived = this.model.subjects.asDerived(type, steeringOf(derive).derives);
    const hidden = revealableParts(derived);
    if (hidden.length === 0) return derived;
    const mustBeRead = hasNoRunTimeWay(derived, derive);
    // An order must see the same collections as Eq does, though it reads the type in any case.
    const isSteered = (!mustBeRead || derive.endsWith("Ord")) && this.isSteered(derived, derive);
    const isNeeded =
      mustBeRead || isSteered || this.misleadsOperator(derived, derive) || this.hidesRequiredKeys(derived, derive);
    if (!isNeeded) return derived;
    const read = (part: Type): Type => revealed(isSteered ? withCollections(part) : part);
    const result = read(derived);
    const { source } = this.model.evaluator;
    for (const part of hidden) {
      const span = [hiddenParts(part)[0]!.reveal!.origin.span, usedAt].find(({ file }) => file === source);
      if (span) this.uses.push({ type: read(part), span });
    }
    return result;
  }

  /** Whether what a type hides has an attribute or a companion that handling it at run time would lose. */
  isSteered(type: Type, derive: string): boolean {
    const verdicts = remember(this.verdicts, derive, () => new Map());
    return revealableParts(type).some((part) =>
      remember(verdicts, part, () =>
        this.model.peek(() => this.steers(part, derive) || this.isPrintedAsDebug(part, derive)),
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
    const read = unlessProblem(() => this.model.peek(() => revealed(type)));
    const kinds = read && primitivesOf(read);
    if (!read || !kinds) return false;
    const literals = literalsOf(read) ?? [];
    const lacksZero = (derive === "Sum" || derive === "Product") && !kinds.has("number");
    return lacksZero || kinds.has("nullish") || literals.length === 1 || (literals.length > 0 && kinds.has("string"));
  }

  /** `{}` is the default of `Record<Id, number>`, but not of `Record<Status, number>`. */
  private hidesRequiredKeys(type: Type, derive: string): boolean {
    if (derive !== "Default" || leavesOf(type).some(isNullish)) return false;
    const read = unlessProblem(() => this.model.peek(() => revealed(type)));
    return read !== undefined && requiredMembersOf(read).length > requiredMembersOf(type).length;
  }

  /** Display prints an object that has no text of its own in its Debug form. */
  private isPrintedAsDebug(part: Type, derive: string): boolean {
    if (derive !== "Display" || !this.steers(part, "Debug", false)) return false;
    const hasText = (type: Type): boolean =>
      descendsFromError(type) ||
      this.model.subjects.jobFor(type, ["Display", "Error"]) !== undefined ||
      leavesOf(type).every((leaf) => leaf.kind === "object" && leaf.class?.methods.includes("toString"));
    return !hasText(revealed(part));
  }

  /** A type that cannot be read is left to run time, unless it may hold an attribute that would then be lost. */
  private revealedIfAble(type: Type, steering: Steering): Type {
    const read = unlessProblem(() => revealed(type));
    if (read) return read;
    const canBeLeft = steering.entersFields && !new Mentions(this.model, steering, false).search(type);
    return canBeLeft ? type : revealed(type);
  }

  private steers(part: Type, derive: string, countsCompanions = true): boolean {
    const steering = steeringOf(derive);
    const mayBeSteered = (type: Type): boolean => new Mentions(this.model, steering).search(type);
    if (!mayBeSteered(part)) return false;
    const jobOf = (type: Type): Job | undefined =>
      type.kind === "named" ? this.model.subjects.jobFor(type, steering.derives) : undefined;
    const see = (type: Type): Type => {
      const read =
        isRevealable(type) && mayBeSteered(type) ? this.revealedIfAble(withCollections(type), steering) : type;
      const job = jobOf(read);
      return job && servesItself(job) ? UNKNOWN : read;
    };
    const surface = new Set(surfaceOf(part, see));
    if (countsCompanions && [...surface].some(jobOf)) return true;
    const seen = new Set(surface);
    for (const type of seen) {
      if (type.reveal) continue;
      if (seen.size > LIMITS.members.most || notedIn(type).some((node) => isSteeredBy(steering, node))) return true;
      if (steering.entersFields || !("members" in type)) for (const each of componentsOf(type)) seen.add(see(each));
    }
    return false;
  }
}

/** Whether the values carry the derive's work with them, as methods. */
function servesItself({ derive, subject }: Job): boolean {
  const { kind, derives } = subject!.site;
  const isError = derives.some(({ name }) => name === "Error");
  return kind === "class" ? !STATICS.has(derive) : isError && (derive === "Display" || derive === "Error");
}

function requiredMembersOf(type: Type): Member[] {
  return leavesOf(type).flatMap((leaf) =>
    leaf.kind === "object" ? leaf.members.filter((each) => !each.optional) : [],
  );
}

function notedIn(type: Type): t.Node[] {
  if (type.kind === "named") return type.declaration.noted;
  const parts = type.kind === "union" ? type.alternatives : "members" in type ? type.members : [];
  const operands = type.kind === "object" ? (type.parts ?? []).map(({ declaration }) => declaration) : [];
  return [...parts, ...operands].flatMap(({ noted }) => noted);
}

/** These derives can do nothing with a value whose type they have not read. */
function hasNoRunTimeWay(type: Type, derive: string): boolean {
  if (/^(Serialize|Deserialize|JsonSchema)$/.test(derive)) return true;
  const isUnread = leavesOf(type).some((leaf) => leaf.kind === "unknown" || (leaf.kind === "object" && leaf.problem));
  if (derive === "Default") return isUnread && !leavesOf(type).some(isNullish);
  return isUnread && (derive === "FromStr" || derive === "Ord" || derive === "PartialOrd");
}
