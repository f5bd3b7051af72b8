import type { Snippet } from "../../syntax/attributes";
import type { Span } from "../../source";

/** What a tag is given: a constant, or an expression whose value is known only at run time. */
export type Operand<Value> = { value: Value; expression?: undefined } | { value?: undefined; expression: Snippet };

export const FORMATS = ["email", "uri", "uuid", "date", "time", "date-time", "duration", "ipv4", "ipv6"] as const;
export type Format = (typeof FORMATS)[number];

export type ConstraintTag = keyof typeof SUBJECTS;
/** The tags that take a number. */
export type LimitTag = Exclude<ConstraintTag, "integer" | "uniqueItems" | "pattern" | "format" | "validate">;

export type Rule =
  | { tag: LimitTag; limit: Operand<number | bigint> }
  | { tag: "integer" | "uniqueItems" }
  | { tag: "pattern"; pattern: Operand<RegExp> }
  | { tag: "format"; format: Format }
  /** `path` is the field that the issue is about. */
  | { tag: "validate"; test: Snippet; path?: { name: string; span: Span } };

export type Constraint = Rule & { span: Span; message?: Operand<string> };

/** What a value may be, as far as constraints care. `absent` is `null` or `undefined`. */
export type ValueKind = "number" | "bigint" | "string" | "array" | "set" | "other" | "absent";

const NUMBERS: ValueKind[] = ["number", "bigint"];
const STRINGS: ValueKind[] = ["string"];
const LISTS: ValueKind[] = ["array", "set"];

/** The kinds of value that each tag is about. A value of any other kind passes it. */
export const SUBJECTS = {
  minimum: NUMBERS,
  maximum: NUMBERS,
  exclusiveMinimum: NUMBERS,
  exclusiveMaximum: NUMBERS,
  multipleOf: NUMBERS,
  integer: NUMBERS,
  minLength: STRINGS,
  maxLength: STRINGS,
  pattern: STRINGS,
  format: STRINGS,
  minItems: LISTS,
  maxItems: LISTS,
  uniqueItems: LISTS,
  validate: [...NUMBERS, "string", ...LISTS, "other"] as ValueKind[],
};

/** Whether a tag limits a length or a number of items, and not the value itself. */
export function isCount(tag: LimitTag): boolean {
  return SUBJECTS[tag] !== NUMBERS;
}

export function isConstraintTag(name: string): name is ConstraintTag {
  return Object.hasOwn(SUBJECTS, name);
}

/** The expressions that the user wrote in a constraint. */
export function expressionsOf(constraint: Constraint): Snippet[] {
  const operand = "limit" in constraint ? constraint.limit : "pattern" in constraint ? constraint.pattern : undefined;
  const test = "test" in constraint ? constraint.test : undefined;
  return [operand?.expression, test, constraint.message?.expression].filter((each) => each !== undefined);
}
