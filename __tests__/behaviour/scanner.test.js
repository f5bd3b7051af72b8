const fc = require("fast-check");
const { evaluate, expanded } = require("../support/compile");

const FORMATS = [
  ["{a},{b}", "a: number; b: number"],
  ["{a}.{b}.{c}", "a: number; b: number; c: number"],
  ["{a}-{b}", "a: string; b: number"],
  ["{a}:{b}:{c}.", "a: string; b: string; c: string"],
  ["from {a:.2} to {b}", "a: number; b: bigint"],
  ["{a}{b}", 'a: number; b: "em" | "in" | "inch"'],
  ["{a} {b}", "a: Unit; b: boolean"],
];
const NUMBERS = ["1", "12", "-3", "1.5", "5.", ".5", "1e3", "NaN", "-00Infinity", "inf", "2024-01-01"];
const WORDS = [",", ".", "-", ":", " ", "from ", " to ", "em", "inch", "FT", "m", "true", "😀", "e"];

// A format that holds another record is read by the general parser, so `Wrapper` is the same format read the other way.
const declarations = FORMATS.map(
  ([format, fields], index) => `
    /** @display("${format}") */ type Flat${index} = { ${fields} };
    /** @display("{flat}") */ type Wrapper${index} = { flat: Flat${index} };
    pairs.push([derive(FromStr).for<Flat${index}>(), derive(FromStr).for<Wrapper${index}>()]);`,
);
const UNIT = 'type Unit = "m" | "ft"; const Unit = derive(Display, FromStr).for<Unit>();';
const { pairs } = evaluate(`${UNIT} export const pairs = []; ${declarations.join("\n")}`);

test.each(FORMATS.map(([format], index) => [format, pairs[index]]))(
  "%s gives the results and messages of the general parser",
  (_, [flat, wrapper]) => {
    const pieces = fc.array(fc.constantFrom(...NUMBERS, ...WORDS), { maxLength: 6 });
    const agrees = (list) => {
      const [scanned, searched] = [flat, wrapper].map(({ tryParse }) => tryParse(list.join("")));
      expect(scanned.value).toEqual(searched.value?.flat);
      expect(scanned.error?.message).toBe(searched.error?.message.replace("as Wrapper", "as Flat"));
    };
    fc.assert(fc.property(pieces, agrees), { seed: 20, numRuns: 150 });
  },
);

test("gives the value of each kind of step", () => {
  const texts = ["5.,-00Infinity", "1.2.3", "a-b--4", "a:b:c:d.", "from -inf to 7", "1e3em", "FT true"];
  expect(texts.map((text, index) => pairs[index][0].parse(text))).toEqual([
    { a: 5, b: -Infinity },
    { a: 1, b: 2, c: 3 },
    { a: "a-b", b: -4 },
    { a: "a", b: "b", c: "c:d" },
    { a: -Infinity, b: 7n },
    { a: 1000, b: "em" },
    { a: "ft", b: true },
  ]);
});

test("a flat format ships no general parser", () => {
  for (const [format, fields] of FORMATS) {
    const source = `${UNIT} /** @display("${format}") */ type T = { ${fields} }; derive(FromStr).for<T>();`;
    expect(expanded(source)).not.toContain("too many ways");
  }
});

test("refuses long texts on which a regular expression would not finish", () => {
  expect(pairs[3][0].tryParse(":".repeat(100_000)).error.message).toContain('expected "." or ":" at index 100000');
  expect(pairs[2][0].tryParse(`${"-1".repeat(50_000)}x`).error.message).toContain('expected "-" at index 100001');
});
