const fc = require("fast-check");
const path = require("node:path");
const { expandFile, sourcesIn } = require("../support/modules");
const { ownDerive, runOwn } = require("./support");

const ROW = "export const Row = derive(Own).for<{ id: number }>();";

test("a value becomes a literal", () => {
  const value = `[1, -0, -2.5, NaN, 3n, null, undefined, true, "a\\u2028", /\\d+/gi, { "a-b": [{}] }]`;
  const { Row } = runOwn(
    `return { all: js\`\${${value}}\`, less: js\`1 -\${-1}\`, object: js\`() => \${{ a: 1 }}\` };`,
    ROW,
  );
  expect(Row.all).toEqual([1, -0, -2.5, NaN, 3n, null, undefined, true, "a\u2028", /\d+/gi, { "a-b": [{}] }]);
  expect([Row.less, Row.object()]).toEqual([2, { a: 1 }]);
});

test("no text becomes code, as a value or as a key", () => {
  const piece = fc.constantFrom('"', "'", "`", "${", "}", "\\", "\n", "*/", "$1", "$clone", "__proto__", "a", ")");
  const texts = [
    ...fc.sample(
      fc.array(piece).map((pieces) => pieces.join("")),
      { seed: 1, numRuns: 200 },
    ),
    "__proto__",
  ];
  const body = `const texts = ${JSON.stringify(texts)};
    return { pairs: js\`[\${js.join(texts.map((text) => js\`{ \${text}: \${text} }\`))}]\` };`;
  expect(runOwn(body, ROW).Row.pairs.map(Object.entries)).toEqual(texts.map((text) => [[text, text]]));
});

test("backslashes stay, but for those that escape the template", () => {
  const { Row } = runOwn("return { text: js`(n) => /\\d/.test(n) && \\`#\\${n}\\n\\`` };", ROW);
  expect(Row.text(1)).toBe("#1\n");
});

test("the derive's names and the user's do not meet", () => {
  const body = `return { run: js\`(value) => {
    const Local = 1, $clone = 2, item = 3;
    return [Math.abs(-Local), parseInt("4"), { $clone }, item, \${input.attributes.own.extra}];
  }\` };`;
  const main = `const Math = 0, parseInt = 0, Local = 0, item = "theirs", value = "too";
    /** @own(extra = [item, value]) */
    type Row = { id: number };
    export const Row = derive(Own).for<Row>();`;
  const { Row } = runOwn(body, main, { attributes: { own: { extra: "expression" } } });
  expect(Row.run({ id: 1 })).toEqual([1, 4, { $clone: 2 }, 3, ["theirs", "too"]]);
});

test("the expansion reads as if written by hand, and imports no derive", () => {
  const body = `return { toRow: js\`(value) => ({ \${js.join(input.fields.map(({ name }) => js\`\${name}: value[\${name}]\`))} })\` };`;
  const main = `import { Own } from "./own";\nexport const Row = derive(Own).for<{ id: number; "full-name": string }>();`;
  const folder = sourcesIn({ "own.ts": ownDerive(body), "main.ts": main });
  expect(expandFile(path.join(folder, "main.ts")).code).toMatchSnapshot();
});
