import type { Derive } from "./typings/basics";
import type { Deriver, DerivesIn, Listable } from "./typings/deriver";
import type { Methods } from "./typings/methods";

export type * from "./typings/annotation";
export type * from "./typings/basics";
export type * from "./typings/classes";
export type * from "./typings/companion";
export type * from "./typings/containers";
export type * from "./typings/deprecated";
export type * from "./typings/deriver";
export type * from "./typings/derives/access";
export type * from "./typings/derives/conversions";
export type * from "./typings/derives/defined";
export type * from "./typings/derives/errors";
export type * from "./typings/derives/json";
export type * from "./typings/derives/numbers";
export type * from "./typings/derives/order";
export type * from "./typings/derives/validation";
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

/**
 * Lists the derives that you want. Apply them to a type with `.for<T>()`, or to a class with `extends ….base()`. The
 * call is replaced by plain functions when you build.
 * @example derive(Debug, Clone).for<Point>().clone({ x: 6, y: 4 }) // { x: 6, y: 4 }
 */
export const derive: <List extends [Listable, ...Listable[]]>(...derives: List) => Deriver<DerivesIn<List[number]>> =
  unexpanded;

/**
 * Fills in a template, which is checked when you build. A name in braces is a variable in scope.
 * @example format("{:>6.2}|{:#x}", 3.14159, 255) // "  3.14|0xff"
 */
export const format: (template: string, ...args: unknown[]) => string = unexpanded;

export default derive;

/**
 * In a derive list, makes each variant a real Error with a message, a stack and a cause. Write the message in an
 * `@error("…")` comment. Anywhere else, this is the global Error.
 * @example derive(Error).for<LoadError>().Status({ code: 503 }).message // "status 503"
 */
export const Error: ErrorConstructor = globalThis.Error;
export type Error = globalThis.Error;

/**
 * Gives `display` and `displayAlt`, which make text for people. On a class they are `toString` and `toAltString`.
 * Write the format in a `@display("…")` comment on the type or on each variant.
 * @example derive(Display).for<Level>().display("warn") // "warn"
 */
export const Display: () => Derive<"Display"> = unexpanded;
export type Display = Methods["Display"];

/**
 * Gives `debug` and `debugPretty`, which make text for logs. On a class they are `toDebugString` and `toPrettyString`.
 * Hide a field with `@debug(skip)`.
 * @example derive(Debug).for<Point>().debug({ x: 6, y: 4 }) // "Point { x: 6, y: 4 }"
 */
export const Debug: () => Derive<"Debug"> = unexpanded;
export type Debug = Methods["Debug"];

/**
 * Gives `binary`, which prints a number in binary. On a class it is `toBinary`.
 * @example derive(Binary).for<Id>().binary(5) // "101"
 */
export const Binary: () => Derive<"Binary"> = unexpanded;
export type Binary = Methods["Binary"];

/**
 * Gives `octal`, which prints a number in octal. On a class it is `toOctal`.
 * @example derive(Octal).for<Id>().octal(8) // "10"
 */
export const Octal: () => Derive<"Octal"> = unexpanded;
export type Octal = Methods["Octal"];

/**
 * Gives `lowerHex`, which prints a number in lower-case hexadecimal. On a class it is `toLowerHex`.
 * @example derive(LowerHex).for<Id>().lowerHex(255) // "ff"
 */
export const LowerHex: () => Derive<"LowerHex"> = unexpanded;
export type LowerHex = Methods["LowerHex"];

/**
 * Gives `upperHex`, which prints a number in upper-case hexadecimal. On a class it is `toUpperHex`.
 * @example derive(UpperHex).for<Id>().upperHex(255) // "FF"
 */
export const UpperHex: () => Derive<"UpperHex"> = unexpanded;
export type UpperHex = Methods["UpperHex"];

/**
 * Gives `lowerExp`, which prints a number with an exponent. On a class it is `toLowerExp`.
 * @example derive(LowerExp).for<Id>().lowerExp(1500) // "1.5e3"
 */
