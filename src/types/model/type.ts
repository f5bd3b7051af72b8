import type * as t from "@babel/types";
import { once } from "../../collections";
import type { Snippet } from "../../syntax/attributes";
import type { Problem } from "../../diagnostics";
import type { Declaration, Import } from "../../syntax/reader/declarations";
import type { Span } from "../../source";
import type { Memo } from "./memo";

export type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol";
export type LiteralValue = string | number | bigint | boolean | null | undefined;

export interface Literal {
  kind: "literal";
  value: LiteralValue;
  /** Set for a member of an enum or constant object. A computed one has no value until run time. */
  member?: { key: string; of: Declaration; computed?: boolean };
}

/** A property or tuple element. Its type is read on demand, which is what lets types be recursive. */
export interface Member {
  name: string;
  /** The name of a labelled tuple element. */
  label?: string;
  /** `private` is for `#name`. An `element` and a `rest` belong to a tuple. */
  access: "property" | "private" | "element" | "rest";
  type: () => Type;
  optional: boolean;
  readonly: boolean;
  /** `private` or `protected`, so absent from `keyof`. */
  hidden?: boolean;
  /** Written as a method or accessor, so a value may well have it on its prototype. */
  isMethod?: boolean;
  /** Values have it, but TypeScript does not list it: `a` in `Omit<{ a: 1; b: 2; [key: string]: number }, "b">`. */
  isForgotten?: boolean;
  /** `Partial`, or a mapped type with `?`, made it optional or would have. */
  madeOptional?: boolean;
  /** The class gives it a value, by an initialiser or in its constructor. */
  initialised?: boolean;
  /** The nodes whose comments hold its attributes. */
  annotated: t.Node[];
  span: Span;
}

export interface ClassInfo {
  declaration: Declaration;
  node: t.Class;
  /** The constructor's parameters, each with the field it is stored in, if it is. */
  parameters: { field?: string; hasDefault: boolean; span: Span }[];
  parent?: Type;
  /** Public instance methods and accessors, inherited ones included. */
  methods: string[];
  /** The same, without those such as `clone(deep)` that have a derive's method name but another signature. */
  usableMethods: string[];
  hasAccessors: boolean;
  /** The public getters and methods, inherited ones included, which `Pick` and `keyof` see beside the fields. */
  behaviour: Member[];
  /** Members that are not fields, where an attribute would be out of place. */
  others: t.Node[];
}

export interface IndexSignature {
  key: Type;
  item: Type;
}

/** All the index signatures of a type. If there are several, `key` and `item` are the unions of theirs. */
export interface Index extends IndexSignature {
  /** Set if there are several. */
  signatures?: IndexSignature[];
}

/** The elements of `[...before[], ...last]`. */
export interface Ending {
  before: Type;
  last: Type[];
}

export interface ObjectType extends TypeBase {
  kind: "object";
  members: Member[];
  /** Its values may have more properties than `members`: by an index signature, or from a parent we cannot see. */
  open?: boolean;
  /** It is `open` only because of optional properties whose keys are symbols, which are no part of its data. */
  lacksOnlySymbols?: boolean;
  /** Its values may hold more though `keyof` shows nothing more, as with `T & { id: number }` or a class's unread parent. */
  mayHoldMore?: boolean;
  /** It is intersected with a type parameter, so its other properties are part of its type. */
  hasParameter?: boolean;
  index?: Index;
  /** The built-in that it extends or is intersected with, directly or through a parent: an `instance`, array, map or set. */
  builtIn?: Type;
  /** Why some members are unknown, which only matters if the type itself is derived. */
  problem?: Problem;
  class?: ClassInfo;
  /** The named operands of the intersection it came from. */
  parts?: Named[];
}

/** One member of a union. */
export interface Alternative {
  type: Type;
  annotated: t.Node[];
  /** The comments of each nested union it came through, innermost first. */
  groups: t.Node[][];
  span: Span;
}

/** The result of `NonNullable<U>` or the like. The comments of `narrowedFrom` were about `U`, and still apply. */
export type Narrowed = Type & { narrowedFrom?: readonly t.Node[] };

/** A reference to a declared type, such as `Box<string>`. There is one object per declaration and list of arguments. */
export interface Named {
  kind: "named";
  declaration: Declaration;
  args: Type[];
  body: () => Type;
  /**
   * For a generic type, the checker's reading. It `isExact` for `Box<Date>`. The checker cannot be asked about the
   * `Box<T>` inside another generic type, so there it is the reading of a type that contains this one.
   */
  fromChecker?: { type: () => Type; isExact: boolean };
}

/** A value of a class that `built-ins` describes. */
export interface Instance {
  kind: "instance";
  name: string;
  /** The module that exports the class, if it is not the global one. */
  polyfill?: string;
}

export interface Unknown {
  kind: "unknown";
  text: string;
  parameter?: { name: string; constraint: () => Type | undefined };
  import?: Import & { path: string[] };
  /** Nobody wrote a type for it, as in plain JavaScript. */
  untyped?: boolean;
  /** The collections that are assignable to it, as an array is to `Iterable`. */
  collections?: Container[];
  problem?: Problem;
}

