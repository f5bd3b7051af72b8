const fs = require("node:fs");
const path = require("node:path");
const { warningOf } = require("../../dist/diagnostics/render");
const { expand } = require("../../dist/hosts/expand");
const { withImport } = require("../support/compile");
const { root } = require("../support/folders");
const { examples } = require("../support/markdown");
const { expandFile, sourcesIn } = require("../support/modules");

// babel-plugin-macros would take a plain `require` of this name for a macro.
const { analyze } = require(path.join(root, "dist/macro"));
const { nodePlatform } = require("../../dist/platform/node");

function warningsOf(source, filename = "input.ts") {
  const { problems } = analyze(withImport(source), filename, nodePlatform).expansion;
  expect(problems.all.map(({ about }) => about.text)).toEqual([]);
  return problems.warnings;
}

const record = (attribute, fields, derives = "Display") =>
  `/** ${attribute} */\ntype One = { ${fields} };\nderive(${derives}).for<One>();`;
const union = (attribute, members, derives = "Display") =>
  `/** ${attribute} */\ntype Two =\n  | ${members.join("\n  | ")};\nderive(${derives}).for<Two>();`;
const USER = "interface User { name: string; tags: string[]; home?: { city: string } }\n";
const row = (attribute) => USER + record(attribute, "user: User; all: User[]; pair: [number, number]");
const KEY = '/** @debug("<hidden>") */ secret: string; id: number';