export const LowerExp: () => Derive<"LowerExp"> = unexpanded;
export type LowerExp = Methods["LowerExp"];

/**
 * Gives `upperExp`, which prints a number with an exponent and a capital E. On a class it is `toUpperExp`.
 * @example derive(UpperExp).for<Id>().upperExp(1500) // "1.5E3"
 */
export const UpperExp: () => Derive<"UpperExp"> = unexpanded;
export type UpperExp = Methods["UpperExp"];

/**
 * Gives `pointer`, text that identifies an object. On a class it is `toPointer`.
 * @example derive(Pointer).for<Stack>().pointer({ items: [] })
 */
export const Pointer: () => Derive<"Pointer"> = unexpanded;
export type Pointer = Methods["Pointer"];

/**
 * Gives a function that builds each variant of a union, or `new` for any other type.
 * @example derive(Constructor).for<Shape>().Circle({ radius: 2 }) // { kind: "circle", radius: 2 }
 */
export const Constructor: () => Derive<"Constructor"> = unexpanded;
export type Constructor = object;

/**
 * Gives `from`, which builds a value from its field or a tuple of its fields. `From<X>` says what it takes.
 * @example derive(From).for<Point>().from([6, 4]) // { x: 6, y: 4 }
 */
export const From: <Fields>() => Derive<"From", Fields> = unexpanded;
export type From = object;

/**
 * Gives `into`, which returns the only field or a tuple of the fields. `Into<X>` says what it returns.
 * @example derive(Into).for<Point>().into({ x: 6, y: 4 }) // [6, 4]
 */
export const Into: <Fields>() => Derive<"Into", Fields> = unexpanded;
export type Into<Fields = unknown> = Methods<Fields>["Into"];

/**
 * Gives `intoMut`, which returns views of the fields. Assigning to the `value` of a view assigns its field.
 * @example derive(IntoMut).for<Stack>().intoMut({ items: [7] }).value // [7]
 */
export const IntoMut: <Fields>() => Derive<"IntoMut", Fields> = unexpanded;
export type IntoMut<Fields = unknown> = Methods<Fields>["IntoMut"];

/**
 * Gives `parse` and `tryParse`, which read the text that Display writes.
 * @example derive(FromStr).for<Level>().parse("warn") // "warn"
 */
export const FromStr: <Failure>() => Derive<"FromStr", Failure> = unexpanded;
export type FromStr = object;

/**
 * Gives `tryFrom`, which finds the variant without fields that has a given value or tag.
 * @example derive(TryFrom).for<Level>().tryFrom("warn") // { ok: true, value: "warn" }
 */
export const TryFrom: () => Derive<"TryFrom"> = unexpanded;
export type TryFrom = object;

/**
 * Gives `tryInto`, which returns the fields of a variant if they have the named types.
 * @example derive(TryInto).for<Shape>().tryInto({ kind: "circle", radius: 2 }, Number) // { ok: true, value: 2 }
 */
export const TryInto: <Failure>() => Derive<"TryInto", Failure> = unexpanded;
export type TryInto = object;

/**
 * Gives a type guard for each variant. `IsVariant<"circle">` gives only the named ones.
 * @example derive(IsVariant).for<Shape>().isCircle({ kind: "circle", radius: 2 }) // true
 */
export const IsVariant: <Names>() => Derive<"IsVariant", Names> = unexpanded;
export type IsVariant = object;

/**
 * Gives a function for each variant, which returns what the variant holds and throws on any other.
 * @example derive(Unwrap).for<Shape>().unwrapCircle({ kind: "circle", radius: 2 }) // 2
 */
export const Unwrap: <Names>() => Derive<"Unwrap", Names> = unexpanded;
export type Unwrap = object;

/**
 * Gives a function for each variant, which returns what the variant holds, as a Result.
 * @example derive(TryUnwrap).for<Shape>().tryUnwrapSquare({ kind: "circle", radius: 2 }).ok // false
 */
export const TryUnwrap: <Names>() => Derive<"TryUnwrap", Names> = unexpanded;
export type TryUnwrap = object;

