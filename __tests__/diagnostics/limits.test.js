const { evaluate, expanded, refusal } = require("../support/compile");

const times = (count, write, separator = "\n") =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);
const withFormat = (items) => `/** @display(${items}) */\ntype One = { a: number };\nderive(Display).for<One>();`;

test.each([
  ["a long attribute", withFormat(`"${"x".repeat(70_000)}"`), "64 KiB"],
  ["a long format", `format("${"x".repeat(70_000)}");`, "64 KiB"],
  ["nested brackets", withFormat(`"{}", ${"(".repeat(5000)}a${")".repeat(5000)}`), "128 levels"],
  ["a long chain of operators", withFormat(`"{}", ${"a+".repeat(20_000)}a`), "128 levels"],
  ["nested object types", `derive(Debug).for<${"{ a: ".repeat(130)}number${"}".repeat(130)}>();`, "128 levels"],
  [
    "a chain of aliases",
    `type T0 = { a: 1 };\n${times(200, (n) => `type T${n + 1} = T${n};`)}\nderive(Debug).for<T200>();`,
    "128 levels",
  ],
  ["a type that unfolds without end", 'type A = ["a", A & Error] | null;\nderive(Display).for<A>();', "128 levels"],
  ["a precision", 'format("{:.65536}", 1);', "65,535"],
  ["variants", `derive(Display).for<${times(10_001, String, "|")}>();`, "10,000"],
  ["fields", `derive(Debug).for<{ ${times(10_001, (n) => `f${n}: 1`)} }>();`, "10,000"],
  [
    "variants that multiply",
    `derive(Debug).for<${times(30, (n) => `({ a${n}: 1 } | { a${n}: 2 })`, "&")}>();`,
    "10,000",
  ],
])("%s is refused, naming the limit", (_, source, limit) => {
  const message = refusal(source);
  expect(message).toMatch(new RegExp(`limited to ${limit}.*\\[DM216\\]`));
  expect(message.length).toBeLessThan(2000);
});

test.each([
  ["objects", "{ a: number }", (inner) => `{ a: ${inner}; b: ${inner} }`, "Debug, Eq, Clone, Default"],
  ["tuples", "[number]", (inner) => `[${inner}, ${inner}]`, "Debug, Display, FromStr"],
  ["unions", '"a" | "b"', (inner) => `${inner} | ${inner}`, "Debug, Eq, Display"],
  ["intersections", "{ a: number }", (inner) => `${inner} & ${inner}`, "Debug, Clone"],
])("%s that double at each of 60 levels give code that does not", (_, first, double, derives) => {
  const types = `type T0 = ${first};\n${times(60, (n) => `type T${n + 1} = ${double(`T${n}`)};`)}`;
  expect(expanded(`${types}\nderive(${derives}).for<{ x: T60 }>();`).length).toBeLessThan(100_000);
});

test("a generic type whose argument keeps growing is handled at run time from some depth on", () => {
  const { text } = evaluate(`type Nest<T> = { item: T; next?: Nest<T[]> };
    export const text = derive(Debug).for<Nest<number>>().debug({ item: 1, next: { item: [2] } });`);
  expect(text).toBe("Nest { item: 1, next: Nest { item: [2], next: undefined } }");
});

test("a union that holds itself through a union written in place ends", () => {
  const { text } = evaluate(`type Tree = string | (Tree | null)[];
    export const text = derive(Debug).for<{ tree: Tree }>().debug({ tree: ["a", [null]] });`);
  expect(text).toBe('{ tree: ["a", [null]] }');
});

test("the widest record gives code that can be parsed and run again", () => {
  const { equals } = evaluate(
    `export const { equals } = derive(PartialEq).for<{ ${times(10_000, (n) => `f${n}: number`)} }>();`,
  );
  expect([equals({}, {}), equals({}, { f9999: 1 })]).toEqual([true, false]);
});

test("user code is not run at build time", () => {
  expect(expanded(withFormat('"{}", process.exit(1)'))).toContain("process.exit(1)");
});
