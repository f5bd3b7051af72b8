import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import type { Constraint, LimitTag, ValueKind } from "./constraint";

type Bound = Constraint & { tag: LimitTag; limit: { value: number | bigint } };

const RANGES: [lower: LimitTag[], upper: LimitTag[]][] = [
  [
    ["minimum", "exclusiveMinimum"],
    ["maximum", "exclusiveMaximum"],
  ],
  [["minLength"], ["maxLength"]],
  [["minItems"], ["maxItems"]],
];

function boundsAmong(constraints: readonly Constraint[], tags: readonly LimitTag[]): Bound[] {
  return constraints.filter(
    (each): each is Bound => "limit" in each && each.limit.value !== undefined && tags.includes(each.tag),
  );
}

/** A constraint as a message shows it. */
export function labelOf(constraint: Constraint): string {
  const limit = "limit" in constraint ? constraint.limit.value : undefined;
  return `\`@${constraint.tag}${limit === undefined ? "" : ` ${limit}`}\``;
}

/** Dividing decimals leaves a small error, which must not make a multiple look like none. */
function stepsIn(value: number | bigint, step: number | bigint): number {
  return Number((Number(value) / Number(step)).toPrecision(15));
}

function hasRoom(lower: Bound, upper: Bound, step: number | bigint | undefined): boolean {
  const [isOpenBelow, isOpenAbove] = [lower.tag === "exclusiveMinimum", upper.tag === "exclusiveMaximum"];
  const [least, most] = [lower.limit.value, upper.limit.value];
  if (least > most || (least >= most && (isOpenBelow || isOpenAbove))) return false;
  if (step === undefined) return true;
  const [from, to] = [stepsIn(least, step), stepsIn(most, step)];
  const first = isOpenBelow ? Math.floor(from) + 1 : Math.ceil(from);
  return Math.abs(first) > 1e14 || (isOpenAbove ? first < to : first <= to);
}

export function refuseUnmeetable(constraints: readonly Constraint[], kinds: ReadonlySet<ValueKind>): void {
  const isWhole = !kinds.has("number") || constraints.some(({ tag }) => tag === "integer");
  const step = boundsAmong(constraints, ["multipleOf"])[0]?.limit.value ?? (isWhole ? 1 : undefined);
  for (const [lowerTags, upperTags] of RANGES) {
    const ownStep = lowerTags.includes("minimum") ? step : undefined;
    for (const lower of boundsAmong(constraints, lowerTags)) {
      const upper = boundsAmong(constraints, upperTags).find((each) => !hasRoom(lower, each, ownStep));
      if (!upper) continue;
      const what = !hasRoom(lower, upper, undefined) ? "value" : step === 1 ? "integer" : `multiple of ${step}`;
      const about = messages.unmeetableBounds(what, labelOf(lower), labelOf(upper));
      fail(upper.span, about, { span: lower.span, label: "the lower bound" });
    }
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
  if (!("limit" in constraint)) return false;
  const [measure, limit] = [measureOf(constraint.tag, value), constraint.limit.value];
  if (measure === undefined || limit === undefined) return false;
  if (constraint.tag === "multipleOf") return !Number.isInteger(stepsIn(measure, limit));
  if (constraint.tag === "exclusiveMinimum") return measure <= limit;
  if (constraint.tag === "exclusiveMaximum") return measure >= limit;
  return constraint.tag.startsWith("min") ? measure < limit : measure > limit;
}