// The part between « and » is where the warning points.
test.each([
  ["DM701", "`User` has no property `nmae`, so this is `undefined`. Write `name`.", row('@display("{user.«nmae»}")')],
  ["DM701", "Use one of `name`, `tags`, `home`.", row('@display("{}", String(user.«age»))')],
  ["DM701", "Write `city`.", row('@display("{user.home.«ctiy»}")')],
  ["DM701", "Write `length`.", row('@display("{user.tags.«size»}")')],
  ["DM701", "Write `toUpperCase`.", row('@display("{user.name.«toUppercase»()}")')],
  ["DM701", "Write `name`.", row('@display("{}", all.map((each) => each.«nam»))')],
  ["DM701", "Write `name`.", row('@display("{all[0].«nam»}")')],
  ["DM701", "has no property `2`", row('@display("{}", pair[«2»])')],
  ["DM701", "`One` has no property `usr`", row('@display("{self.«usr»}")')],
  ["DM701", "Write `name`.", row('@display("{}", format("{user.«nmae»}"))')],
  ["DM701", "Write `name`.", `${USER}const greet = (user: User) => format("{user.«nmae»}");`],
  ["DM701", "Write `name`.", `${USER}const greet = (user: User) => format("{}", user.«nmae»);`],
  [
    "DM701",
    "Write `size`.",
    '/** @display("{self.«szie»}") */\nclass A extends derive(Display).base() { get size() { return 1; } }',
  ],
  [
    "DM702",
    "`{0}` is the field `low` here, but Rust would read it as the argument `high`.",
    record('@display("{} {«0»}", high)', "low: number; high: number"),
  ],
  [
    "DM703",
    'This comment follows `"a"`, but belongs to `"b"`.',
    'type Two = "a" /* «@default» */ | "b";\nderive(Default).for<Two>();',
  ],
  [
    "DM703",
    'belongs to `"b"`',
    '/** @display(doc_comments) */\ntype Two = "a" «/** first */» | "b";\nderive(Display).for<Two>();',
  ],
  [
    "DM704",
    '`Login` can never be parsed: `LogIn` comes first, and has the same text, "login".',
    union('@from_str(rename_all = "lowercase")', ['"LogIn"', '«"Login"»'], "FromStr"),
  ],
  ["DM704", "has the same format", union("", ['["a", number]', '«["b", number]»'], "FromStr")],
  ["DM704", 'the same text, "C"', union('@display(rename_all = "UPPERCASE")', ['"c"', '«"c#"»'], "FromStr")],
  [
    "DM704",
    "has the same format",
    union(
      "@from_str(ignore_case)",
      ['/** @display("n{0}") */ ["a", number]', '/** @display("N{0}") */ «["b", number]»'],
      "FromStr",
    ),
  ],
  ["DM704", "takes any text", union("", ['["word", string]', '«"quit"»'], "FromStr")],
  [
    "DM705",
    'prints `secret`, which that field\'s own `@debug("<hidden>")` hides.',
    record('@debug("«{secret}»")', KEY, "Debug"),
  ],
  ["DM705", "`@debug(skip)` hides", record('@debug("«{:?}»", pin)', "/** @debug(skip) */ pin: number", "Debug")],
  ["DM705", "prints `key.secret`", record('@debug("«{key.secret}»")', `key: { ${KEY} }`, "Debug")],
  ["DM705", "prints `secret`", record('@display("{secret}") @debug(«Display»)', KEY, "Debug, Display")],
  [
    "DM705",
    "prints `pin`",
    record("", '/** @debug(skip) */ pin: number; /** @debug("«{pin}»") */ id: number', "Debug"),
  ],
  [
    "DM706",
    "`@source` has no effect: under `transparent`",
    record("@error(transparent)", "/** «@source» */ inner: Error", "Error"),
  ],
  ["DM706", "under `transparent`", record("@error(transparent)", "/** @error(«not(source)») */ inner: Error", "Error")],
  ["DM706", "stays one", record('@error("e") @error(«ignore»)', "/** @source */ inner: Error", "Error")],
  ["DM706", "no name is read", record('@from_str(«rename_all = "lowercase"»)', "x: number", "FromStr")],
  [
    "DM706",
    "no name is read",
    union('@from_str(«rename_all = "lowercase"»)', ['/** @display("x") */ "A"', '/** @display("y") */ "B"'], "FromStr"),
  ],
  ["DM706", "no name is printed", record('@display("{fooBar}", «rename_all = "snake_case"»)', "fooBar: number")],
  ["DM706", "no name is printed", record('@debug("x", «rename_all = "snake_case"»)', "x: number", "Debug")],
  [
    "DM706",
    "every variant has a format",
    union('@display(«"other"»)', ['/** @display("x") */ "a"', '/** @display("y") */ "b"']),
  ],
  [
    "DM706",
    "every variant has a format",
    union('@display("<{_variant}>", «default("?")»)', ['/** @display("x") */ "a"', '/** @display("y") */ "b"']),
  ],
  ["DM706", "no doc comment is left", union("@display(«doc_comments»)", ['/* plain */ "a"', '"b"'])],
  ["DM706", "no placeholder prints this field", record('@display("{x:x}")', '/** @display(«"{}%"») */ x: number')],
  [
    "DM706",
    "no placeholder prints this field",
    record('@display("{x.length}")', '/** @display(«separator = "+"») */ x: number[]'),
  ],
  ["DM706", "no placeholder prints this field", record('@display("fixed")', "/** @display(«opt») */ x?: number")],
  ["DM706", "replaces the list of fields", record('@debug("{x}")', '/** @debug(«"{x:x}"») */ x: number', "Debug")],
  [
    "DM706",
    "never parsed",
    record('@display("{x}")', "x: number; /** @from_str(«regex = /a/») */ y?: string", "FromStr"),
  ],
  ["DM706", "fixed letters", record("", "/** @from_str(«ignore_case») */ x: string", "FromStr")],
  ["DM706", "holds no number", record("", "/** «@repr(u8)» */ x: string")],
  [
    "DM706",
    "no part of the field's type",
    `declare const A: any, B: any;\n${record("", "/** @with(A, «B») */ x: unknown")}`,
  ],
  ["DM706", "there are none", union("", ['/** @eq(«skip») */ "a"', '"b"'], "Eq")],
  ["DM706", "gives the fields as they are", record("@into_mut(«string»)", "x: number", "IntoMut")],
  [
    "DM706",
    "another variant is the default",
    union("", ['/** @default */ "a"', '{ kind: "b"; /** @default(«1») */ x: number }'], "Default"),
  ],
  [
    "DM706",
    "a union inside another",
    `type Inner = "a" | "b";\n${union("", ["/** @is_variant(«skip») */ Inner", '"c"'], "IsVariant")}`,
  ],
  [
    "DM707",
    "`@debug` has no effect: no derive in this file reads it, and the type is not exported. Add Debug",
    record("", "/** «@debug(skip)» */ x: number"),
  ],
  ["DM705", "prints `secret`", record('@debug("{}", "key " + «secret»)', KEY, "Debug")],
  ["DM706", "no format around", union("", ['/** @display(«override»("x")) */ "a"', '"b"'])],
  ["DM706", "there are none", union("", ['/** @debug(«skip») */ "a"', '"b"'], "Debug")],
  ["DM706", "is skipped", record("", "/** @eq(skip) @ord(«reverse») */ x: number", "Ord")],
  ["DM706", "neither a stack's text", record('@error("e")', "/** «@backtrace» */ x: number", "Error")],
  [
    "DM706",
    "outermost type",
    `/** @from_str(«error = Error») */ type Inner = "a" | "b";\n${union("", ["Inner", '"c"'], "FromStr")}`,
  ],
  ["DM707", "Add Default", record("", "/** «@default(1)» */ x: number")],
  ["DM707", "Add Debug", "type One = { x: number }; // «@debug(skip)»\nderive(Clone).for<One>();"],
  [
    "DM703",
    'belongs to `"b"`',
    'type Two = "a" /* «@arbitrary»(with = () => "a") */ | "b";\nderive(Clone).for<Two>();',
  ],
  ["DM711", "Write `@debug(skip)`.", record("", "/** @example a ` b\n * «@skip» `c` */ x: number", "Debug")],
  ["DM707", "Add Error", record("", "/** «@source» */ x: Error")],
  ["DM707", "Add AddAssign", record("", "/** «@add_assign(skip)» */ x: number", "Add")],
  [
    "DM709",
    "The `clone` that `B` inherits cannot see `#y`.",
    "class A extends derive(Clone).base() { x = 1 }\nclass B extends A { «#y» = 2 }",
  ],
  ["DM708", "`@allow(DM402)` has no effect", record("@allow(«DM402»)", "x: number")],
  ...["«@allow»(dm705)", "«@allow»(705)", "«@allow» DM705", "«@allow» (DM705)", "«@alow»(DM705)"].map((tag) => [
    "DM708",
    "Write `@allow(DM705)`.",
    record(tag, "x: number"),
  ]),
  ["DM708", "Write `@allow(DM701, DM702)`.", record("«@allow»(DM701 DM702)", "x: number")],
  ...[
    ["«@serd»(skip)", "Serialize", "Write `@serde(skip)`."],
    ["«@sedre»(skip)", "Serialize", "Write `@serde(skip)`."],
    ["«@serialize»(skip)", "Serialize", "Write `@serde(skip)`."],
    ['«@deserialize»(rename="x")', "Deserialize", 'Write `@serde(rename="x")`.'],
    ["«@degub»(skip)", "Debug", "Write `@debug(skip)`."],
    ["«@dbg» skip", "Debug", "Write `@debug(skip)`."],
    ["«@hahs»(skip)", "Hash", "Write `@hash(skip)`."],
    ["«@partial_ord»(skip)", "PartialOrd", "Write `@ord(skip)`."],
    ["«@defualt» 3", "Default", "Write `@default 3`."],
    ["«@clone»(skip)", "Clone", "Clone copies every field"],
    ["«@debug»[skip]", "Debug", "Write `@debug(skip)`."],
    ['«@debug»: "***"', "Debug", 'Write `@debug("***")`.'],
    ["«@debug» skip - it is secret", "Debug", "Write `@debug(skip)`."],
    ["«@serde» skip because it is secret", "Serialize", "Write `@serde(skip)`."],
    ['@example "abc" «@serde»(skip)', "Serialize", "Move it before the example."],
    ["@example 3 «@debug»(skip)", "Debug", "Move it before the example."],
  ].map(([tag, derive, text]) => ["DM711", text, record("", `/** ${tag} */ x: number`, derive)]),
  ["DM705", "prints `secret`", record('@debug("{}", «self.secret»)', KEY, "Debug")],
  ["DM705", "prints `secret`", record('@debug("{«this.secret»}")', KEY, "Debug")],
  ["DM705", "prints `key.secret`", record('@debug("{«self.key.secret»}")', `key?: { ${KEY} }`, "Debug")],
  ["DM705", "prints `key.secret`", record('@debug("{}", "a" + «key.secret»)', `key: { ${KEY} }`, "Debug")],
  ["DM705", "prints `secret`", record('@display("{self.secret}") @debug(«Display»)', KEY, "Debug, Display")],
  [
    "DM705",
    "prints `#pin`",
    '/** @debug("{}", «this.#pin») */\nclass A extends derive(Debug).base() { /** @debug(skip) */ #pin = 1 }',
  ],
  ["DM711", "Write `@default(0)`.", record("", "\n// «@Default»(0)\nx: number", "Default")],
  ["DM701", "Write `name`.", row('@display("{}", all.length > 0 ? user.«nmae» : "")')],
  ["DM701", "For a precision, write `:.2`.", record('@display("{n«.2»}")', "n: number")],
  ["DM706", "Add `@serde(default)`.", record("", "/** «@default(3)» */ x: number", "Deserialize")],
  ["DM706", "another default", record("", "/** «@default(3)» @serde(default_value = 4) */ x: number", "Deserialize")],
  [
    "DM706",
    "Move it directly above the type `One`.",
    'type One = { a: 1 };\n/** «@serde(rename_all = "UPPERCASE")» */\nexport const One = derive(Serialize).for<One>();',
  ],
  [
    "DM706",
    "Move it directly above the type `One`.",
    '/** «@display("<{a}>")» */\nconst other = 1;\ntype One = { a: 1 };\nderive(Display).for<One>();',
  ],
])("%s: %s", (code, text, marked) => {
  const source = marked.replace(/[«»]/g, "");
  const found = warningsOf(source);
  expect(found.map(({ about, span }) => [about.code, span.start, span.end])).toEqual([
    [code, marked.indexOf("«"), marked.indexOf("»") - 1],
  ]);
  expect(warningOf(found[0]).message).toContain(text);
});

