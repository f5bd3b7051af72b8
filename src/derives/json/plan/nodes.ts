import { builtInNamed, type JsonForm } from "../../../built-ins";
import type { Span } from "../../../source";
import type { Snippet } from "../../../syntax/attributes";
import type { Declaration } from "../../../syntax";
import type {
  ClassInfo,
  Field,
  Instance,
  Literal,
  LiteralValue,
  Shape,
  Target,
  TextPattern,
  Type,
  Unfolded,
  Variant,
} from "../../../types";
import type { Constraint, ValueKind } from "../../constraints/constraint";

/** Each derive has its own plans, since a type may be written one way and read another. */
export type JsonDerive = "Serialize" | "Deserialize" | "JsonSchema" | "FromForm" | "Validate";

/** What is read, where that is not JSON: a decoded form, or a value in memory. */
export type DataSource = "form" | "memory";

export const JSON_KINDS = ["null", "boolean", "number", "string", "array", "object"] as const;
export type JsonKind = (typeof JSON_KINDS)[number];
export const NON_NULL_KINDS = JSON_KINDS.filter((kind) => kind !== "null");

/** The width of an integer, as `@repr(u8)` gives it. */
export interface Repr {
  bits: number;
  signed: boolean;
}

/** A field's default. For `whole`, the function makes a whole value, and the field is taken from that. */
export type Fallback = { kind: "default" } | { kind: "call" | "value" | "whole"; snippet: Snippet };

export interface FieldPlan extends Field {
  plan: Plan;
  /** The key that is written, then the aliases. */
  keys: [string, ...string[]];
  /** What it is read as when the data lacks it, if that is allowed. */
  missing?: "null" | "undefined" | Fallback;
  /** `null` is read as if the data lacked the field. */
  nullIsMissing?: boolean;
  mayBeUndefined?: boolean;
  skipIf?: Snippet;
  /** Where `flatten` is written, if the field has it. */
  flatten?: Span;
  doc?: string;
}

/** The fields of a record or variant, and what is needed to make a value of them. */
export interface Body {
  target: Target;
  variant: Variant;
  fields: FieldPlan[];
  /** The fields that the data never has. One with no fallback is left out of the value too. */
  skipped: { field: Field; fallback?: Fallback }[];
  /** The `deny_unknown_fields` of a type that it inherits fields from. */
  inheritsClosed?: Span;
  source?: DataSource;
}

export interface ObjectPlan extends Body {
  kind: "object";
  /** The tag of a variant. The reader of its union has checked it. */
  tag?: { key: string; name: Literal };
  /** The `tag` key of a record. It is not read, and does not count as unknown. */
  ignoredKey?: string;
  /** Where `deny_unknown_fields` is written, if it holds. */
  closed?: Span;
  /** The entries of its index signature. */
  index?: Plan;
  /** The name, message and cause that it inherits, if it is an error. */
  error?: ErrorPlan;
  /** In memory, what the value must be apart from its fields, such as an instance of its class. */
  base?: Plan;
}

export interface TuplePlan extends Body {
  kind: "tuple";
  /** The first element of a variant. The reader of its union has checked it. */
  tag?: Literal;
}

/** What is read as a variant with no fields, besides `null`. An `object` may have unknown keys. */
export type EmptyForm = "array" | "object" | "closed object";

export interface ErrorPlan {
  kind: "error";
  class: string;
  /** Which of `name` and `message` the JSON has. Those of a derived error mostly follow from its fields. */
  texts: string[];
  /** Set if this is only the part that a class of the user's inherits from `Error`. */
  ofClass?: { isDerived: boolean; hasConstructor: boolean };
}

export interface NumberPlan {
  kind: "number" | "bigint";
  repr?: Repr;
  /** The magnitude from which a float of its width is infinite. */
  overflow?: number;
  /** Its name in the error that Serialize throws for `NaN`, or for a value out of range. */
  label: string;
}

export interface ListPlan {
  kind: "list";
  /** `Array`, `Set`, `Buffer` or a typed array. */
  class: string;
  item: Plan;
  /** Set for `[...before[], ...last]`, whose `item` is the union of them all. */
  ending?: { before: Plan; last: Plan[] };
}

/** A record or Map as an object, or a Map as an array of pairs. */
export interface EntriesPlan {
  kind: "dictionary" | "pairs";
  isMap: boolean;
  key: Plan;
  item: Plan;
  /** Set for several index signatures, whose `item` is the union of them all. The first that matches a key holds. */
  signatures?: { pattern?: TextPattern; item: Plan }[];
}

