const { evaluate } = require("../support/compile");

const ITEM = { a: 1, b: 2 };
const ITEM3 = { ...ITEM, c: 3 };

// Version 1 of the hash gives these, and users may have stored them.
test.each([
  ["A[] & B[]", [ITEM], 2455796094, 4245153879],
  ["[A] & [B]", [ITEM], 2455796094, 4245153879],
  ["A[] & [B]", [ITEM], 2455796094, 4245153879],
  ["[A] & B[]", [ITEM], 1867822005, 652080757],
  ["Set<A> & Set<B>", new Set([ITEM]), 1865124403, 1942366637],
  ["Map<string, A> & Map<string, B>", new Map([["k", ITEM]]), 2537325290, 2751870760],
  ["Record<string, A> & Record<string, B>", { k: ITEM }, 2969361163, 3203194063],
  ["{ x: A[] } & { x: B[] }", { x: [ITEM] }, 4089990596, 1136763050],
])("the hash of %s stays the same, alone and as a field", (type, value, alone, asField) => {
  const { Both, Holder } = evaluate(`type A = { a: number }; type B = { b: number }; type Both = ${type};
    export const Both = derive(Hash).for<Both>();
    export const Holder = derive(Hash).for<{ f: Both }>();`);
  expect([Both.hash(value), Holder.hash({ f: value })]).toEqual([alone, asField]);
});

test.each([
  ["A[] & B[] & C[]", () => [ITEM3], 2455796094],
  ["A[] & B[] & { __brand: 1 }", () => [ITEM3], 2455796094],
  ["(A[] & [B]) & C[]", () => [ITEM3], 2455796094],
  ["[A] & [B] & C[]", () => [ITEM3], 3554138798],
  ["([A] & B[]) & [C]", () => [ITEM3], 3554138798],
  ["A[] & B[] & { n: A & B & C }", () => Object.assign([ITEM3], { n: ITEM3 }), 103277346],
  ["(Set<A> & Set<B>) & { n: A & B & C }", () => Object.assign(new Set([ITEM3]), { n: ITEM3 }), 4267967022],
  ["Record<string, A> & Record<string, B> & { __brand: 1 }", () => ({ k: ITEM3 }), 2849183635],
])("the hash of %s stays the same", (type, make, hash) => {
  const { All } = evaluate(`type A = { a: number }; type B = { b: number }; type C = { c: number };
    export const All = derive(Hash).for<${type}>();`);
  expect(All.hash(make())).toBe(hash);
});

// A record may pass for the other member, so what its items do not declare counts too.
test.each([
  ["(A[] & B[]) | Record<string, S>", () => [ITEM3], 2197408030],
  ["([A] & [B]) | Record<string, S>", () => [ITEM3], 2197408030],
  ["(Set<A> & Set<B>) | Record<string, S>", () => new Set([ITEM3]), 3091587485],
  ["(A[] & B[] & { t: 1 }) | Record<string, S>", () => Object.assign([ITEM3], { t: 1 }), 716842299],
  ["{ x: A[] & B[]; s: S } | Record<string, number>", () => ({ x: [ITEM3], s: ITEM3 }), 1896146012],
])("the hash of a field of type %s stays the same", (type, make, hash) => {
  const { Holder } = evaluate(`type A = { a: number }; type B = { b: number };
    type S = { a: number; /** @eq(skip) */ b: number };
    export const Holder = derive(Hash).for<{ f: ${type} }>();`);
  expect(Holder.hash({ f: make() })).toBe(hash);
});
