import type { Given, View } from "./basics";
import type { Collection, ItemIn, KeyIn, SliceOf, YieldOf } from "./containers";
import type { DefinedMethods } from "./derives/defined";
import type { ErrorMethodTable } from "./derives/errors";
import type { JsonMethodTable } from "./derives/json";
import type { OrderMethodTable } from "./derives/order";
import type { AllNamed, Chosen, FieldsOf, FieldTypes, Forwarded, Named, Scalar, TypeName, ViewsOf } from "./fields";

// These are written out because only an interface can use `this`.

export interface DisplayMethods {
  toString(): string;
  toAltString(): string;
}
export interface DebugMethods {
  toDebugString(): string;
  toPrettyString(): string;
}
export interface BinaryMethods {
  toBinary(): string;
}
export interface OctalMethods {
  toOctal(): string;
}
export interface LowerHexMethods {
  toLowerHex(): string;
}
export interface UpperHexMethods {
  toUpperHex(): string;
}
export interface LowerExpMethods {
  toLowerExp(): string;
}
export interface UpperExpMethods {
  toUpperExp(): string;
}
export interface PointerMethods {
  toPointer(): string;
}
export interface IntoMethods<A = unknown> {
  into<Names extends [TypeName, ...TypeName[]]>(...wanted: Names): AllNamed<Names, FieldTypes<this>>;
  into(): Given<A, FieldsOf<this>>;
}
export interface IntoMutMethods<A = unknown> {
  intoMut(): ViewsOf<this, A>;
}
export interface AddMethods {
  add(other: this): this;
}
export interface AddAssignMethods {
  addAssign(other: this): void;
}
export interface SubMethods {
  sub(other: this): this;
}
export interface SubAssignMethods {
  subAssign(other: this): void;
}
export interface BitAndMethods {
  bitAnd(other: this): this;
}
export interface BitAndAssignMethods {
  bitAndAssign(other: this): void;
}
export interface BitOrMethods {
  bitOr(other: this): this;
}
export interface BitOrAssignMethods {
  bitOrAssign(other: this): void;
}
export interface BitXorMethods {
  bitXor(other: this): this;
}
export interface BitXorAssignMethods {
  bitXorAssign(other: this): void;
}
export interface MulMethods<A = unknown> {
  mul(other: Factor<this, A>): this;
}
export interface MulAssignMethods<A = unknown> {
  mulAssign(other: Factor<this, A>): void;
}
export interface DivMethods<A = unknown> {
  div(other: Factor<this, A>): this;
}
export interface DivAssignMethods<A = unknown> {
  divAssign(other: Factor<this, A>): void;
}
export interface RemMethods<A = unknown> {
  rem(other: Factor<this, A>): this;
}
export interface RemAssignMethods<A = unknown> {
  remAssign(other: Factor<this, A>): void;
}
export interface ShlMethods<A = unknown> {
  shl(other: Factor<this, A>): this;
}
export interface ShlAssignMethods<A = unknown> {
  shlAssign(other: Factor<this, A>): void;
}
export interface ShrMethods<A = unknown> {
  shr(other: Factor<this, A>): this;
}
export interface ShrAssignMethods<A = unknown> {
  shrAssign(other: Factor<this, A>): void;
}
export interface NotMethods {
  not(): this;
}
export interface NegMethods {
  neg(): this;
}
export interface AsRefMethods<A = unknown> {
  asRef<C extends TypeName>(wanted: C): Named<C, Chosen<this, A>>;
  asRef(): Chosen<this, A>;
}
export interface AsMutMethods<A = unknown> {
  asMut<C extends TypeName>(wanted: C): View<Named<C, Chosen<this, A>>>;
  asMut(): View<Chosen<this, A>>;
}
export interface DerefMethods<A = unknown, B = unknown> {
  deref(): Forwarded<Chosen<this, A>, B>;
}
export interface DerefMutMethods<A = unknown, B = unknown> {
  derefMut(): View<Forwarded<Chosen<this, A>, B>>;
}
export interface IndexMethods<A = unknown> {
  get(key: KeyIn<Collection<Chosen<this, A>>>): ItemIn<Collection<Chosen<this, A>>>;
  slice(from?: number, to?: number): SliceOf<Collection<Chosen<this, A>>>;
}
export interface IndexMutMethods<A = unknown> {
  set(key: KeyIn<Collection<Chosen<this, A>>>, item: ItemIn<Collection<Chosen<this, A>>>): void;
}
export interface IntoIteratorMethods<A = unknown> {
  iter(): IterableIterator<YieldOf<Collection<Chosen<this, A>>>>;
  [Symbol.iterator](): IterableIterator<YieldOf<Collection<Chosen<this, A>>>>;
}
export interface EqMethods {
  // Not `other: this`, which a method of the class could not call with another instance.
  equals<T extends EqMethods>(this: T, other: T): boolean;
}
export interface CloneMethods {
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