/**
 * Gives `match`, which calls one function for each variant. Leaving a variant out is a type error.
 * @example
 * derive(Match).for<Shape>().match({ kind: "circle", radius: 2 }, { circle: ({ radius }) => radius, _: () => 0 }) // 2
 */
export const Match: () => Derive<"Match"> = unexpanded;
export type Match = object;

/**
 * Gives `variants`, the names in order. If no variant has fields, it also gives `values`.
 * @example derive(Variants).for<Shape>().variants // ["circle", "square"]
 */
export const Variants: () => Derive<"Variants"> = unexpanded;
export type Variants = object;

/**
 * Gives `add`, which applies `+` field by field.
 * @example derive(Add).for<Point>().add({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 9, y: 6 }
 */
export const Add: () => Derive<"Add"> = unexpanded;
export type Add = Methods["Add"];

/**
 * Gives `addAssign`, which applies `+=` field by field, changing the first value.
 * @example derive(AddAssign).for<Point>().addAssign(position, { x: 3, y: 2 })
 */
export const AddAssign: () => Derive<"AddAssign"> = unexpanded;
export type AddAssign = Methods["AddAssign"];

/**
 * Gives `sub`, which applies `-` field by field.
 * @example derive(Sub).for<Point>().sub({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 3, y: 2 }
 */
export const Sub: () => Derive<"Sub"> = unexpanded;
export type Sub = Methods["Sub"];

/**
 * Gives `subAssign`, which applies `-=` field by field, changing the first value.
 * @example derive(SubAssign).for<Point>().subAssign(position, { x: 3, y: 2 })
 */
export const SubAssign: () => Derive<"SubAssign"> = unexpanded;
export type SubAssign = Methods["SubAssign"];

/**
 * Gives `bitAnd`, which applies `&` field by field.
 * @example derive(BitAnd).for<Point>().bitAnd({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 2, y: 0 }
 */
export const BitAnd: () => Derive<"BitAnd"> = unexpanded;
export type BitAnd = Methods["BitAnd"];

/**
 * Gives `bitAndAssign`, which applies `&=` field by field, changing the first value.
 * @example derive(BitAndAssign).for<Point>().bitAndAssign(position, { x: 3, y: 2 })
 */
export const BitAndAssign: () => Derive<"BitAndAssign"> = unexpanded;
export type BitAndAssign = Methods["BitAndAssign"];

/**
 * Gives `bitOr`, which applies `|` field by field.
 * @example derive(BitOr).for<Point>().bitOr({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 7, y: 6 }
 */
export const BitOr: () => Derive<"BitOr"> = unexpanded;
export type BitOr = Methods["BitOr"];

/**
 * Gives `bitOrAssign`, which applies `|=` field by field, changing the first value.
 * @example derive(BitOrAssign).for<Point>().bitOrAssign(position, { x: 3, y: 2 })
 */
export const BitOrAssign: () => Derive<"BitOrAssign"> = unexpanded;
export type BitOrAssign = Methods["BitOrAssign"];

/**
 * Gives `bitXor`, which applies `^` field by field.
 * @example derive(BitXor).for<Point>().bitXor({ x: 6, y: 4 }, { x: 3, y: 2 }) // { x: 5, y: 6 }
 */
export const BitXor: () => Derive<"BitXor"> = unexpanded;
export type BitXor = Methods["BitXor"];

/**
 * Gives `bitXorAssign`, which applies `^=` field by field, changing the first value.
 * @example derive(BitXorAssign).for<Point>().bitXorAssign(position, { x: 3, y: 2 })
 */
export const BitXorAssign: () => Derive<"BitXorAssign"> = unexpanded;
export type BitXorAssign = Methods["BitXorAssign"];

/**
 * Gives `mul`, which applies `*` to each field and a number. `Mul<"forward">` takes two values instead.
 * @example derive(Mul).for<Point>().mul({ x: 6, y: 4 }, 2) // { x: 12, y: 8 }
 */
