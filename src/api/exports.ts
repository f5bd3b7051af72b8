import type { Derive } from "./typings/basics";
import type { Deriver, DerivesIn, Listable } from "./typings/deriver";
import type { Methods } from "./typings/methods";

export type * from "./typings/annotation";
export type * from "./typings/basics";
export type * from "./typings/classes";
export type * from "./typings/companion";
export type * from "./typings/containers";
export type * from "./typings/deriver";
export type * from "./typings/derives/access";
export type * from "./typings/derives/conversions";
export type * from "./typings/derives/defined";
export type * from "./typings/derives/errors";
export type * from "./typings/derives/json";
export type * from "./typings/derives/order";
export type * from "./typings/derives/values";
export type * from "./typings/derives/variants";
export type * from "./typings/fields";
export type * from "./typings/methods";
export type * from "./typings/names";
export type * from "./typings/tags";
export type * from "./typings/variants";

function unexpanded(): never {
  throw new globalThis.Error(
    "derive.macro was reached at run time, so this file was built without the macro. " +
      'With Babel, add "macros" (babel-plugin-macros) to `plugins`. With Next.js, wrap the config in `withDerive` ' +
      'from "derive.macro/next". With Vite, Rollup, esbuild or Bun, add the plugin from "derive.macro/vite", ' +
      '"/rollup", "/esbuild" or "/bun". With Jest, next/jest included, wrap the Jest config in `withDerive` from ' +
      '"derive.macro/jest". With Node, run `node --import derive.macro/register`. If that is done, import from ' +
      '"derive.macro" by name in this very file: a macro cannot be re-exported, or imported with `import * as` or ' +
      "`import()`.",
  );
}

/** Lists derives, to be applied by `.for<T>()`, by `extends ….base()`, or as a class decorator. */
export const derive: <List extends [Listable, ...Listable[]]>(...derives: List) => Deriver<DerivesIn<List[number]>> =
  unexpanded;

/** Rust's `format!`, as a string expression. A bare name in a placeholder is a variable in scope. */
export const format: (template: string, ...args: unknown[]) => string = unexpanded;

export default derive;

/** In a derive list, makes real errors with a message, stack and cause. Anywhere else it is the global. */
export const Error: ErrorConstructor = globalThis.Error;
export type Error = globalThis.Error;

/** `display` and `displayAlt`; on a class, `toString` and `toAltString`. Steered by `@display(…)`. */
export const Display: () => Derive<"Display"> = unexpanded;
export type Display = Methods["Display"];

/** `debug` and `debugPretty`; on a class, `toDebugString` and `toPrettyString`. Steered by `@debug(…)`. */
export const Debug: () => Derive<"Debug"> = unexpanded;
export type Debug = Methods["Debug"];

/** `binary(v)`, the text of `{:b}`. */
export const Binary: () => Derive<"Binary"> = unexpanded;
export type Binary = Methods["Binary"];

/** `octal(v)`, the text of `{:o}`. */
export const Octal: () => Derive<"Octal"> = unexpanded;
export type Octal = Methods["Octal"];

/** `lowerHex(v)`, the text of `{:x}`. */
export const LowerHex: () => Derive<"LowerHex"> = unexpanded;
export type LowerHex = Methods["LowerHex"];

/** `upperHex(v)`, the text of `{:X}`. */
export const UpperHex: () => Derive<"UpperHex"> = unexpanded;
export type UpperHex = Methods["UpperHex"];

/** `lowerExp(v)`, the text of `{:e}`. */
export const LowerExp: () => Derive<"LowerExp"> = unexpanded;
export type LowerExp = Methods["LowerExp"];

/** `upperExp(v)`, the text of `{:E}`. */
export const UpperExp: () => Derive<"UpperExp"> = unexpanded;
export type UpperExp = Methods["UpperExp"];

/** `pointer(v)`, the text of `{:p}`. */
export const Pointer: () => Derive<"Pointer"> = unexpanded;
export type Pointer = Methods["Pointer"];

/** A function per variant, or `new` for a record or class. */
export const Constructor: () => Derive<"Constructor"> = unexpanded;
export type Constructor = object;

/** `from(x)`. The type argument is what it takes. */
export const From: <Fields>() => Derive<"From", Fields> = unexpanded;
export type From = object;

/** `into(v)`: the field, or a tuple of fields. The type argument is what it gives. */
export const Into: <Fields>() => Derive<"Into", Fields> = unexpanded;
export type Into<Fields = unknown> = Methods<Fields>["Into"];

/** `intoMut(v)`: live `{ value }` views of what Into gives. */
export const IntoMut: <Fields>() => Derive<"IntoMut", Fields> = unexpanded;
export type IntoMut<Fields = unknown> = Methods<Fields>["IntoMut"];

/** `parse` and `tryParse`, which read back what Display writes. */
export const FromStr: <Failure>() => Derive<"FromStr", Failure> = unexpanded;
export type FromStr = object;

