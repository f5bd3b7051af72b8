const { parse } = require("@babel/parser");
const t = require("@babel/types");
const fc = require("fast-check");
const { exponent, fixed } = require("../../src/helpers/numbers");
const { pad, quote, truncate } = require("../../src/helpers/text");
const { runAmong } = require("../support/modules");

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 4, numRuns: 2000 });
const text = fc.string({
  unit: fc.nat(0xffff).map((code) => String.fromCharCode(code % 3 ? code % 128 : code)),
  maxLength: 40,
});

test("fixed agrees with toFixed, except on an exact tie", () => {
  const numbers = fc.oneof(
    fc.double({ min: 0, max: 1e20, noNaN: true }),
    fc.nat().map((units) => units / 1000),
  );
  check(numbers, fc.nat(12), (number, precision) => {
    const isTie = /^50*$/.test(number.toFixed(100).split(".")[1].slice(precision));
    fc.pre(!isTie);
    expect(fixed(number, precision)).toBe(number.toFixed(precision));
  });
});

test("a tie goes to the even digit", () => {
  expect([
    fixed(0.125, 2),
    fixed(0.375, 2),
    fixed(-2.5, 0),
    fixed(99.5, 0),
    exponent(125, 1),
    exponent(995, 1),
  ]).toEqual(["0.12", "0.38", "-2", "100", "1.2e2", "1.0e3"]);
});

test("between two equally near shortest spellings, exponent takes the larger, as Rust does", () => {
  expect(exponent(751210115291178 + 0.25)).toBe("7.512101152911783e14");
});

test("exponent with no precision reads back exactly", () => {
  check(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => expect(Number(exponent(number))).toBe(number));
});

test("quote agrees with JSON.stringify", () => {
  check(text, (each) => expect(quote(each)).toBe(JSON.stringify(each)));
});

test("pad and truncate count code points", () => {
  check(fc.string({ unit: "binary" }), fc.nat(15), (each, width) => {
    expect([...pad(each, width, "😀", "^")]).toHaveLength(Math.max(width, [...each].length));
    expect(truncate(each, width)).toBe([...each].slice(0, width).join(""));
  });
});

test("no helper has a `this` or `arguments` of its own, so each can be inlined as an arrow function", () => {
  const usesOwn = (node) =>
    node.type === "ThisExpression" ||
    node.type === "MetaProperty" ||
    node.name === "arguments" ||
    t.VISITOR_KEYS[node.type]
      .flatMap((key) => node[key] ?? [])
      .some((child) => child && (child.type === "ArrowFunctionExpression" || !t.isFunction(child)) && usesOwn(child));
  const helpers = parse(Object.values(require("../../dist/helpers.json")).join("\n")).program.body;
  const unfit = helpers.filter((helper) => helper.async || helper.generator || usesOwn(helper));
  expect(unfit.map(({ id }) => id.name)).toEqual([]);
});

test("a call inside a function works in a circle of imports, before its file has run", () => {
  const early = 'import { read } from "./main"; export const first = read({ at: [1], extra: 2 });';
  const main = `export { first } from "./early";
    export function read(data: unknown) { return derive(Deserialize).for<{ at: number[] }>().deserialize(data); }`;
  expect(runAmong({ "early.ts": early }, main).first).toEqual({ at: [1] });
});

test("a companion can be used at once, though a later call shares its readers", () => {
  const main = `type Line = { count: number };
    export const first = derive(Deserialize).for<{ lines: Line[] }>().deserialize({ lines: [{ count: 1 }] });
    export const second = derive(Deserialize).for<Line>().deserialize({ count: 2 });`;
  expect(runAmong({}, main)).toMatchObject({ first: { lines: [{ count: 1 }] }, second: { count: 2 } });
});