test.each([
  ["a cast", row('@display("{}", (user as any).age)')],
  ["a narrowed value", row('@display("{}", "age" in user ? user.age : 0)')],
  ["a parameter with a field's name", row('@display("{}", [{ age: 1 }].map((user) => user.age))')],
  ["what every object has", row('@display("{user.toString()} {user.constructor.name} {pair.0} {pair.length}")')],
  ["a property of one member", record('@display("{x.a}")', "x: { a: 1 } | { b: 2 }")],
  ["an index signature", record('@display("{x.b}")', "x: { a: 1; [key: string]: number }")],
  ["an unread parent", `interface Sub extends Response { a: 1 }\n${record('@display("{x.b}")', "x: Sub")}`],
  [
    "a type parameter",
    '/** @display("{x.b}") */\ntype One<T extends { a: 1 }> = { x: T };\nderive(Display).for<One<any>>();',
  ],
  [
    "what only `alt` uses",
    '/** @display("-", alt = "{x}") */\ntype One = { /** @display("{}!") */ x: 1 };\nconst { display } = derive(Display).for<One>();',
  ],
  [
    "a faulty type that no derive needs",
    `type Loop = [Loop & Loop][0];\n${record('@display("{}", String(x.a.b))', "x: { a: Loop }")}`,
  ],
  [
    "a subclass that serves itself",
    "class A extends derive(Clone, Eq).base() { x = 1 }\nclass B extends derive(Clone).base(A) { #y = 2; equals() { return true; } }",
  ],
  ["the tag", union('@display("{self.kind}")', ['{ kind: "a" }', '{ kind: "b" }'])],
  [
    "derived and private members",
    '/** @display("{self.toDebugString()} {self.half()}") */\nclass A extends derive(Display, Debug).base() { x = 1; private half() { return 1; } }',
  ],
  [
    "an error's own properties",
    `class A extends derive(Error).base() { x = 1 }\n${record('@display("{a.message}")', "a: A")}`,
  ],
  ["a variable that is narrowed", `${USER}const age = (user: User) => "age" in user && format("{user.age}");`],
  ["a number beside thiserror's notation", record('@display("{0} {}", .y)', "x: number; y: number")],
  ["a number that means the same in Rust", record('@display("{} {0}", x)', "x: number")],
  [
    "a comment after the bar, or at the start of a line",
    'type Two =\n  /* @display("x") */ | "a" | /* @display("y") */ "b";\nderive(Display).for<Two>();',
  ],
  ["prose before a bar", 'type Two = "a" /* or, see @ada */ | "b";\nderive(Display).for<Two>();'],
  ["names that differ in case", union("", ['"a"', '"A"'], "FromStr")],
  ["a catch-all that comes last", union("", ['"quit"', '["count", number]', '["word", string]'], "FromStr")],
  [
    "a variant that has an alias",
    union('@from_str(rename_all = "lowercase")', ['"A"', '/** @from_str(alias = "b") */ "a"'], "FromStr"),
  ],
  ["what is not the secret itself", record('@debug("{id} {secret.length}")', KEY, "Debug")],
  ["a secret under Display", record('@display("{secret}")', KEY, "Display, Debug")],
  ["options that only say what holds", record("@into(owned)", "x: number", "Into")],
  ["an exported type", `export type Outer = { one: One };\n${record("", "/** @debug(skip) */ x: number")}`],
  ["a type in a list of exports", `${record("", "/** @debug(skip) */ x: number")}\nexport type { One };`],
  ["an attribute that `{:?}` reads", `type Key = { ${KEY} };\n${record('@display("{key:?}")', "key: Key")}`],
  ["other people's tags", record("@allow(admin) @allow me", "/** @source the census\n @default 3 */ x: number")],
  [
    "an inherited field's format",
    `interface Base { /** @display("{}%") */ x: number }\n/** @display("{y}") */ interface One extends Base { y: number }\nderive(Display).for<One>();`,
  ],
  [
    "near misses that no listed derive would read",
    record("", "/** @serd(skip) @hahs(skip) @defualt 3 */ x: 1", "Debug"),
  ],
  [
    "prose that is near an attribute",
    record(
      "",
      `/** @order(1) @serve(port) @has(x) @defaultValue 3 \`@serd(skip)\`
        * @debug only in tests
        * @serde default is fine here
        * @example "a @serde(skip)"
        * @example @serde(skip) */ x: number`,
      "Debug, Default, Ord, Hash, Serialize",
    ),
  ],
  ["a default that @serde asks for", record("@serde(default)", "/** @default(3) */ x: number", "Deserialize")],
  [
    "a default inside a field's default",
    record("", "/** @serde(default) */ x: { /** @default(3) */ y: number }", "Deserialize"),
  ],
  ["the statement of a type written in place", '/** @display(uppercase) */\nconst A = derive(Display).for<"a">();'],
  ["what is not the secret, through self", record('@debug("{self.id} {self.secret.length}")', KEY, "Debug")],
  [
    "a branch that is for another variant",
    union('@display("{}", typeof v === "string" ? v.length : v.toFixed())', [
      '{ kind: "a"; v: string }',
      '{ kind: "b"; v: number }',
    ]),
  ],
  ["@allow in the same comment", row('@display("{user.nmae}") @allow(DM702, DM701)')],
  ["@allow on the type", union('@from_str(rename_all = "lowercase") @allow(DM704)', ['"A"', '"a"'], "FromStr")],
  ["@allow on a statement", `${USER}declare const user: User;\n// @allow(DM701)\nformat("{user.nmae}");`],
])("there is no warning for %s", (_, source) => {
  expect(warningsOf(source).map(({ about }) => about.text)).toEqual([]);
});

