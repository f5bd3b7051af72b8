const { evaluate } = require("../support/compile");

const ITEM = { a: 1, b: 2 };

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
