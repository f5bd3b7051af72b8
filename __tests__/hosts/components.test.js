const { SourceMap } = require("node:module");
const { expandModule } = require("../../dist/hosts/shared/expand-module");

const FORMAT = 'import { format } from "derive.macro"';
const DERIVE = 'import { derive, Debug } from "derive.macro"';
const USE = 'const shown = format("{:?}", text)';
const POINT = "type Point = { x: string }";
const COMPANION = "const Point = derive(Debug).for<Point>(), shown = Point.debug({ x: text })";
const MARKUP = "<template><p>😀 {{ shown }}</p></template>";
const SCRIPTS = /(?<=<script[^>]*>)[^]*?(?=<\/script>)/g;

const outer = (code) => `<script lang="ts">${code}</script>`;
const setup = (code) => `<script setup lang="ts">${code}</script>`;

/** Runs the scripts as Vue would: the outer one first, and the other in a scope inside it. */
function shownBy(component) {
  const scripts = [...component.matchAll(/<script( setup)?[^>]*>([^]*?)<\/script>/g)];
  const codeOf = (isSetup) => scripts.find((script) => Boolean(script[1]) === isSetup)?.[2] ?? "";
  const { code } = require("esbuild").transformSync(`${codeOf(false)}\n;{${codeOf(true)}\n;done(shown)}`, {
    loader: "ts",
  });
  let shown;
  new Function("text", "done", code)("a", (value) => (shown = value));
  return shown;
}

test.each([
  ["one script on one line", [setup(`${FORMAT}; ${USE}`)], '"a"'],
  ["an import that ends its script", [outer(FORMAT), setup(USE)], '"a"'],
  ["a comment that ends its script", [outer(`${FORMAT} // why`), setup(USE)], '"a"'],
  ["a first script with no code", [outer("/* none */ // yet\n"), setup(`${FORMAT}\n${USE}`)], '"a"'],
  ["a type in the first script", [outer(`${DERIVE}\n${POINT}`), setup(COMPANION)], 'Point { x: "a" }'],
  ["a tag that ends on a line of its own", [outer(FORMAT), `<script setup\n>${USE}</script>`], '"a"'],
  ["one name in both scripts", [outer(`${FORMAT}\n${USE}`), setup(`${FORMAT}\n${USE}`)], '"a"'],
  [
    "the setup script first",
    [setup(`${FORMAT}\n${USE} + other`), outer(`${FORMAT}\nconst other = format("{:x}", 10)`)],
    '"a"a',
  ],
])("a component with %s runs, and its markup keeps its text and its place in the map", (_, scripts, shown) => {
  const source = `<!-- top -->\n${scripts.join("\n")}\n${MARKUP}`;
  const { code, map } = expandModule(source, "/a.vue").output;
  expect(code.replace(SCRIPTS, "")).toBe(source.replace(SCRIPTS, ""));
  expect(shownBy(code)).toBe(shown);
  const lastLine = (text) => text.split("\n").length - 1;
  const column = MARKUP.indexOf("shown");
  expect(new SourceMap(map).findEntry(lastLine(code), column)).toMatchObject({
    originalLine: lastLine(source),
    originalColumn: column,
  });
  expect([map.sources, map.sourcesContent]).toEqual([["/a.vue"], [source]]);
});

test("a mistake in a script that is expanded apart is reported at its line", () => {
  const source = `${setup(`${FORMAT}\n${USE}`)}\n${outer(`${FORMAT}\nformat("{")`)}`;
  expect(expandModule(source, "/a.vue").error.message).toContain("a.vue:4:");
});

test("two scripts on one line are one program", () => {
  expect(shownBy(expandModule(outer(FORMAT) + setup(USE), "/a.vue").output.code)).toBe('"a"');
});