/** A union with no tag to go by. It is read by trying its members. */
export interface ChoicePlan {
  kind: "choice";
  /** It is read as the first member that fits, and not as the one that keeps the most of the data. */
  takesFirst?: boolean;
  members: ChoiceMember[];
}

export interface ChoiceMember {
  plan: Plan;
  type: Type;
  span?: Span;
}

/** Serde's four ways to tag a variant. With `own`, the tag stays where the value has it. */
export type Tagging = "own" | "internal" | "adjacent" | "external" | "untagged";

/** One variant of a tagged union. */
export interface Case {
  variant: Variant;
  /** The tag that is written, then the aliases. */
  names: [Literal, ...Literal[]];
  content: Plan;
  doc?: string;
}

export interface TaggedPlan {
  kind: "tagged";
  tagging: Tagging;
  shape: Shape;
  cases: Case[];
  skipped: Variant[];
  /** The case for an unknown tag. */
  other?: Case;
  tagKey: string;
  /** Only for `adjacent` tagging. */
  contentKey: string;
  /** It says `deny_unknown_fields`. */
  closed: boolean;
}

/** Left to a function of the user's, to an object that an attribute names, or to a class or companion of another file. */
export interface CustomPlan {
  kind: "custom";
  by: { function: Snippet } | { owner: Snippet } | { named: Declaration };
  /** What the code of another file reads. It is planned only when a union has to compare its members. */
  layout?: () => Plan;
  /** The tag of the variant that it makes, which the function may leave out. */
  tag?: { key: string; name: Literal };
}

interface ConstrainedPlan {
  kind: "constrained";
  inner: Plan;
  constraints: Constraint[];
  valueKinds: ReadonlySet<ValueKind>;
  /** Set if `inner` is read by code that ignores constraints. This plan then checks the result in memory. */
  recheck?: Plan;
}

/** A helper that converts the data for another reader, as `$formNumber` turns `"2"` into `2`. */
export type Adapter =
  | "formNumber"
  | "formBigInt"
  | "formBoolean"
  | "formDate"
  | "formNullable"
  | "formList"
  | "formFiles"
  | "formTuple"
  | "inSet"
  | "inMap";

/**
 * What a value in memory must be, where one test settles it. An `object` is no array, and a `plain` one is no instance of
 * a built-in. `compound` is TypeScript's `object`, `present` its `{}` and `anything` its `unknown`.
 */
export type Guard = Unfolded | { instanceOf: ClassInfo } | "object" | "plain" | "compound" | "present" | "anything";

type Layout =
  | { kind: "string"; pattern?: TextPattern }
  | { kind: "boolean" }
  /** An instance of a built-in class, as a string. */
  | { kind: "builtIn"; type: Instance; form: JsonForm }
  /** Passed through. `{}` admits anything that is `present`, and `object` only what is `compound`. */
  | { kind: "any"; only?: "present" | "compound" }
  | { kind: "literal"; literal: Literal }
  | NumberPlan
  | ErrorPlan
  | ListPlan
  | EntriesPlan
  | ObjectPlan
  | TuplePlan
  /** No fields, and `null` in JSON. */
  | (Body & { kind: "unit"; empty?: EmptyForm })
  /** One field, whose JSON is that of the whole. */
  | (Body & { kind: "wrapper" })
  | ChoicePlan
  | TaggedPlan
  | CustomPlan
  | ConstrainedPlan
  | { kind: "adapted"; adapter: Adapter; inner: Plan }
  | { kind: "guard"; test: Guard; expected: string; kinds: readonly JsonKind[] }
  /** Written by Display and read by FromStr. If it `isConstrained`, the parser may refuse a value for its constraints. */
  | { kind: "text"; target: Target; isConstrained?: boolean }
  /** `from = T` or `into = T`. */
  | { kind: "converted"; target: Target; type: Type; span: Span; inner: Plan }
  /** Not worked out yet, or not at all because of a problem that has been reported. */
  | { kind: "pending" };

/** What a plan has from the declaration of its type. */
interface Declared {
  /** The name of the type. */
  title?: string;
  /** Set if nothing at the place of use changes the plan, so that the type's companion can do the work. */
  reusable?: Shape;
  /** The name of the first field of this type. Generated functions are named after it, if there is no title. */
  nameHint?: string;
  doc?: string;
  /** What it accepts, in the user's words. */
  expecting?: string;
  declaredAt?: Span;
  /** The class whose generated members read or write it. */
  ownerClass?: Declaration;
  source?: DataSource;
}

/** What `graph.ts` works out on demand, once planning is over. */
interface Computed {
  jsonKinds?: JsonKind[];
  nesting?: "bounded" | "unbounded" | "recursive";
  withoutUndefined?: Plan;
}

