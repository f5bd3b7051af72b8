const { SourceMap } = require("node:module");
const { expand } = require("../../dist/hosts/expand");
const { evaluate, expanded, withImport } = require("../support/compile");

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const widest = (code) => Math.max(...code.split("\n").map((line) => line.length));

test("a wide type has no long line, and its functions still work", () => {
  const source = `type Name = ${times(80, (index) => `"name${index}"`).join(" | ")};
    type Wide = { name: Name; ${times(80, (index) => `field${index}: number`).join("; ")} };
    export const Wide = derive(Debug, Eq, Clone, Hash, Ord, Serialize, Deserialize).for<Wide>();`;
  const value = { name: "name7", ...Object.fromEntries(times(80, (index) => [`field${index}`, index])) };
  const { Wide } = evaluate(source);
  expect(widest(expand(withImport(source), { helpers: "shared" }).code)).toBeLessThan(140);
  expect(Wide.debug(value)).toBe(`Wide { name: Name7, ${times(80, (index) => `field${index}: ${index}`).join(", ")} }`);
  expect(Wide.equals(Wide.deserialize(Wide.serialize(value)), Wide.clone(value))).toBe(true);
});

const WORDS = times(30, (index) => `word${index}`).join(" ");
const TRUTHS = times(12, (index) => `${index} < Number.MAX_SAFE_INTEGER`).join(" && ");

test.each([
  ["a template with lines of its own", `${TRUTHS} && [() => { return \`a\n  b\${1}\nc\`; }][0]()`],
  ["a string with escapes", `"${times(40, (index) => `\\u0041\\\\ \\,${index}`).join("")}"`],
  ["a string whose length is taken", `"${WORDS}".length`],
  ["a tagged template", `String.raw\`${times(30, (index) => `\\n \${${index}}`).join("")}\``],
  ["a chain with a line comment", `${TRUTHS} // and more\n && ${TRUTHS}`],
  ["an array with a hole", `[${times(60, String)}, , 1]`],
  ["a chain of choices", `${times(12, (index) => `Math.max(${index}, 0) > 9 ? "${index}" : `).join("")}null`],
  ["an arrow function", `((a = () => 1) => ({ a: a(), b: "${WORDS}" }).a)()`],
  ["an arrow function with a comment before its arrow", `((a, b) /* c */ => a + b + "${WORDS}".length)(1, 2)`],
])("wrapping keeps the value of %s", (_, code) => {
  expect(evaluate(`export const value = ${code};\nformat("");`).value).toEqual(new Function(`return ${code}`)());
});

test("a small object stands on one line", () => {
  expect(expanded('const a = {\nb: 1, c: [{ d }] };\nformat("");')).toContain("{ b: 1, c: [{ d }] }");
});

test("the source map follows code to its new line", () => {
  const { code, map } = expand(withImport(`format("");\nconst a = ${TRUTHS} &&\n  last;`));
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("last"));
  expect(lines[line]).toBe("  last;");
  expect(new SourceMap(map).findEntry(line, 2)).toMatchObject({ originalLine: 2, originalColumn: 2, name: "last" });
});
