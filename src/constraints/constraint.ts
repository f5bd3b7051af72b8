import type { Snippet } from "../syntax/attributes/snippet";
import type { Span } from "../source";

/** What a tag is given: a constant, or an expression whose value is known only at run time. */
export type Operand<Value> = { value: Value; expression?: undefined } | { value?: undefined; expression: Snippet };

export const FORMATS = ["email", "uri", "uuid", "date", "time", "date-time", "duration", "ipv4", "ipv6"] as const;
export type Format = (typeof FORMATS)[number];

export type LimitTag =
  | "minimum"
  | "maximum"
  | "exclusiveMinimum"
  | "exclusiveMaximum"
  | "multipleOf"
  | "minLength"
  | "maxLength"
  | "minItems"
  | "maxItems";

export type Rule =
  | { tag: LimitTag; limit: Operand<number | bigint> }
  | { tag: "integer" | "uniqueItems" }
  | { tag: "pattern"; pattern: Operand<RegExp> }
  | { tag: "format"; format: Format }
  /** `path` is the field that the issue is about. */
  | { tag: "validate"; test: Snippet; path?: { name: string; span: Span } };

export type Constraint = Rule & { span: Span; message?: Operand<string> };
export type ConstraintTag = Constraint["tag"];

/** What a value may be, as far as constraints care. `absent` is `null` or `undefined`. */
export type ValueKind = "number" | "bigint" | "string" | "array" | "set" | "other" | "absent";

const NUMBERS: ValueKind[] = ["number", "bigint"];
const LISTS: ValueKind[] = ["array", "set"];

/** The kinds of value that each tag is about. A value of any other kind passes it. */
export const SUBJECTS: Readonly<Record<ConstraintTag, readonly ValueKind[]>> = {
  minimum: NUMBERS,
  maximum: NUMBERS,
  exclusiveMinimum: NUMBERS,
  exclusiveMaximum: NUMBERS,
  multipleOf: NUMBERS,
  integer: NUMBERS,
  minLength: ["string"],
  maxLength: ["string"],
  pattern: ["string"],
  format: ["string"],
  minItems: LISTS,
  maxItems: LISTS,
  uniqueItems: LISTS,
  validate: [...NUMBERS, "string", ...LISTS, "other"],
};

export function isConstraintTag(name: string): name is ConstraintTag {
  return Object.hasOwn(SUBJECTS, name);
}

/** The code of the user's that a constraint holds. */
export function expressionsOf(constraint: Constraint): Snippet[] {
  const operand = "limit" in constraint ? constraint.limit : "pattern" in constraint ? constraint.pattern : undefined;
  const test = "test" in constraint ? constraint.test : undefined;
  return [operand?.expression, test, constraint.message?.expression].filter((each) => each !== undefined);
}
