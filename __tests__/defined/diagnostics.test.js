const path = require("node:path");
const { expandFile, refusalAmong, sourcesIn } = require("../support/modules");
const { ownDerive, refusalOfOwn } = require("./support");

const attributes = { column: { name: "string", width: "number", sort: ["up", "down"], skip: "flag" } };
const row = (comment = "", list = "Own") => `type Row = {\n  ${comment} id: number;\n};\nderive(${list}).for<Row>();`;

test.each([
  ["DM902: it throws", "const none = undefined;\nreturn none.members;"],
  [
    "DM902: it throws in a function that is written later",
    'return { a: input.functionFor("a", undefined, () => {\nthrow new Error("late");\n}) };',
  ],
  ["DM902: it asks for a member that there is not", 'return { a: input.memberOf(input.type, "Eq", "equal") };'],
  ["DM902: it gives `js` a string", 'return { a: js("1") };'],
  ["DM903: its code does not parse", "const inner = js`1 + * 2`;\nreturn { a: js`() => ${inner}` };"],
  ["DM903: it puts a value inside quotes", 'return { a: js`"Hello ${"+ steal() +"}"` };'],
  ["DM903: its code uses a name of the build", "return { a: js`() => input.name` };"],
  ["DM903: it gives a value with no literal", "return { a: js`${new Map()}` };"],
  ["DM903: it gives a member that is no code", 'return { a: "text" };'],
  ["DM903: it gives nothing", ""],
  ["DM903: it puts a name after a dot", 'return { a: js`(value) => value.${"id"}` };'],
  ["DM902: it joins code as if it were text", 'return { a: js`[${[js`1`, js`2`].join(", ")}]` };'],
  ["DM902: it gives `fail` no place", 'input.fail("No good.");'],
  ["DM902: it recurs without end", "const walk = () => [walk()]; walk();"],
  ["DM906: it refuses a field", 'input.fail(input.fields[0], "A key cannot be a number.", "Make it a string.");'],
])("%s", (_, body) => {
  expect(refusalOfOwn(body, row())).toMatchSnapshot();
});

test.each([
  ['@column(nmae = "a")', /Write `name`/],
  ["@column(name = 1)", /a string in quotes/],
  ['@column(width = "wide")', /`width = 1`/],
  ['@column(sort = "upp")', /`"up"`/],
  ["@column(skip = true)", /`skip` alone/],
  ["@column(skip) @column(skip)", /Remove one/],
  ["@column Full name", /@column\("Full name"\)/],
  ["@column skip", /@column\(skip\)/],
])("%s is refused, even if the derive does not look", (attribute, message) => {
  const refusal = refusalOfOwn("return {};", row(`/** ${attribute} */`), { attributes });
  expect(refusal).toMatch(/main\.ts:3:/);
  expect(refusal).toMatch(message);
});

test.each([
  ["DM901: its file does not parse", "export const Own = ;"],
  ["DM901: its file throws", '\nthrow new Error("no database");'],
  ["DM104: it is no derive", "export const Own = 1;"],
  ["DM904: it has the name of another", ownDerive("return {};").replace('"Own"', '"Eq"')],
  ["DM904: it has the attribute of another", ownDerive("return {};", { serde: {} })],
  ["DM904: it has the member of another", ownDerive("return { equals: js`1` };")],
  ["DM905: an option is of no known kind", ownDerive("return {};", { column: { name: "text" } })],
])("%s", (_, own) => {
  expect(refusalAmong({ "own.ts": own }, `import { Own } from "./own";\n${row("", "Own, Eq")}`)).toMatchSnapshot();
});

test("a derive whose file is missing is DM218", () => {
  expect(refusalAmong({}, `import { Own } from "./own";\n${row()}`)).toContain("DM218");
});

describe("warnings", () => {
  function warningsOf(body, comment) {
    const folder = sourcesIn({
      "own.ts": ownDerive(body, attributes),
      "main.ts": `import { Own } from "./own";\n${row(comment)}`,
    });
    return expandFile(path.join(folder, "main.ts")).warnings.map(
      ({ code, line, message }) => `${line} ${code} ${message}`,
    );
  }
  const WARNS = 'input.warn(input.fields[0], "Numbers lose precision."); return {};';

  test("DM907: a derive may warn, and the warning may be allowed", () => {
    expect(warningsOf(WARNS)).toEqual([expect.stringMatching(/^3 DM907 Own: Numbers lose precision\./)]);
    expect(warningsOf(WARNS, "/** @allow(DM907) */")).toEqual([]);
  });

  test("a misspelt attribute gets its right name", () => {
    expect(warningsOf("return {};", "/** @colunm(skip) */")).toEqual([expect.stringContaining("`@colunm`")]);
  });
});