/** `tryFrom(raw)`: the unit variant with that value or tag. */
export const TryFrom: () => Derive<"TryFrom"> = unexpanded;
export type TryFrom = object;

/** `tryInto(v, String)`: the variant's fields, if they have those types. */
export const TryInto: <Failure>() => Derive<"TryInto", Failure> = unexpanded;
export type TryInto = object;

/** A type guard per variant. The type argument names the variants. */
export const IsVariant: <Names>() => Derive<"IsVariant", Names> = unexpanded;
export type IsVariant = object;

/** `unwrapCircle(v)` and its like, which throw on another variant. */
export const Unwrap: <Names>() => Derive<"Unwrap", Names> = unexpanded;
export type Unwrap = object;

/** `tryUnwrapCircle(v)` and its like, which give a Result. */
export const TryUnwrap: <Names>() => Derive<"TryUnwrap", Names> = unexpanded;
export type TryUnwrap = object;

/** `match(v, arms)`, with an arm per variant or `_` for the rest. */
export const Match: () => Derive<"Match"> = unexpanded;
export type Match = object;

/** `variants`: the names, in order. */
export const Variants: () => Derive<"Variants"> = unexpanded;
export type Variants = object;

/** `add(a, b)`: `+` field by field. */
export const Add: () => Derive<"Add"> = unexpanded;
export type Add = Methods["Add"];

/** As Add, changing the first value. */
export const AddAssign: () => Derive<"AddAssign"> = unexpanded;
export type AddAssign = Methods["AddAssign"];

/** `sub(a, b)`: `-` field by field. */
export const Sub: () => Derive<"Sub"> = unexpanded;
export type Sub = Methods["Sub"];

/** As Sub, changing the first value. */
export const SubAssign: () => Derive<"SubAssign"> = unexpanded;
export type SubAssign = Methods["SubAssign"];

/** `bitAnd(a, b)`: `&` field by field. */
export const BitAnd: () => Derive<"BitAnd"> = unexpanded;
export type BitAnd = Methods["BitAnd"];

/** As BitAnd, changing the first value. */
export const BitAndAssign: () => Derive<"BitAndAssign"> = unexpanded;
export type BitAndAssign = Methods["BitAndAssign"];

/** `bitOr(a, b)`: `|` field by field. */
export const BitOr: () => Derive<"BitOr"> = unexpanded;
export type BitOr = Methods["BitOr"];

/** As BitOr, changing the first value. */
export const BitOrAssign: () => Derive<"BitOrAssign"> = unexpanded;
export type BitOrAssign = Methods["BitOrAssign"];

/** `bitXor(a, b)`: `^` field by field. */
export const BitXor: () => Derive<"BitXor"> = unexpanded;
export type BitXor = Methods["BitXor"];

/** As BitXor, changing the first value. */
export const BitXorAssign: () => Derive<"BitXorAssign"> = unexpanded;
export type BitXorAssign = Methods["BitXorAssign"];

/** `mul(a, k)`: `*` by a scalar, or with `Mul<"forward">` field by field. */
export const Mul: <Mode>() => Derive<"Mul", Mode> = unexpanded;
export type Mul<Mode = unknown> = Methods<Mode>["Mul"];

/** As Mul, changing the first value. */
export const MulAssign: <Mode>() => Derive<"MulAssign", Mode> = unexpanded;
export type MulAssign<Mode = unknown> = Methods<Mode>["MulAssign"];

/** `div(a, k)`: `/` by a scalar, or with `Div<"forward">` field by field. */
export const Div: <Mode>() => Derive<"Div", Mode> = unexpanded;
export type Div<Mode = unknown> = Methods<Mode>["Div"];

/** As Div, changing the first value. */
export const DivAssign: <Mode>() => Derive<"DivAssign", Mode> = unexpanded;
export type DivAssign<Mode = unknown> = Methods<Mode>["DivAssign"];

/** `rem(a, k)`: `%` by a scalar, or with `Rem<"forward">` field by field. */
export const Rem: <Mode>() => Derive<"Rem", Mode> = unexpanded;
export type Rem<Mode = unknown> = Methods<Mode>["Rem"];

/** As Rem, changing the first value. */
export const RemAssign: <Mode>() => Derive<"RemAssign", Mode> = unexpanded;
export type RemAssign<Mode = unknown> = Methods<Mode>["RemAssign"];

/** `shl(a, k)`: `<<` by a scalar, or with `Shl<"forward">` field by field. */
export const Shl: <Mode>() => Derive<"Shl", Mode> = unexpanded;
export type Shl<Mode = unknown> = Methods<Mode>["Shl"];

/** As Shl, changing the first value. */
export const ShlAssign: <Mode>() => Derive<"ShlAssign", Mode> = unexpanded;
export type ShlAssign<Mode = unknown> = Methods<Mode>["ShlAssign"];

/** `shr(a, k)`: `>>` by a scalar, or with `Shr<"forward">` field by field. */
export const Shr: <Mode>() => Derive<"Shr", Mode> = unexpanded;
export type Shr<Mode = unknown> = Methods<Mode>["Shr"];