export const Mul: <Mode>() => Derive<"Mul", Mode> = unexpanded;
export type Mul<Mode = unknown> = Methods<Mode>["Mul"];

/**
 * Gives `mulAssign`, which applies `*=` to each field, changing the value.
 * @example derive(MulAssign).for<Point>().mulAssign(position, 2)
 */
export const MulAssign: <Mode>() => Derive<"MulAssign", Mode> = unexpanded;
export type MulAssign<Mode = unknown> = Methods<Mode>["MulAssign"];

/**
 * Gives `div`, which applies `/` to each field and a number. `Div<"forward">` takes two values instead.
 * @example derive(Div).for<Point>().div({ x: 6, y: 4 }, 2) // { x: 3, y: 2 }
 */
export const Div: <Mode>() => Derive<"Div", Mode> = unexpanded;
export type Div<Mode = unknown> = Methods<Mode>["Div"];

/**
 * Gives `divAssign`, which applies `/=` to each field, changing the value.
 * @example derive(DivAssign).for<Point>().divAssign(position, 2)
 */
export const DivAssign: <Mode>() => Derive<"DivAssign", Mode> = unexpanded;
export type DivAssign<Mode = unknown> = Methods<Mode>["DivAssign"];

/**
 * Gives `rem`, which applies `%` to each field and a number. `Rem<"forward">` takes two values instead.
 * @example derive(Rem).for<Point>().rem({ x: 6, y: 4 }, 4) // { x: 2, y: 0 }
 */
export const Rem: <Mode>() => Derive<"Rem", Mode> = unexpanded;
export type Rem<Mode = unknown> = Methods<Mode>["Rem"];

/**
 * Gives `remAssign`, which applies `%=` to each field, changing the value.
 * @example derive(RemAssign).for<Point>().remAssign(position, 2)
 */
export const RemAssign: <Mode>() => Derive<"RemAssign", Mode> = unexpanded;
export type RemAssign<Mode = unknown> = Methods<Mode>["RemAssign"];

/**
 * Gives `shl`, which applies `<<` to each field and a number. `Shl<"forward">` takes two values instead.
 * @example derive(Shl).for<Point>().shl({ x: 6, y: 4 }, 2) // { x: 24, y: 16 }
 */
export const Shl: <Mode>() => Derive<"Shl", Mode> = unexpanded;
export type Shl<Mode = unknown> = Methods<Mode>["Shl"];

/**
 * Gives `shlAssign`, which applies `<<=` to each field, changing the value.
 * @example derive(ShlAssign).for<Point>().shlAssign(position, 2)
 */
export const ShlAssign: <Mode>() => Derive<"ShlAssign", Mode> = unexpanded;
export type ShlAssign<Mode = unknown> = Methods<Mode>["ShlAssign"];

/**
 * Gives `shr`, which applies `>>` to each field and a number. `Shr<"forward">` takes two values instead.
 * @example derive(Shr).for<Point>().shr({ x: 6, y: 4 }, 2) // { x: 1, y: 1 }
 */
export const Shr: <Mode>() => Derive<"Shr", Mode> = unexpanded;
export type Shr<Mode = unknown> = Methods<Mode>["Shr"];

/**
 * Gives `shrAssign`, which applies `>>=` to each field, changing the value.
 * @example derive(ShrAssign).for<Point>().shrAssign(position, 2)
 */
export const ShrAssign: <Mode>() => Derive<"ShrAssign", Mode> = unexpanded;
export type ShrAssign<Mode = unknown> = Methods<Mode>["ShrAssign"];

/**
 * Gives `not`, which applies `~` to each number and `!` to each boolean.
 * @example derive(Not).for<Point>().not({ x: 6, y: 4 }) // { x: -7, y: -5 }
 */
export const Not: () => Derive<"Not"> = unexpanded;
export type Not = Methods["Not"];

/**
 * Gives `neg`, which negates each field.
 * @example derive(Neg).for<Point>().neg({ x: 6, y: 4 }) // { x: -6, y: -4 }
 */
