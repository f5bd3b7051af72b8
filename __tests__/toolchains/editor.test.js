const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { DERIVES } = require("../../dist/derives");
const { evaluate } = require("../support/compile");
const { root } = require("../support/folders");

const OPERATORS = "Add Sub BitAnd BitOr BitXor Mul Div Rem Shl Shr"
  .split(" ")
  .flatMap((name) => [name, `${name}Assign`]);
const ON_RECORDS = `${OPERATORS}, Not, Neg, Sum, Product, Eq, Ord, Hash, Clone, Default, Debug, Constructor, From, Into`;
const NOTATIONS = "Binary, Octal, LowerHex, UpperHex, LowerExp, UpperExp";
const ON_WRAPPERS = "AsRef, AsMut, Deref, DerefMut, IntoMut";
const ON_LISTS = "Index, IndexMut, IntoIterator, Pointer";
const ON_DATA = "Serialize, Deserialize, JsonSchema, Arbitrary, Validate, FromForm";

/** The types that the examples in doc comments speak of. Between them they have every derive. */
const PRELUDE = `import { derive, format, ${DERIVES.names} } from "derive.macro";
  type Point = { x: number; y: number };
  const Point = derive(${ON_RECORDS}, ${ON_DATA}).for<Point>();
  type Id = number;
  const Id = derive(${NOTATIONS}, PartialEq, PartialOrd).for<Id>();
  type Level = "info" | "warn";
  const Level = derive(Display, FromStr, TryFrom, Variants, Constructor).for<Level>();
  type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
  const Shape = derive(Constructor, IsVariant, Unwrap, TryUnwrap, TryInto, Match, Variants).for<Shape>();
  type Step = ["move", number, number] | { kind: "stop" };
  const Step = derive(Constructor).for<Step>();
  type Stack = { items: number[] };
  const Stack = derive(${ON_WRAPPERS}, ${ON_LISTS}).for<Stack>();
  type Visit = { at: Date };
  const Visit = derive(${ON_DATA}).for<Visit>();
  type LoadError =
    /** @error("offline") */
    | { kind: "offline"; source: Error }
    /** @error("status {code}") */
    | { kind: "status"; code: number };
  const LoadError = derive(Error, Chain).for<LoadError>();
  class Cents extends derive(${ON_RECORDS}, ${NOTATIONS}, ${ON_WRAPPERS}, ${ON_DATA}, Display, FromStr, PartialOrd).base() {
    constructor(public value: number) { super(); }
  }
  class Queue extends derive(${ON_LISTS}).base() { constructor(public items: number[]) { super(); } }
  /** @error("too slow") */
  class Timeout extends derive(Error).base() {}
  enum Color { Red, Blue }
  const SIZES = ["S", "L"] as const;
  const position = { x: 6, y: 4 }, total = new Cents(6), circle = Shape.Circle({ radius: 2 }), shapes: Shape[] = [circle];
`;

const FILE = path.join(root, "editor.ts").replaceAll(path.sep, "/");
let [text, version] = ["", 0];
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => String(name === FILE ? version : 0),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : ts.sys.readFile(name)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts", "lib.webworker.d.ts"],
    types: [],
    paths: { "derive.macro": [path.join(root, "dist/index.d.ts")] },
  }),
});

function open(code) {
  [text, version] = [PRELUDE + code, version + 1];
}

function hoverAt(offset) {
  const { displayParts, documentation, tags = [] } = service.getQuickInfoAtPosition(FILE, offset);
  return {
    type: ts.displayPartsToString(displayParts).replace(/\s+/g, " "),
    isExplained: documentation.length > 0 && tags.some(({ name }) => name === "example"),
  };
}

function errorsIn(code) {
  open(code);
  return service
    .getSemanticDiagnostics(FILE)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

test("every export has a description and an example", () => {
  open("");
  const names = ["derive", "format", ...DERIVES.names];
  expect(names.filter((name) => !hoverAt(text.search(new RegExp(`\\b${name}\\b`))).isExplained)).toEqual([]);
});

test("so has every member, in a hover that is short", () => {
  const owners = "Point Id Level Shape Step Stack Visit LoadError Cents total Queue.prototype derive(Eq)".split(" ");
  open(owners.map((owner) => `${owner}.x;`).join("\n"));
  const argumentsOf = (name) => (name === "match" ? "circle, { _: () => 0 }" : "");
  const calls = owners.flatMap((owner) => {
    const { entries } = service.getCompletionsAtPosition(FILE, text.lastIndexOf(`${owner}.x;`) + owner.length + 1, {});
    const isOurs = ({ name }) =>
      /^\w+$/.test(name) && !(name in Function.prototype) && !/^(prototype|value|items)$/.test(name);
    return entries.filter(isOurs).map(({ name }) => `${owner}.${name}(${argumentsOf(name)})`);
  });
  open(calls.join(";\n"));
  const hovers = calls.map((call) => ({
    call,
    ...hoverAt(text.indexOf(call, PRELUDE.length) + call.lastIndexOf(".") + 1),
  }));
  expect(hovers.length).toBeGreaterThan(130);
  expect(hovers.filter(({ type, isExplained }) => !isExplained || type.length > 260)).toEqual([]);
});

test("a companion and its `match` show plain types", () => {
  open("Level; Shape.match;");
  expect(hoverAt(PRELUDE.length).type).toMatch(/^const Level: Companion<("\w+"( \| )?){5}, Level>$/);
  expect(hoverAt(text.length - 2).type).toBe("(property) match: MatchFunction<Shape, unknown>");
});

test.each([
  ["{ circle: () => 1 }", /Property 'square' is missing .* 'MissingArms<"square">'\.$/],
  ["{}", /is missing the following properties .*: circle, square$/],
  ["{ cirle: () => 1, _: () => 0 }", /no variant has this name/],
  ["{} as { circle?: () => 1; square?: () => 1; _?: () => 1 }", /MissingArms<"circle" \| "square">/],
])("the arms %s give one short error", (arms, expected) => {
  const errors = errorsIn(`Shape.match(circle, ${arms});`);
  expect(errors).toEqual([expect.stringMatching(expected)]);
  expect(errors[0].length).toBeLessThan(700);
});

test("each example in a doc comment type-checks, and gives what it says", () => {
  const folder = path.join(root, "src/api");
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /^(exports|typings).*\.ts$/.test(name));
  const sources = files.map((name) => fs.readFileSync(path.join(folder, name), "utf8")).join("");
  const examples = new Set(Array.from(sources.matchAll(/@example[\s*]+(.+?)(?: \*\/)?$/gm), ([, example]) => example));
  const code = [...examples].map((each) => `${each.replace(/^(.+) \/\/ (.+)$/, "check($1, $2)")};`).join("\n");
  expect(examples.size).toBeGreaterThan(150);
  expect(errorsIn(`declare function check(actual: unknown, expected: unknown): void;\n${code}`)).toEqual([]);
  evaluate(PRELUDE + code, "editor.ts", { check: (actual, expected) => expect(actual).toEqual(expected) });
});
