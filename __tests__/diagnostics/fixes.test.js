const { expanded } = require("../support/compile");

/** The first problem of a source, if it has one. */
function problemOf(source) {
  try {
    expanded(source);
    return undefined;
  } catch (error) {
    if (error.name !== "MacroError") throw error;
    const [, line, column, code, carets, fix] = /^input.ts:(\d+):(\d+):.*\[(DM\d+)\][^]*?\| +(\^+)[^]*?Fix: (.*)/m.exec(
      error.message,
    );
    const start = source
      .split("\n")
      .slice(0, line - 1)
      .reduce((sum, each) => sum + each.length + 1, column - 1);
    return { code, fix, start, end: start + carets.length, message: error.message };
  }
}

/** Does what a fix says, if it spells out code. */
function applied(source, { fix, start, end }) {
  const [, verb, code] = /^(Write|Name it:|Give it one:) `([^`]+)`/.exec(fix) ?? [];
  if (!code || code.includes("…")) return undefined;
  const put = (text, to = end) => source.slice(0, start) + text + source.slice(to);
  if (code.startsWith(".for")) return source.replace(/\.for<.*>\(\)/, code);
  if (verb === "Give it one:") return source.replace(/^(type|interface) T\b/m, `${code}\n$&`);
  if (code.startsWith("derive(")) return put(code.slice("derive(".length, -1));
  if (code.startsWith("@")) return put(code, source.indexOf(" */", start));
  return put(code, start + (/^\w+(?= =)/.exec(source.slice(start))?.[0].length ?? end - start));
}

const on = (attribute, body, derives) => `/** ${attribute} */\ntype T = ${body};\nderive(${derives}).for<T>();`;

test.each([
  ["DM110", 'const { dispaly } = derive(Display).for<"a">();'],
  ["DM205", on("", '{ a: 1; b: "x" } | { a: 2; b: "y" }', "IsVariant")],
  ["DM209", "enum Color { Red }\nderive(IsVariant).for<Color>();"],
  ["DM209", `enum Op { Push, Pop }\n${on("", "{ op: Op.Push } | { op: Op.Pop }", "Match")}`],
  ["DM302", on('@dispaly("{x}")', "{ x: number }", "Display")],
  ["DM303", on('#[display("{x}")]', "{ x: number }", "Display")],
  ["DM304", on('@display "{x}"', "{ x: number }", "Display")],
  ["DM304", on("@from_str ignore_case", '"a" | "b"', "FromStr")],
  ["DM305", on('@display(fmt = "{}", "x")', "{ x: number }", "Display")],
  ["DM305", on("@into(owned(types(bigint)))", "{ x: number }", "Into")],
  ["DM306", on('@display(rename_al = "lowercase")', '"a" | "b"', "Display")],
  ["DM306", on("@from_str(ignore_cas)", '"a" | "b"', "FromStr")],
  ["DM311", on('@display(rename_all = "title case")', '"a" | "b"', "Display")],
  ["DM402", on('@display("{widht}")', "{ width: number }", "Display")],
  ["DM402", on('@display("{widht:>4}")', "{ width: number }", "Display")],
  ["DM408", on("", "{ x: number; y: string }", "Display")],
  ["DM408", on("", '{ "a-b": number; y: number }', "LowerHex")],
  ["DM408", on("", "{ name: string; mask: number }", "Binary")],
  ["DM408", on("", "{ a: 1; b: 2; c: 3; d: number; e: number }", "Display, FromStr")],
  ["DM504", on("@from_str(error = (failure) => new RangeError(failure.message))", "[number]", "FromStr")],
  ["DM504", on("@from_str(error = (failure): string[] => [failure.message])", "[number]", "FromStr")],
  ["DM504", on("@try_into(error = String)", '["a", number] | ["b"]', "TryInto")],
])("the fix of %s builds: %s", (code, source) => {
  const problem = problemOf(source);
  expect(problem.code).toBe(code);
  expect(problemOf(applied(source, problem))?.message).toBeUndefined();
});

const INNER =
  "type Inner = { n: number[] };\nconst Inner = derive(Deref, DerefMut, AsRef, From, Index, IntoIterator).for<Inner>();";
const SHAPES = {
  type: "/** MARK */ type T = { a: Inner };",
  numbers: "/** MARK */ type T = { a: number; b: bigint };",
  field: "type T = { /** MARK */ a: Inner; b?: string[] };",
  pair: "type T = { /** MARK */ a: number[]; b: Inner };",
  element: "type T = [/** MARK */ Inner, number[]];",
  variant: 'type T = | /** MARK */ { kind: "a"; a: Inner } | { kind: "b"; b: number[] };',
  hidden: "class T { /** MARK */ private a!: Inner; b = [1]; }",
};

describe.each([
  ["From", "@from(forward)", ["type", "numbers", "field"]],
  ["Into", "@into(skip)", ["field", "element", "hidden"]],
  ["IntoMut", "@into", ["field", "element", "hidden"]],
  ["AsRef", "@as_ref(forward)", ["type", "field", "hidden"]],
  ["AsMut", "@as_mut(skip)", ["pair", "element"]],
  ["Deref", "@deref", ["field", "element", "hidden"]],
  ["Deref", "@deref(forward)", ["type", "field", "element", "variant", "hidden"]],
  ["DerefMut", "@deref_mut(forward)", ["type", "variant"]],
  ["Index", "@index", ["pair", "hidden"]],
  ["IntoIterator", "@into_iterator(skip)", ["pair", "element"]],
  ["Mul", "@mul(forward)", ["numbers"]],
  ["Unwrap", "@unwrap(skip)", ["variant"]],
  ["IsVariant", "@is_variant", ["variant"]],
])("%s under %s", (derive, mark, shapes) => {
  test.each(shapes)("asks for a type argument that builds: %s", (shape) => {
    const sources = [derive, `${derive}<symbol>`].map(
      (listed) => `${INNER}\n${SHAPES[shape].replace("MARK", mark)}\nderive(${listed}).for<T>();`,
    );
    const refused = sources.map((source) => [source, problemOf(source)]).filter(([, problem]) => problem);
    expect(refused.length).toBeGreaterThan(0);
    for (const [source, problem] of refused) {
      expect(problem.code).toMatch(/DM50[45]/);
      expect(problemOf(applied(source, problem))?.message).toBeUndefined();
    }
  });
});

test.each([
  ["Keep one of the two", on("@from(number) @from(forward)", "{ x: bigint }", "From"), "@from(number) ", ""],
  ["Keep one of the two", on("@from @from(number)", "{ x: number }", "From"), "@from ", ""],
  ["Mark one with `@from(skip)`", on("", '["a", number] | ["b", number]', "From"), '["b"', '/** @from(skip) */ ["b"'],
  ["Make the field optional", on("", "{ /** @display(opt) */ x: number }", "Display"), "x:", "x?:"],
  ["Add `{at.y}`", on('@display("{at.x}")', "{ at: { x: number; y: number } }", "FromStr"), '}")', '} {at.y}")'],
  [
    "give that field a format of its own with `opt`",
    on('@display("{at.x}")', "{ at?: { x: number } }", "FromStr"),
    '.x}") */\ntype T = {',
    '}") */\ntype T = { /** @display("{at.x}", opt) */',
  ],
  ["Put fixed text before", on("", '| /** @display("{t}+") */ { kind: "a"; t: T } | "b"', "FromStr"), "{t}+", "({t}+"],
  ["Leave out the `d`", on('@display("{x:d}")', "{ x: number }", "Display"), ":d", ":"],
  ["reach it as `self._name`", on('@display("{_name}")', "{ _name: string }", "Display"), "{_name}", "{self._name}"],
])("the advice to %j builds", (advice, source, before, after) => {
  expect(problemOf(source).fix).toContain(advice);
  expect(problemOf(source.replace(before, after))?.message).toBeUndefined();
});