export const Neg: () => Derive<"Neg"> = unexpanded;
export type Neg = Methods["Neg"];

/**
 * Gives `sum`, which adds up a list field by field.
 * @example derive(Sum).for<Point>().sum([{ x: 6, y: 4 }, { x: 3, y: 2 }]) // { x: 9, y: 6 }
 */
export const Sum: () => Derive<"Sum"> = unexpanded;
export type Sum = object;

/**
 * Gives `product`, which multiplies a list field by field.
 * @example derive(Product).for<Point>().product([{ x: 6, y: 4 }, { x: 3, y: 2 }]) // { x: 18, y: 8 }
 */
export const Product: () => Derive<"Product"> = unexpanded;
export type Product = object;

/**
 * Gives `asRef`, which returns the field that has the named type, or the only field.
 * @example derive(AsRef).for<Stack>().asRef({ items: [7] }) // [7]
 */
export const AsRef: <Field>() => Derive<"AsRef", Field> = unexpanded;
export type AsRef<Field = unknown> = Methods<Field>["AsRef"];

/**
 * Gives `asMut`, which returns a view of a field. Assigning to its `value` assigns the field.
 * @example derive(AsMut).for<Stack>().asMut({ items: [7] }).value = []
 */
export const AsMut: <Field>() => Derive<"AsMut", Field> = unexpanded;
export type AsMut<Field = unknown> = Methods<Field>["AsMut"];

/**
 * Gives `deref`, which returns the field that the type wraps.
 * @example derive(Deref).for<Stack>().deref({ items: [7] }) // [7]
 */
export const Deref: <Field, Mode = unknown>() => Derive<"Deref", Field, Mode> = unexpanded;
export type Deref<Field = unknown, Mode = unknown> = Methods<Field, Mode>["Deref"];

/**
 * Gives `derefMut`, which returns a view of the wrapped field. Assigning to its `value` assigns the field.
 * @example derive(DerefMut).for<Stack>().derefMut({ items: [7] }).value = []
 */
export const DerefMut: <Field, Mode = unknown>() => Derive<"DerefMut", Field, Mode> = unexpanded;
export type DerefMut<Field = unknown, Mode = unknown> = Methods<Field, Mode>["DerefMut"];

/**
 * Gives `get` and `slice`, which read the collection that the type wraps.
 * @example derive(Index).for<Stack>().get({ items: [7, 8] }, 1) // 8
 */
export const Index: <Field>() => Derive<"Index", Field> = unexpanded;
export type Index<Field = unknown> = Methods<Field>["Index"];

/**
 * Gives `set`, which changes an item of the collection that the type wraps.
 * @example derive(IndexMut).for<Stack>().set({ items: [7, 8] }, 1, 9)
 */
export const IndexMut: <Field>() => Derive<"IndexMut", Field> = unexpanded;
export type IndexMut<Field = unknown> = Methods<Field>["IndexMut"];

/**
 * Gives `iter`, which iterates over the collection that the type wraps. A class becomes iterable.
 * @example [...derive(IntoIterator).for<Stack>().iter({ items: [7, 8] })] // [7, 8]
 */
export const IntoIterator: <Field>() => Derive<"IntoIterator", Field> = unexpanded;
export type IntoIterator<Field = unknown> = Methods<Field>["IntoIterator"];

/**
 * Gives `equals`, which compares content in depth. NaN differs from itself, as with `===`.
 * @example derive(PartialEq).for<Id>().equals(NaN, NaN) // false
 */
export const PartialEq: () => Derive<"PartialEq"> = unexpanded;
export type PartialEq = Methods["PartialEq"];

/**
 * Gives `equals`, which compares content in depth. NaN equals itself. Leave a field out with `@eq(skip)`.
 * @example derive(Eq).for<Point>().equals({ x: 6, y: 4 }, { x: 6, y: 4 }) // true
 */
export const Eq: () => Derive<"Eq"> = unexpanded;
export type Eq = Methods["Eq"];