test("@allow silences one code, in one place", () => {
  const other = '\n/** @display("{user.nmae}") @allow(DM702) */ type B = { user: User };\nderive(Display).for<B>();';
  const { warnings } = expand(withImport(row('@display("{user.nmae}") @allow(DM701)') + other));
  expect(warnings).toMatchObject([{ code: "DM701", line: 5, column: 21 }]);
});

test("a mistake in a file that does not use the macro is told at the call", () => {
  const folder = sourcesIn({
    "row.ts": `${USER}/** @display("{user.nmae}") */\nexport type Row = { user: User };`,
    "main.ts": 'import type { Row } from "./row";\nderive(Display).for<Row>();',
  });
  expect(expandFile(path.join(folder, "main.ts")).warnings).toMatchObject([{ code: "DM701", line: 2, column: 1 }]);
});

test("a field that another file hides is a secret too", () => {
  const folder = sourcesIn({
    "key.ts": `export type Key = { ${KEY} };`,
    "main.ts": `import type { Key } from "./key";\n${record('@debug("{key.id} {key.secret}")', "key: Key", "Debug")}`,
  });
  expect(expandFile(path.join(folder, "main.ts")).warnings).toMatchObject([{ code: "DM705", line: 2, column: 22 }]);
});

test("the manual, the fixtures and the examples get no warning", () => {
  const files = ["__fixtures__", "examples/layered-errors"]
    .flatMap((folder) =>
      fs.readdirSync(path.join(root, folder), { recursive: true }).map((name) => path.join(root, folder, name)),
    )
    .filter((name) => /\.tsx?$/.test(name));
  const warnings = [
    ...examples.flatMap(({ code }) => warningsOf(code)),
    ...files.flatMap((name) => analyze(fs.readFileSync(name, "utf8"), name, nodePlatform).expansion.problems.warnings),
  ];
  expect(warnings.map((each) => warningOf(each).text)).toEqual([]);
});
