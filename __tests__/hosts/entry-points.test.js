const { execFileSync } = require("node:child_process");
const { SourceMap } = require("node:module");
const { expand } = require("derive.macro/expand");
const loader = require("derive.macro/loader");
const { withDerive } = require("derive.macro/next");
const { root } = require("../support/folders");

const SOURCE = `import { derive, Display } from "derive.macro";
/**
 * @display("{}",
 *   risky(a))
 */
type A = { a: number };
export const A = derive(Display).for<A>();
function risky(a: number) { return a; }`;

test.each([
  ["commonjs", 'const { derive, format, Display, default: first } = require("derive.macro");'],
  ["module", 'import first, { derive, format, Display } from "derive.macro";'],
])("reached unexpanded as %s, the exports say how to set the macro up", (type, imported) => {
  const script = `${imported} for (const run of [first, derive, format, Display]) try { run(); } catch (error) { console.log(error.message); }`;
  const printed = execFileSync(process.execPath, [`--input-type=${type}`, "-e", script], {
    cwd: root,
    encoding: "utf8",
  });
  expect(printed.match(/built without the macro.*babel-plugin-macros.*withDerive/g)).toHaveLength(4);
});

test("expand gives the same code and map wherever the file is", () => {
  expect(expand(SOURCE, { filename: "/one/place/a.ts" })).toEqual(expand(SOURCE, { filename: "another/a.ts" }));
});

test("expand leaves other macros alone", () => {
  expect(expand('import css from "styles.macro";\ncss`a`;').code).toContain('import css from "styles.macro"');
});

test("the source map sends an attribute's expression to its place in the comment", () => {
  const { code, map } = expand(SOURCE);
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("risky(value.a)"));
  expect(new SourceMap(map).findEntry(line, lines[line].indexOf("risky"))).toMatchObject({
    originalLine: 3,
    originalColumn: 5,
  });
});

test("the loader passes on a file that does not mention the macro, without parsing it", () => {
  const callback = jest.fn();
  loader.call({ resourcePath: "/a.ts", callback }, "not ( a program", "its map");
  expect(callback).toHaveBeenCalledWith(null, "not ( a program", "its map");
});

test("under Next.js, a warning is kept by one compiler, and an error once by each", () => {
  const compile = (name) => {
    const problems = () => ["ours [DM701]", "ours [DM701]", "theirs", "theirs"].map((text) => new Error(text));
    const compilation = { errors: problems(), warnings: problems() };
    const afterCompile = { tap: (_, listener) => listener(compilation) };
    withDerive({}).webpack({}).plugins[0].apply({ options: { name }, hooks: { afterCompile } });
    return [compilation.errors.length, compilation.warnings.length];
  };
  expect(["server", "client", "server"].map(compile)).toEqual([
    [3, 3],
    [3, 2],
    [3, 3],
  ]);
});

test("withDerive keeps the user's own rules and webpack function, in every form of config", async () => {
  const own = {
    turbopack: { rules: { "*.svg": "theirs" } },
    webpack: (config) => ({ ...config, name: "theirs" }),
    basePath: "/shop",
  };
  for (const config of [withDerive(own), withDerive(() => own)(), await withDerive(async () => own)()]) {
    expect([config.basePath, Object.keys(config.turbopack.rules).length]).toEqual(["/shop", 2]);
    expect(config.webpack({ module: { rules: ["first"] } })).toMatchObject({
      name: "theirs",
      module: { rules: ["first", { enforce: "pre" }] },
    });
  }
});