/** Recursive types make the plans a graph with cycles. */
export type Plan = Layout & Declared & Computed;

export type PlanOf<Kind extends Plan["kind"]> = Plan & { kind: Kind };

export type CollectionPlan = PlanOf<"list" | "dictionary" | "pairs">;

export function textLiteral(value: string): Literal {
  return { kind: "literal", value };
}

/** What stands in JSON for a literal. */
export function jsonLiteral(literal: Literal): Literal {
  if (typeof literal.value === "bigint") return textLiteral(String(literal.value));
  return literal.value === undefined && !literal.member?.computed ? { kind: "literal", value: null } : literal;
}

/** The JSON that is read as a literal. A bigint is a string, or also a number if that is exact. */
export function acceptedValuesOf(literal: Literal): LiteralValue[] {
  const { value } = literal;
  const isSafe = typeof value === "bigint" && Number.isSafeInteger(Number(value));
  return isSafe ? [String(value), Number(value)] : [jsonLiteral(literal).value];
}

export function isNullLiteral(plan: Plan): plan is PlanOf<"literal"> {
  return plan.kind === "literal" && plan.literal.value == null && !plan.literal.member;
}

export function isBigInt(plan: Plan): boolean {
  return plan.kind === "bigint" || (plan.kind === "literal" && typeof plan.literal.value === "bigint");
}

/** A tag of `undefined` is written as `null`, and may also be missing. */
export function isUndefinedTag({ tag }: Variant, name: Literal): boolean {
  return tag !== undefined && tag.value === undefined && !tag.member && name.value == null;
}

/** Whether there is nothing to read or write in an object but its tag. */
export function isEmpty({ fields, index, error, closed }: ObjectPlan): boolean {
  return fields.length === 0 && !index && !error && !closed;
}

/** The least integer of a representation, and the first that is too large. */
export function boundsOf({ bits, signed }: Repr): [bigint, bigint] {
  const half = 1n << BigInt(bits - 1);
  return signed ? [-half, half] : [0n, half * 2n];
}

/** The least and the greatest integer that is read. `JSON.parse` may have rounded a number beyond the safe ones. */
export function readableRange(kind: NumberPlan["kind"], repr: Repr): [bigint, bigint] {
  const [least, beyond] = boundsOf(repr);
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  return kind === "number" && beyond > safe ? [repr.signed ? -safe : 0n, safe] : [least, beyond - 1n];
}

/** Whether an object inherits a list of `errors`, and has no field that stands for them. */
export function hasInheritedErrors({ error, variant }: ObjectPlan): boolean {
  return hasErrorList(error) && !hasField(variant, "errors");
}

export function hasErrorList(error: ErrorPlan | undefined): boolean {
  return error !== undefined && builtInNamed(error.class)?.hasErrorList === true;
}

export function hasField({ fields }: Variant, name: string): boolean {
  return fields.some((field) => field.name === name);
}

/** The fewest and the most items that the JSON of a tuple has. */
export function lengthsOf({ fields, tag }: TuplePlan): [number, number] {
  const start = tag ? 1 : 0;
  const least = fields.findLastIndex(({ missing, access }) => !missing && access !== "rest") + 1;
  return [start + least, fields.at(-1)?.access === "rest" ? Infinity : start + fields.length];
}

/** Whether any string at all is accepted. */
export function isAnyString(plan: Plan): boolean {
  return plan.kind === "string" && !plan.pattern;
}

export function casesByForm({ cases }: TaggedPlan): [objects: Case[], tuples: Case[], bare: Case[]] {
  const of = (form: Variant["form"]): Case[] => cases.filter(({ variant }) => variant.form === form);
  return [of("object"), of("tuple"), of("literal")];
}

/** Whether the data of a union is the tag alone, as `"Stop"` is. */
export function hasOnlyBareTags({ tagging, cases }: TaggedPlan): boolean {
  return tagging === "own" && cases.every(({ content }) => content.kind === "unit");
}

/** Whether a union is nothing but literals, none of them renamed or skipped. */
export function isPlainLiteralUnion({ tagging, cases, skipped }: TaggedPlan): boolean {
  const isPlain = ({ variant, names: [name] }: Case): boolean => variant.form === "literal" && name === variant.tag;
  return tagging === "own" && skipped.length === 0 && cases.every(isPlain);
}

/** Whether the content of a variant stands under a key of its own. */
export function nestsContent({ tagging }: TaggedPlan): boolean {
  return tagging === "external" || tagging === "adjacent";
}
