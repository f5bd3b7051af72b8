import type { Given, View } from "./basics";
import type { Collection, ItemIn, KeyIn, SliceOf, YieldOf } from "./containers";
import type { DefinedMethods } from "./derives/defined";
import type { ErrorMethodTable } from "./derives/errors";
import type { JsonMethodTable } from "./derives/json";
import type { OrderMethodTable } from "./derives/order";
import type { AllNamed, Chosen, FieldsOf, FieldTypes, Forwarded, Named, Scalar, TypeName, ViewsOf } from "./fields";

// These are written out because only an interface can use `this`.

export interface DisplayMethods {
  /** Text for people. @example new Cents(6).toString() // "6" */
  toString(): string;
  /** The alternate text, as `{:#}` prints it. @example new Cents(6).toAltString() // "6" */
  toAltString(): string;
}
export interface DebugMethods {
  /** Text for logs, on one line. @example new Cents(6).toDebugString() // "Cents { value: 6 }" */
  toDebugString(): string;
  /** Text for logs, with a line for each field. @example new Cents(6).toPrettyString() */
  toPrettyString(): string;
}
export interface BinaryMethods {
  /** The number in binary. @example new Cents(5).toBinary() // "101" */
  toBinary(): string;
}
export interface OctalMethods {
  /** The number in octal. @example new Cents(8).toOctal() // "10" */
  toOctal(): string;
}
export interface LowerHexMethods {
  /** The number in lower-case hexadecimal. @example new Cents(255).toLowerHex() // "ff" */
  toLowerHex(): string;
}
export interface UpperHexMethods {
  /** The number in upper-case hexadecimal. @example new Cents(255).toUpperHex() // "FF" */
  toUpperHex(): string;
}
export interface LowerExpMethods {
  /** The number with an exponent. @example new Cents(1500).toLowerExp() // "1.5e3" */
  toLowerExp(): string;
}
export interface UpperExpMethods {
  /** The number with an exponent and a capital E. @example new Cents(1500).toUpperExp() // "1.5E3" */
  toUpperExp(): string;
}
export interface PointerMethods {
  /** Text that identifies an object, as `{:p}` prints it. @example new Queue([]).toPointer() */
  toPointer(): string;
}
export interface IntoMethods<A = unknown> {
  /** The only field, or a tuple of the fields. @example new Cents(6).into() // 6 */
  into<Names extends [TypeName, ...TypeName[]]>(...wanted: Names): AllNamed<Names, FieldTypes<this>>;
  into(): Given<A, FieldsOf<this>>;
}
export interface IntoMutMethods<A = unknown> {
  /** As `into`, but as views: assigning to `value` assigns the field. @example new Cents(6).intoMut().value = 7 */
  intoMut(): ViewsOf<this, A>;
}
export interface AddMethods {
  /** Applies `+` field by field. @example new Cents(6).add(new Cents(3)).value // 9 */
  add(other: this): this;
}
export interface AddAssignMethods {
  /** Applies `+=` field by field. @example total.addAssign(new Cents(3)) */
  addAssign(other: this): void;
}
export interface SubMethods {
  /** Applies `-` field by field. @example new Cents(6).sub(new Cents(3)).value // 3 */
  sub(other: this): this;
}
export interface SubAssignMethods {
  /** Applies `-=` field by field. @example total.subAssign(new Cents(3)) */
  subAssign(other: this): void;
}
export interface BitAndMethods {
  /** Applies `&` field by field. @example new Cents(6).bitAnd(new Cents(3)).value // 2 */
  bitAnd(other: this): this;
}
export interface BitAndAssignMethods {
  /** Applies `&=` field by field. @example total.bitAndAssign(new Cents(3)) */
  bitAndAssign(other: this): void;
}
export interface BitOrMethods {
  /** Applies `|` field by field. @example new Cents(6).bitOr(new Cents(3)).value // 7 */
  bitOr(other: this): this;
}
export interface BitOrAssignMethods {
  /** Applies `|=` field by field. @example total.bitOrAssign(new Cents(3)) */
  bitOrAssign(other: this): void;
}
export interface BitXorMethods {
  /** Applies `^` field by field. @example new Cents(6).bitXor(new Cents(3)).value // 5 */
  bitXor(other: this): this;
}
export interface BitXorAssignMethods {
  /** Applies `^=` field by field. @example total.bitXorAssign(new Cents(3)) */
  bitXorAssign(other: this): void;
}
export interface MulMethods<A = unknown> {
  /** Applies `*` to each field. @example new Cents(6).mul(2).value // 12 */
  mul(other: Factor<this, A>): this;
}
export interface MulAssignMethods<A = unknown> {
  /** Applies `*=` to each field. @example total.mulAssign(2) */
  mulAssign(other: Factor<this, A>): void;
}
export interface DivMethods<A = unknown> {
  /** Applies `/` to each field. @example new Cents(6).div(2).value // 3 */
  div(other: Factor<this, A>): this;
}
export interface DivAssignMethods<A = unknown> {
  /** Applies `/=` to each field. @example total.divAssign(2) */
  divAssign(other: Factor<this, A>): void;
}
export interface RemMethods<A = unknown> {
  /** Applies `%` to each field. @example new Cents(6).rem(4).value // 2 */
  rem(other: Factor<this, A>): this;
}
export interface RemAssignMethods<A = unknown> {
  /** Applies `%=` to each field. @example total.remAssign(2) */
  remAssign(other: Factor<this, A>): void;
}
export interface ShlMethods<A = unknown> {
  /** Applies `<<` to each field. @example new Cents(6).shl(2).value // 24 */
  shl(other: Factor<this, A>): this;
}
export interface ShlAssignMethods<A = unknown> {
  /** Applies `<<=` to each field. @example total.shlAssign(2) */
  shlAssign(other: Factor<this, A>): void;
}
export interface ShrMethods<A = unknown> {
  /** Applies `>>` to each field. @example new Cents(6).shr(2).value // 1 */
  shr(other: Factor<this, A>): this;
}
export interface ShrAssignMethods<A = unknown> {
  /** Applies `>>=` to each field. @example total.shrAssign(2) */
  shrAssign(other: Factor<this, A>): void;
}
export interface NotMethods {
  /** Applies `~` to each number and `!` to each boolean. @example new Cents(6).not().value // -7 */
  not(): this;
}
export interface NegMethods {
  /** Negates each field. @example new Cents(6).neg().value // -6 */
  neg(): this;
}
export interface AsRefMethods<A = unknown> {
  /** The field that has the named type, or the only field. @example new Cents(6).asRef() // 6 */
  asRef<C extends TypeName>(wanted: C): Named<C, Chosen<this, A>>;
  asRef(): Chosen<this, A>;
}
export interface AsMutMethods<A = unknown> {
  /** As `asRef`, but as a view: assigning to `value` assigns the field. @example new Cents(6).asMut().value = 7 */
  asMut<C extends TypeName>(wanted: C): View<Named<C, Chosen<this, A>>>;
  asMut(): View<Chosen<this, A>>;
}
export interface DerefMethods<A = unknown, B = unknown> {
  /** The field that the type wraps. @example new Cents(6).deref() // 6 */
  deref(): Forwarded<Chosen<this, A>, B>;
}
export interface DerefMutMethods<A = unknown, B = unknown> {
  /** As `deref`, but as a view: assigning to `value` assigns the field. @example new Cents(6).derefMut().value = 7 */
  derefMut(): View<Forwarded<Chosen<this, A>, B>>;
}
export interface IndexMethods<A = unknown> {
  /** An item of the collection that the type wraps. @example new Queue([7, 8]).get(1) // 8 */
  get(key: KeyIn<Collection<Chosen<this, A>>>): ItemIn<Collection<Chosen<this, A>>>;
  /** A part of the list that the type wraps. @example new Queue([7, 8]).slice(1) // [8] */
  slice(from?: number, to?: number): SliceOf<Collection<Chosen<this, A>>>;
}
export interface IndexMutMethods<A = unknown> {
  /** Sets an item of the collection that the type wraps. @example new Queue([7, 8]).set(1, 9) */
  set(key: KeyIn<Collection<Chosen<this, A>>>, item: ItemIn<Collection<Chosen<this, A>>>): void;
}
export interface IntoIteratorMethods<A = unknown> {
  /** Iterates over the collection that the type wraps. @example [...new Queue([7, 8]).iter()] // [7, 8] */
  iter(): IterableIterator<YieldOf<Collection<Chosen<this, A>>>>;
  [Symbol.iterator](): IterableIterator<YieldOf<Collection<Chosen<this, A>>>>;
}
export interface EqMethods {
  // Not `other: this`, which a method of the class could not call with another instance.
  /** Whether two values have the same content. @example new Cents(6).equals(new Cents(6)) // true */
  equals<T extends EqMethods>(this: T, other: T): boolean;
}
export interface CloneMethods {
  /** A deep copy. @example new Cents(6).clone().value // 6 */
  clone(): this;
}

