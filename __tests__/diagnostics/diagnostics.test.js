const fs = require("node:fs");
const path = require("node:path");
const { messages } = require("../../dist/diagnostics/catalogue");
const { refusal } = require("../support/compile");

const one = (attribute, derives = "Display", fields = "x: number") =>
  `/** ${attribute} */\ninterface One { ${fields} }\nderive(${derives}).for<One>();`;
const two = (derives, a = "x: number", b = "x: number") =>
  `type Two =\n  | { kind: "a"; ${a} }\n  | { kind: "b"; ${b} };\nderive(${derives}).for<Two>();`;
const record = (derives, fields) => `interface One { ${fields} }\nderive(${derives}).for<One>();`;

const CASES = [
  ["DM101", "a derive kept in a variable", "const list = [Display];"],
  ["DM101", "format passed as a value", '["a"].map(format);'],
  ["DM102", "a misspelt export", 'import { derive, Dispaly } from "derive.macro";\nderive(Dispaly).for<"a">();'],
  ["DM103", "no target", "const nothing = derive(Display);"],
  ["DM104", "a string in the list", 'derive("Display").for<"a">();'],
  ["DM105", "a derive listed twice", 'derive(Debug, Debug).for<"a">();'],
  ["DM106", "an empty list", 'derive().for<"a">();'],
  ["DM107", "base() outside extends", "const Base = derive(Display).base();"],
  ["DM108", "for() with no type", "derive(Display).for();"],
  ["DM109", "a method that exists", 'class A extends derive(Display).base() {\n  toString() { return "a"; }\n}'],
  ["DM110", "a member that is not generated", 'const { dispaly } = derive(Display).for<"a">();'],
  ["DM111", "a namespace import", 'import * as macro from "derive.macro";'],
  ["DM112", "a re-export", 'export { derive } from "derive.macro";'],
  ["DM113", "a format in a variable", 'const text = "{}";\nformat(text, 1);'],
  ["DM114", "arguments for no parent", "class A extends derive(Debug).base() {\n  constructor() { super(1); }\n}"],
  ["DM201", "a built-in class", "derive(Debug).for<Response>();"],
  ["DM201", "an enum that is not declared", "derive(Debug).for(Nowhere);"],
  ["DM202", "a type with no members", "derive(Debug).for<object>();"],
  ["DM203", "an alias cycle", "type A = B;\ntype B = A;\nderive(Debug).for<A>();"],
  ["DM204", "no tag", "type Two = { a: number } | { b: number };\nderive(IsVariant).for<Two>();"],
  ["DM205", "two possible tags", 'type Two = { a: 1; b: "x" } | { a: 2; b: "y" };\nderive(IsVariant).for<Two>();'],
  ["DM206", "a named tag that is absent", 'type Two = { a: 1 } | { b: 2 };\nderive(IsVariant).for<Two, "a">();'],
  [
    "DM207",
    "a tag shared by two forms",
    'type Two =\n  | { kind: "a"; x: number }\n  | "a";\nderive(Debug).for<Two>();',
  ],
  ["DM208", "a primitive among variants", 'type Two = { kind: "a" } | string;\nderive(IsVariant).for<Two>();'],
  ["DM209", "an enum given as a type", "enum Color { Red, Blue }\nderive(IsVariant).for<Color>();"],
  [
    "DM209",
    "a numeric enum as the tag",
    "enum Op { Push, Pop }\ntype Two = { op: Op.Push } | { op: Op.Pop };\nderive(Match).for<Two>();",
  ],
  ["DM210", "one Pascal name for two tags", 'type Two = "not_found" | "NOT_FOUND";\nderive(Constructor).for<Two>();'],
  ["DM210", "a tag of punctuation", 'type Two = "+" | "minus";\nderive(IsVariant).for<Two>();'],
  ["DM210", "a tag that Match reserves", 'type Two = "_" | "a";\nderive(Match).for<Two>();'],
  ["DM211", "a computed constant", "const Colors = load();\nderive(Display).for(Colors);"],
  ["DM212", "a private field from a companion", "class A { #x = 1 }\nderive(Eq).for<A>();"],
  [
    "DM213",
    "a parameter that is not stored",
    "class A extends derive(Default).base() {\n  x: number;\n  constructor(half: number) { super(); this.x = half * 2; }\n}",
  ],
  [
    "DM215",
    "@with on a type import",
    `import type { Money } from "./far";\n${record("Display", "/** @with(Money) */ total: Money")}`,
  ],
  ["DM216", "a huge width", 'format("{:65536}", 1);'],
  ["DM301", "an unclosed attribute", one('@display("{x}"')],
  ["DM302", "a near miss", one('@dispaly("{x}")')],
  ["DM303", "Rust's brackets", one('#[display("{x}")]')],
  ["DM304", "no parentheses", one('@display "{x}"')],
  ["DM305", "fmt =", one('@display(fmt = "{}", "x")')],
  ["DM305", "types(…)", one("@from(types(bigint))", "From")],
  [
    "DM305",
    "bound =",
    '/** @display("{x}", bound = "T: string") */\ninterface One<T> { x: T }\nderive(Display).for<One<unknown>>();',
  ],
  ["DM306", "an unknown option", one('@display(rename_al = "lowercase")')],
  ["DM307", "two formats", one('@display("a") @display("b")')],
  ["DM308", "a format beside a style", one('@display("a") @display(inner)')],
  [
    "DM308",
    "forward beside another field",
    record("AsRef", "/** @as_ref(forward) */ a: string; /** @as_ref */ b: number"),
  ],
  ["DM309", "a field option on a type", one('@display(separator = ",")')],
  [
    "DM310",
    "a comment after two members",
    'type Two = "a" | "b" // @display("x")\n  | "c";\nderive(Display).for<Two>();',
  ],
  [
    "DM311",
    "an unknown casing",
    '/** @display(rename_all = "kebab_case") */\ntype Two = "a" | "b";\nderive(Display).for<Two>();',
  ],
  ["DM311", "a broken expression", one('@display("{}", x +)')],
  ["DM312", "a bound on no parameter", one('@display("{x}", bound(T: string))')],
  ["DM401", "an unclosed placeholder", one('@display("at {x")')],
  ["DM402", "a misspelt field", one('@display("{widht}")', "Display", "width: number")],
  [
    "DM402",
    "a getter",
    '/** @display("{size}") */\nclass A extends derive(Display).base() { get size() { return 1; } }',
  ],
  ["DM403", "too few arguments", 'format("{} {}", 1);'],
  ["DM404", "too many arguments", one('@display("{x}", x + 1)')],
  ["DM405", "hexadecimal text", one('@display("{x:x}")', "Display", "x: string")],
  ["DM406", "self in its own format", one('@display("{self}")')],
  ["DM407", "a field called _name", one('@display("{_name}")', "Display", "_name: string")],
  ["DM408", "two fields and no format", record("Display", "x: number; y: number")],
  ["DM409", "a message that would be dropped", one("got {x}")],
  ["DM410", "no doc comment", one("@display(doc_comments)")],
  ["DM411", "transparent over two fields", one("@error(transparent)", "Error", "x: Error; y: number")],
  [
    "DM412",
    "members that look alike",
    `type A = { /** @debug(skip) */ x: string };\ntype B = { x: number };\n${record("Debug", "either: A | B")}`,
  ],
  ["DM501", "Into on a union", two("Into")],
  ["DM501", "Unwrap on a record", record("Unwrap", "x: number")],
  ["DM501", "Error on literals", 'type Two = "a" | { kind: "b" };\nderive(Error).for<Two>();'],
  ["DM501", "a scalar on a union", two("Mul")],
  ["DM501", "Sum on a union", two("Sum")],
  ["DM501", "AddAssign on a brand", 'type Id = number & { brand: "Id" };\nderive(AddAssign).for<Id>();'],
  ["DM501", "TryFrom with no unit", two("TryFrom")],
  ["DM502", "two numbers", two("From")],
  [
    "DM502",
    "one template literal type twice",
    'type Two = { kind: "a"; id: `x${string}` } | { kind: "b"; id: `x${string}` };\nderive(From).for<Two>();',
  ],
  ["DM503", "a string to a number", one("@from(string)", "From")],
  ["DM504", "a skipped variant", 'type Two = "a" | /** @unwrap(skip) */ "b";\nderive(Unwrap).for<Two>();'],
  ["DM504", "forward in a comment", one("@mul(forward)", "Mul")],
  [
    "DM504",
    "a getter beside the field",
    "class A extends derive(Into).base() {\n  x = 1;\n  get twice() { return this.x * 2; }\n}",
  ],
  ["DM504", "a private field", "class A extends derive(Deref).base() { private x = 1 }"],
  ["DM505", "a field that is not there", record('Deref<"y">', "x: number")],
  ["DM505", "an argument where none is taken", record("Clone<number>", "x: number")],
  ["DM506", "a string under Sub", record("Sub", "x: number; label: string")],
  ["DM506", "an optional number", record("Add", "x?: number")],
  ["DM506", "a number under Index", record("Index", "x: number")],
  ["DM506", "no zero value", record("Default", "pattern: RegExp")],
  ["DM506", "a default that holds itself", record("Default", "next: One")],
  ["DM506", "a second field beside @from", record("From", "/** @from */ x: number; y: number")],
  ["DM507", "a readonly field", record("MulAssign", "readonly x: number")],
  ["DM508", "two fields under Deref", record("Deref", "x: number; y: string")],
  ["DM509", "two strings", record("AsRef", "a: string; b: string")],
  ["DM510", "two sources", one('@error("e")', "Error", "/** @source */ a: Error; /** @source */ b: Error")],
  ["DM510", "two defaults", 'type Two = /** @default */ "a" | /** @default */ "b";\nderive(Default).for<Two>();'],
  ["DM511", "a decorated class that is no error", "@derive(Error)\nclass A {}"],
  ["DM512", "an expression", one('@display("{}", x * 2)', "FromStr")],
  ["DM512", "a lost field", one('@display("{x}")', "FromStr", "x: number; y: number")],
  [
    "DM512",
    "left recursion",
    'type Tally = /** @display("{left}+1") */ { kind: "more"; left: Tally } | "one";\nderive(FromStr).for<Tally>();',
  ],
  ["DM512", "a type with no grammar", one('@display("{x}")', "FromStr", "x: Map<string, number>")],
  ["DM513", "no marked variant", two("Default")],
];

test.each(CASES)("%s: %s", (code, _, source) => {
  const message = refusal(source);
  expect(message.match(/\[DM\d+\]/g)).toEqual([`[${code}]`]);
  expect(message).toMatchSnapshot();
});

test("every code has a case, here or in the tests of its feature", () => {
  const folder = path.join(__dirname, "..");
  const tests = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(test\.js|snap)$/.test(name));
  const text = tests.map((name) => fs.readFileSync(path.join(folder, name), "utf8")).join("\n");
  expect(
    Object.values(messages)
      .map(({ code }) => code)
      .filter((code) => !text.includes(code)),
  ).toEqual([]);
});

test("every problem of a file is listed at once, in order", () => {
  const source = `${one('@display("{a} {b}")', "Display, Sub, Unwrap", "x: string")}\nformat("{}");`;
  expect(
    refusal(source)
      .match(/^input.ts:\d+|\[DM\d+\]/gm)
      .join(" "),
  ).toBe("input.ts:1 [DM402] input.ts:1 [DM402] input.ts:2 [DM506] input.ts:3 [DM501] input.ts:4 [DM403]");
});
