const fc = require("fast-check");
const { exponent, fixed } = require("../../src/helpers/numbers");
const { pad, quote, truncate } = require("../../src/helpers/text");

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
