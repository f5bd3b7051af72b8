import { fail, messages } from "../../diagnostics";
import { isCount, SUBJECTS, type Constraint, type LimitTag, type ValueKind } from "./constraint";

type Bound = Constraint & { tag: LimitTag; limit: { value: number | bigint } };

function isBound(constraint: Constraint): constraint is Bound {
  return "limit" in constraint && constraint.limit.value !== undefined;
}

/** A constraint as a message shows it. */
export function labelOf(constraint: Constraint): string {
  return `\`@${constraint.tag}${isBound(constraint) ? ` ${constraint.limit.value}` : ""}\``;
}

/** Dividing decimals leaves a small error, which must not make a multiple look like none. */
function stepsIn(value: number | bigint, step: number | bigint): number {
  return Number((Number(value) / Number(step)).toPrecision(15));
}

/** Whether some value lies between two bounds. With a `step`, it must be a multiple of that. */
function hasRoom(lower: Bound, upper: Bound, step: number | bigint | undefined): boolean {
  const [isOpenBelow, isOpenAbove] = [lower.tag === "exclusiveMinimum", upper.tag === "exclusiveMaximum"];
  const [least, most] = [lower.limit.value, upper.limit.value];
  if (least > most || (least >= most && (isOpenBelow || isOpenAbove))) return false;
  if (step === undefined) return true;
  const [from, to] = [stepsIn(least, step), stepsIn(most, step)];
  const first = isOpenBelow ? Math.floor(from) + 1 : Math.ceil(from);
  // From here on `stepsIn` is too coarse to tell.
  return Math.abs(first) > 1e14 || (isOpenAbove ? first < to : first <= to);
}

/** Refuses a lower and an upper bound with no allowed value between them. */
export function refuseUnmeetable(constraints: readonly Constraint[], kinds: ReadonlySet<ValueKind>): void {
  const bounds = constraints.filter(isBound);
  const isWhole = !kinds.has("number") || constraints.some(({ tag }) => tag === "integer");
  const step = bounds.find(({ tag }) => tag === "multipleOf")?.limit.value ?? (isWhole ? 1 : undefined);
  for (const lower of bounds.filter(({ tag }) => /min/i.test(tag))) {
    const ownStep = isCount(lower.tag) ? undefined : step;
    const uppers = bounds.filter(({ tag }) => /max/i.test(tag) && SUBJECTS[tag] === SUBJECTS[lower.tag]);
    const upper = uppers.find((each) => !hasRoom(lower, each, ownStep));
    if (!upper) continue;
    const what = !hasRoom(lower, upper, undefined) ? "value" : step === 1 ? "integer" : `multiple of ${step}`;
    const about = messages.unmeetableBounds(what, labelOf(lower), labelOf(upper));
    fail(upper.span, about, { span: lower.span, label: "the lower bound" });
  }
}

/** What a tag's limit is compared with. Undefined if the tag is not about such a value. */
function measureOf(tag: LimitTag, value: unknown): number | bigint | undefined {
  if (tag.endsWith("Length")) return typeof value === "string" ? [...value].length : undefined;
  if (tag.endsWith("Items")) return Array.isArray(value) ? value.length : undefined;
  return typeof value === "number" || typeof value === "bigint" ? value : undefined;
}

/** Whether a constant breaks a constraint, as far as can be told without running the program. */
export function breaks(value: unknown, constraint: Constraint): boolean {
  if (constraint.tag === "integer") return typeof value === "number" && !Number.isInteger(value);
  if (constraint.tag === "pattern")
    return typeof value === "string" && value.search(constraint.pattern.value ?? "") < 0;
  // Every format needs some text.
  if (constraint.tag === "format") return value === "";
  if (!isBound(constraint)) return false;
  const [measure, limit] = [measureOf(constraint.tag, value), constraint.limit.value];
  if (measure === undefined) return false;
  if (constraint.tag === "multipleOf") return !Number.isInteger(stepsIn(measure, limit));
  if (constraint.tag === "exclusiveMinimum") return measure <= limit;
  if (constraint.tag === "exclusiveMaximum") return measure >= limit;
  return constraint.tag.startsWith("min") ? measure < limit : measure > limit;
}