/** As Shr, changing the first value. */
export const ShrAssign: <Mode>() => Derive<"ShrAssign", Mode> = unexpanded;
export type ShrAssign<Mode = unknown> = Methods<Mode>["ShrAssign"];

/** `not(v)`: `~` or `!` on each field. */
export const Not: () => Derive<"Not"> = unexpanded;
export type Not = Methods["Not"];

/** `neg(v)`: `-` on each field. */
export const Neg: () => Derive<"Neg"> = unexpanded;
export type Neg = Methods["Neg"];

/** `sum(items)`, field by field. */
export const Sum: () => Derive<"Sum"> = unexpanded;
export type Sum = object;

/** `product(items)`, field by field. */
export const Product: () => Derive<"Product"> = unexpanded;
export type Product = object;

/** `asRef(v, String)`: the field of that type. */
export const AsRef: <Field>() => Derive<"AsRef", Field> = unexpanded;
export type AsRef<Field = unknown> = Methods<Field>["AsRef"];

/** `asMut(v, String)`: a live `{ value }` view of the field of that type. */
export const AsMut: <Field>() => Derive<"AsMut", Field> = unexpanded;
export type AsMut<Field = unknown> = Methods<Field>["AsMut"];

/** `deref(v)`: one field. */
export const Deref: <Field, Mode = unknown>() => Derive<"Deref", Field, Mode> = unexpanded;
export type Deref<Field = unknown, Mode = unknown> = Methods<Field, Mode>["Deref"];

/** `derefMut(v)`: a live `{ value }` view of one field. */
export const DerefMut: <Field, Mode = unknown>() => Derive<"DerefMut", Field, Mode> = unexpanded;
export type DerefMut<Field = unknown, Mode = unknown> = Methods<Field, Mode>["DerefMut"];

/** `get(v, key)` and `slice(v, from, to)` on one field. */
export const Index: <Field>() => Derive<"Index", Field> = unexpanded;
export type Index<Field = unknown> = Methods<Field>["Index"];

/** `set(v, key, item)` on one field. */
export const IndexMut: <Field>() => Derive<"IndexMut", Field> = unexpanded;
export type IndexMut<Field = unknown> = Methods<Field>["IndexMut"];

/** `iter(v)` over one field. A class becomes iterable. */
export const IntoIterator: <Field>() => Derive<"IntoIterator", Field> = unexpanded;
export type IntoIterator<Field = unknown> = Methods<Field>["IntoIterator"];

/** `equals(a, b)`, deep. NaN differs from itself. */
export const PartialEq: () => Derive<"PartialEq"> = unexpanded;
export type PartialEq = Methods["PartialEq"];

/** `equals(a, b)`, deep. NaN equals itself. */
export const Eq: () => Derive<"Eq"> = unexpanded;
export type Eq = Methods["Eq"];

/** `clone(v)`, deep. */
export const Clone: () => Derive<"Clone"> = unexpanded;
export type Clone = Methods["Clone"];

/** `default()`: zero values, or those given by `@default(…)`. */
export const Default: () => Derive<"Default"> = unexpanded;
export type Default = object;

/** `chain(error)` and `report(error)`: an error and its causes, and their texts in one line. */
export const Chain: () => Derive<"Chain"> = unexpanded;
export type Chain = object;

/** `partialCompare(a, b)`: -1, 0, 1, or `undefined` where a NaN decides. */
export const PartialOrd: () => Derive<"PartialOrd"> = unexpanded;
export type PartialOrd = Methods["PartialOrd"];

/** `compare(a, b)`: -1, 0 or 1, for `sort`. */
export const Ord: () => Derive<"Ord"> = unexpanded;
export type Ord = Methods["Ord"];

/** `hash(v)`: an unsigned 32-bit integer, the same for equal values and in every run. */
export const Hash: () => Derive<"Hash"> = unexpanded;
export type Hash = Methods["Hash"];

/** `serialize(v)`: plain JSON data; on a class, `toJSON`. Steered by `@serde(…)`. */
export const Serialize: () => Derive<"Serialize"> = unexpanded;
export type Serialize = Methods["Serialize"];

/** `deserialize(data)` and `tryDeserialize(data)`, which check untrusted data, and a Standard Schema. */
export const Deserialize: () => Derive<"Deserialize"> = unexpanded;
export type Deserialize = object;

/** `jsonSchema(target?)`: what Deserialize accepts, as a JSON Schema. */
export const JsonSchema: () => Derive<"JsonSchema"> = unexpanded;
export type JsonSchema = object;

/**
 * `arbitrary(seed, overrides?)`: a value of the type, for tests, stories and mock servers. The same seed gives the same value.
 *
 * @example
 * const User = derive(Arbitrary).for<User>();
 * User.arbitrary(1, { name: "Ada" });
 */
export const Arbitrary: () => Derive<"Arbitrary"> = unexpanded;
export type Arbitrary = object;