/** `number` is spelt out so that a method of the class, where `this` is not yet known, can pass one. */
export type Factor<T, A> = A extends "forward" ? T : number | Scalar<T>;

/** What each derive gives the instances of a class. `A` and `B` are its type arguments. */
export interface Methods<A = unknown, B = unknown> extends ErrorMethodTable, OrderMethodTable, JsonMethodTable {
  Defined: DefinedMethods<A>;
  Error: Error & DisplayMethods;
  PartialEq: EqMethods;
  Display: DisplayMethods;
  Debug: DebugMethods;
  Binary: BinaryMethods;
  Octal: OctalMethods;
  LowerHex: LowerHexMethods;
  UpperHex: UpperHexMethods;
  LowerExp: LowerExpMethods;
  UpperExp: UpperExpMethods;
  Pointer: PointerMethods;
  Add: AddMethods;
  Sub: SubMethods;
  BitAnd: BitAndMethods;
  BitOr: BitOrMethods;
  BitXor: BitXorMethods;
  AddAssign: AddAssignMethods;
  SubAssign: SubAssignMethods;
  BitAndAssign: BitAndAssignMethods;
  BitOrAssign: BitOrAssignMethods;
  BitXorAssign: BitXorAssignMethods;
  Not: NotMethods;
  Neg: NegMethods;
  Eq: EqMethods;
  Clone: CloneMethods;
  Into: IntoMethods<A>;
  IntoMut: IntoMutMethods<A>;
  AsRef: AsRefMethods<A>;
  AsMut: AsMutMethods<A>;
  Index: IndexMethods<A>;
  IndexMut: IndexMutMethods<A>;
  IntoIterator: IntoIteratorMethods<A>;
  Mul: MulMethods<A>;
  Div: DivMethods<A>;
  Rem: RemMethods<A>;
  Shl: ShlMethods<A>;
  Shr: ShrMethods<A>;
  MulAssign: MulAssignMethods<A>;
  DivAssign: DivAssignMethods<A>;
  RemAssign: RemAssignMethods<A>;
  ShlAssign: ShlAssignMethods<A>;
  ShrAssign: ShrAssignMethods<A>;
  Deref: DerefMethods<A, B>;
  DerefMut: DerefMutMethods<A, B>;
}