/**
 * Gives `clone`, which makes a deep copy.
 * @example derive(Clone).for<Point>().clone({ x: 6, y: 4 }) // { x: 6, y: 4 }
 */
export const Clone: () => Derive<"Clone"> = unexpanded;
export type Clone = Methods["Clone"];

/**
 * Gives `default`, which makes a value of zeros and empty fields. Set a field with `@default(…)`.
 * @example derive(Default).for<Point>().default() // { x: 0, y: 0 }
 */
export const Default: () => Derive<"Default"> = unexpanded;
export type Default = object;

/**
 * Gives `chain`, which lists an error and its causes, and `report`, which joins their texts.
 * @example derive(Chain).for<LoadError>().report(new Error("a", { cause: "b" })) // "a: b"
 */
export const Chain: () => Derive<"Chain"> = unexpanded;
export type Chain = object;

/**
 * Gives `partialCompare`, which is like `compare` but returns `undefined` if a NaN decides.
 * @example derive(PartialOrd).for<Id>().partialCompare(1, NaN) // undefined
 */
export const PartialOrd: () => Derive<"PartialOrd"> = unexpanded;
export type PartialOrd = Methods["PartialOrd"];

/**
 * Gives `compare`, for `sort`. Fields count in the order that they are declared. Turn one with `@ord(reverse)`.
 * @example derive(Ord).for<Point>().compare({ x: 6, y: 4 }, { x: 3, y: 2 }) // 1
 */
export const Ord: () => Derive<"Ord"> = unexpanded;
export type Ord = Methods["Ord"];

/**
 * Gives `hash`, an unsigned 32-bit integer that is the same for equal values, in every run.
 * @example derive(Hash).for<Point>().hash({ x: 6, y: 4 })
 */
export const Hash: () => Derive<"Hash"> = unexpanded;
export type Hash = Methods["Hash"];

/**
 * Gives `serialize`, which makes plain JSON data. On a class it is `toJSON`. Options go in `@serde(…)`.
 * @example derive(Serialize).for<Visit>().serialize({ at: new Date(0) }) // { at: "1970-01-01T00:00:00.000Z" }
 */
export const Serialize: () => Derive<"Serialize"> = unexpanded;
export type Serialize = Methods["Serialize"];

/**
 * Gives `deserialize` and `tryDeserialize`, which check parsed JSON and build the value. The result of `.for` is also
 * a Standard Schema.
 * @example derive(Deserialize).for<Visit>().deserialize({ at: "2026-01-31T09:00:00Z" }).at.getUTCHours() // 9
 */
export const Deserialize: () => Derive<"Deserialize"> = unexpanded;
export type Deserialize = object;

/**
 * Gives `jsonSchema`, which describes what Deserialize accepts.
 * @example derive(JsonSchema).for<Point>().jsonSchema().required // ["x", "y"]
 */
export const JsonSchema: () => Derive<"JsonSchema"> = unexpanded;
export type JsonSchema = object;

/**
 * Checks a value in memory: `validate`, `tryValidate`, `is` and `validator`. It also turns on constraints such as
 * `@minimum 1` and `@format email`, for Deserialize, FromForm, FromStr and JsonSchema too.
 * @example derive(Validate).for<Point>().is({ x: 6, y: "four" }) // false
 */
export const Validate: () => Derive<"Validate"> = unexpanded;
export type Validate = object;

/**
 * Reads a `FormData`, a query or an environment, turning texts into numbers, dates and lists: `fromForm` and `tryFromForm`.
 * @example derive(FromForm).for<Point>().fromForm(new URLSearchParams("x=6&y=4")) // { x: 6, y: 4 }
 */
export const FromForm: () => Derive<"FromForm"> = unexpanded;
export type FromForm = object;

/**
 * Gives `arbitrary`, which makes up a value for tests, stories and mock servers. The same seed gives the same value.
 * @example derive(Arbitrary).for<Point>().arbitrary(1, { x: 6 }).x // 6
 */
export const Arbitrary: () => Derive<"Arbitrary"> = unexpanded;
export type Arbitrary = object;
