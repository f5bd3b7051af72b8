import { expect, test } from "@jest/globals";
import {
  Add,
  AddAssign,
  BitAnd,
  BitAndAssign,
  BitOr,
  BitOrAssign,
  BitXor,
  BitXorAssign,
  derive,
  Div,
  DivAssign,
  Mul,
  MulAssign,
  Neg,
  Not,
  Product,
  Rem,
  RemAssign,
  Shl,
  ShlAssign,
  Shr,
  ShrAssign,
  Sub,
  SubAssign,
  Sum,
  type Result,
} from "derive.macro";
import { exact } from "../support/exact";

type Pair = [number, number];
const Pair = derive(
  Add,
  Sub,
  BitAnd,
  BitOr,
  BitXor,
  Mul,
  Div,
  Rem,
  Shl,
  Shr,
  AddAssign,
  SubAssign,
  BitAndAssign,
  BitOrAssign,
  BitXorAssign,
  MulAssign,
  DivAssign,
  RemAssign,
  ShlAssign,
  ShrAssign,
  Not,
  Neg,
  Sum,
  Product,
).for<Pair>();

test.each([
  ["add", [15, -1]],
  ["sub", [5, -7]],
  ["bitAnd", [0, 0]],
  ["bitOr", [15, -1]],
  ["bitXor", [15, -1]],
] as const)("%s works field by field, and only its Assign form changes an operand", (name, expected) => {
  const [left, right]: Pair[] = [
    [10, -4],
    [5, 3],
  ];
  expect([Pair[name](left, right), left]).toEqual([expected, [10, -4]]);
  Pair[`${name}Assign`](left, right);
  expect([left, right]).toEqual([expected, [5, 3]]);
});

test.each([
  ["mul", [20, -10]],
  ["div", [5, -2.5]],
  ["rem", [0, -1]],
  ["shl", [40, -20]],
  ["shr", [2, -2]],
] as const)("%s works by a scalar", (name, expected) => {
  const pair: Pair = [10, -5];
  expect(Pair[name](pair, 2)).toEqual(expected);
  Pair[`${name}Assign`](pair, 2);
  expect(pair).toEqual(expected);
});

test("booleans take the bitwise operators, and strings Add", () => {
  const Rights = derive(BitAnd, BitOr, BitXor, Not).for<{ read: boolean; mask: number }>();
  const [a, b] = [
    { read: true, mask: 3 },
    { read: false, mask: 1 },
  ];
  expect([Rights.bitAnd(a, b), Rights.bitOr(a, b), Rights.bitXor(a, a), Rights.not(a)]).toEqual([
    b,
    a,
    { read: false, mask: 0 },
    { read: false, mask: -4 },
  ]);
  expect(
    derive(Add, Sum)
      .for<{ log: string }>()
      .sum([{ log: "a" }, { log: "b" }]),
  ).toEqual({ log: "ab" });
});

test("a scalar is converted for a bigint field, before anything changes", () => {
  type Stock = { weight: number; cents: bigint };
  const Stock = derive(Mul, MulAssign).for<Stock>();
  const stock = { weight: 1.5, cents: BigInt(4) };
  expect([Stock.mul(stock, 2), Stock.mul(stock, BigInt(2))]).toEqual(Array(2).fill({ weight: 3, cents: BigInt(8) }));
  expect(() => Stock.mulAssign(stock, 0.5)).toThrow(RangeError);
  expect(stock.weight).toBe(1.5);
});

test("nested fields use their own derive, and a skip keeps the left value", () => {
  type Body = { at: Pair; /** @add(skip) @neg(skip) */ name: string; unit: "m" };
  const Body = derive(Add, AddAssign, Neg, Sum).for<Body>();
  const origin: Pair = [1, 1];
  const [a, b]: Body[] = [
    { at: origin, name: "a", unit: "m" },
    { at: [2, 3], name: "b", unit: "m" },
  ];
  expect([Body.add(a, b), Body.neg(b).at, Body.sum([b, a]), Body.sum([])]).toEqual([
    { at: [3, 4], name: "a", unit: "m" },
    [-2, -3],
    { at: [3, 4], name: "b", unit: "m" },
    { at: [0, 0], name: "", unit: "m" },
  ]);
  Body.addAssign(a, b);
  expect([a.at, origin]).toEqual([
    [3, 4],
    [1, 1],
  ]);
});

test("Sum and Product read an iterable once", () => {
  function* pairs(): Generator<Pair> {
    yield [2, 3];
    yield [4, 5];
  }
  expect([Pair.sum(pairs()), Pair.product(pairs()), Pair.product([])]).toEqual([
    [6, 8],
    [8, 15],
    [1, 1],
  ]);
});

test("a union gives a Result, unless the operator cannot fail", () => {
  type Length = { kind: "px"; n: number } | { kind: "em"; n: number };
  const Length = derive(Sub, Mul<"forward">, Neg).for<Length>();
  const [px, em]: Length[] = [
    { kind: "px", n: 3 },
    { kind: "em", n: 1 },
  ];
  expect(Length.mul(px, px)).toEqual({ ok: true, value: { kind: "px", n: 9 } });
  expect(Length.sub(px, em)).toEqual({
    ok: false,
    error: {
      name: "WrongVariantError",
      message: 'Length.sub needs two values of one variant, but got "px" and "em"',
      input: [px, em],
    },
  });
  expect(exact<Length>()(Length.neg(em))).toEqual({ kind: "em", n: -1 });
  const { not } = derive(Not).for<Length | "auto">();
  expect(exact<Result<Length | "auto", "UnitError">>()(not("auto"))).toMatchObject({ error: { name: "UnitError" } });
});

test("classes nest, and a type parameter is worked out at run time", () => {
  class Vector<T> extends derive(Add, Mul, Neg).base() {
    constructor(readonly x: T) {
      super();
    }
    double() {
      return this.mul(2);
    }
  }
  expect(new Vector(BigInt(2)).double().x).toBe(BigInt(4));
  expect(new Vector(new Vector(1)).add(new Vector(new Vector(2))).neg().x.x).toBe(-3);
});