/** The strings that a template literal type, or one such as `Uppercase<string>`, admits. */
export interface TextPattern {
  /** A regular expression without anchors, flags or capturing groups. */
  source: string;
  /** The type as written. */
  text: string;
}

/** The properties that a collection or tuple has beside its items, as in `string[] & { total: number }`. */
export interface Extras {
  extras?: ObjectType;
}

/** Where a deferred type is written. */
export interface Origin {
  span: Span;
  /** The nodes, in that file, that name what is still unread. */
  nodes: readonly t.Node[];
  /** The type arguments in force there. */
  args: readonly Type[];
  /** Throws if resolving it needs another file, and the host does not let the output depend on one. */
  requireOtherFiles(): void;
}

export type Resolver = (() => Type) & { origin: Origin };

interface TypeBase {
  /** Set if the type is deferred: other files or the checker can tell more of it. */
  resolve?: Resolver;
  readonly memo?: Memo;
}

interface Keyed {
  kind: "map" | "record";
  readonly?: boolean;
  /** It is written as `{ [key: K]: V }`, and not as a mapped type. */
  isSignature?: boolean;
}

export type Type = TypeBase &
  (
    | { kind: "primitive"; name: Primitive; branded?: boolean; pattern?: TextPattern }
    | Literal
    | (Extras & { kind: "array"; item: Type; readonly?: boolean; typedArray?: string; ending?: Ending })
    | (Extras & { kind: "tuple"; members: Member[] })
    | (Extras & { kind: "set"; item: Type; readonly?: boolean })
    | (Extras & Index & Keyed)
    | ObjectType
    | { kind: "union"; alternatives: Alternative[] }
    | Named
    | Instance
    | { kind: "function" }
    // The part of a field that `@with(owner)` hands over to the user's own functions.
    | { kind: "with"; owner: Snippet; text: string }
    | Unknown
  );

export type Unfolded = Exclude<Type, Named>;
export type Tuple = Extract<Type, { kind: "tuple" }>;
export type Union = Extract<Type, { kind: "union" }>;
export type Container = Extract<Type, { item: Type }>;

export const UNKNOWN: Unknown = { kind: "unknown", text: "unknown" };
/** The keyword `any`. Only its identity tells it from `unknown`. */
export const ANY: Unknown = { ...UNKNOWN };
/** The keyword `object`. */
export const ANY_OBJECT: Unknown = { kind: "unknown", text: "object" };
export const UNTYPED: Unknown = { ...UNKNOWN, untyped: true };
export const FUNCTION: Type = { kind: "function" };
/** The `number` in `keyof { [key: string]: T }`. As a key it is only another way to write a string. */
export const NUMERIC_KEY: Unfolded = { kind: "primitive", name: "number" };
export const NEVER: Type = { kind: "union", alternatives: [] };
export const UNDEFINED: Literal = { kind: "literal", value: undefined };

export function primitive(name: Primitive): Type {
  return { kind: "primitive", name };
}

export function unionOf(types: readonly Type[], span: Span): Type {
  if (types.length === 1) return types[0]!;
  return { kind: "union", alternatives: types.map((type) => ({ type, annotated: [], groups: [], span })) };
}

export function isContainer(type: Type): type is Container {
  return "item" in type;
}

/** An array, tuple, set, map or record. */
export function isCollection(type: Type): type is Container | Tuple {
  return type.kind === "tuple" || isContainer(type);
}

export function withAlternatives(union: Union, change: (alternative: Type) => Type): Union {
  return { ...union, alternatives: union.alternatives.map((each) => ({ ...each, type: change(each.type) })) };
}

/** An object or tuple whose members' types are changed when they are first asked for. */
export function withMemberTypes<T extends ObjectType | Tuple>(holder: T, change: (type: Type) => Type): T {
  return { ...holder, members: holder.members.map((each) => ({ ...each, type: once(() => change(each.type())) })) };
}

/** A collection or an index, with the type of its items changed wherever that is recorded. */
export function withItems<T extends Container | Index>(holder: T, change: (item: Type) => Type): T {
  const { signatures, ending } = holder as { signatures?: IndexSignature[]; ending?: Ending };
  return {
    ...holder,
    item: change(holder.item),
    ...(signatures && { signatures: signatures.map((each) => withItems(each, change)) }),
    ...(ending && { ending: { before: change(ending.before), last: ending.last.map((each) => change(each)) } }),
  };
}

/** A type without a name whose body is read on demand. `type A = A[]` needs one, as it has no member to be lazy in. */
export function anonymous(body: () => Type, span: Span): Named {
  const nodes: Declaration["nodes"] = [{ type: "Noop", start: span.start, end: span.end }];
  const scope = { start: 0, end: span.file.text.length };
  return { kind: "named", declaration: { kind: "alias", name: "", nodes, annotated: [], span, scope }, args: [], body };
}

/** Whether a type is `object`, which no primitive belongs to. */
export function isAnyObject(type: Type): boolean {
  return type.kind === "unknown" && type.text === "object";
}

export function isNullish(type: Type): boolean {
  return type.kind === "literal" && type.value == null;
}

/** What a type parameter is declared to extend. */
export function constraintOf(type: Type): Type | undefined {
  return type.kind === "unknown" ? type.parameter?.constraint() : undefined;
}
