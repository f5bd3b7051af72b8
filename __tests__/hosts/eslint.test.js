const { spawnSync } = require("node:child_process");
const path = require("node:path");
const js = require("@eslint/js");
const typescript = require("typescript-eslint");
const derive = require("../../dist/hosts/eslint");
const { withImport } = require("../support/compile");
const { root } = require("../support/folders");
const { sourcesIn } = require("../support/modules");

const one = (attribute, fields = "width: number", derives = "Display") =>
  `/** ${attribute} */\ntype One = { ${fields} };\nexport const One = derive(${derives}).for<One>();`;

describe.each(["eslint", "eslint9"])("under %s", (name) => {
  const { Linter } = require(name);
  const rules = Object.entries(js.configs.recommended.rules);
  const known = require(`${name}/use-at-your-own-risk`).builtinRules;
  const core = { rules: Object.fromEntries(rules.filter(([rule]) => known.has(rule))) };
  const config = [core, ...typescript.configs.recommended, derive.configs.recommended];
  const lint = (source, filename = "input.ts", cwd = root) =>
    new Linter({ cwd }).verify(withImport(source), config, path.join(cwd, filename));

  test("an error and a warning are each reported inside the comment", () => {
    const source = `${one('@display("{at.lien}")', "at: { line: number }")}\nexport const text = format("{} {}", 1);`;
    expect(lint(source)).toMatchObject([
      {
        ruleId: "derive/warnings",
        severity: 1,
        line: 1,
        column: 19,
        endColumn: 23,
        message: expect.stringMatching(/`lien`.*\[DM701\]$/),
      },
      {
        ruleId: "derive/errors",
        severity: 2,
        line: 4,
        column: 32,
        endColumn: 34,
        message: expect.stringContaining("[DM403]"),
      },
    ]);
  });

  test("a byte order mark and CRLF move nothing", () => {
    const [{ line, column, suggestions }] = lint(`\uFEFF// 😀\r\n${one('😀 @display("{widht}")')}`);
    expect([line, column, suggestions[0].fix.range]).toEqual([2, 19, [25, 30]]);
  });

  test.each([
    [one('@display("{widht}")'), '@display("{width}")'],
    [one('@display("{at.lien}")', "at: { line: number }"), "{at.line}"],
    [one('@display("{} {0}", y)', "x: number; y: number"), '"{} {x}"'],
    [one('@dispaly("{width}")'), '/** @display("{width}") */'],
    [one('#[display("{width}")]'), '/** @display("{width}") */'],
    [one('@display "{width}"'), '/** @display("{width}") */'],
    [one('@display(fmt = "{}", "width")'), '/** @display("{}", width) */'],
    [one('@display(rename_al = "lowercase")', ""), '(rename_all = "lowercase")'],
    [one('@debug(rename_all = "kebab_case")', "x: 1", "Debug"), '"kebab-case"'],
    [one("@mul(forward)", "x: number", "Mul"), 'derive(Mul<"forward">)'],
  ])("the suggestion for %j mends it", (source, mended) => {
    const ours = (text) => lint(text).filter(({ ruleId }) => ruleId.startsWith("derive/"));
    const [{ range, text }] = ours(source).map(({ suggestions }) => suggestions[0].fix);
    const changed = source.slice(0, range[0]) + text + source.slice(range[1]);
    expect(changed).toContain(mended);
    expect(ours(changed)).toEqual([]);
  });

  test("a name that only an attribute or a format uses is used, and no other", () => {
    const source = `import { Money, type Cents } from "./money";
      const LIMIT = 8, width = 1, word = 2, start = 3;
      const half = (count: number) => count / 2, zero = () => 0;
      type Wide = bigint;
      /** @display("word {LIMIT} {width} {price} {}", format("{}", half(width as Cents))) */
      type One = { /** @serde(default = zero) @default start */ width: number; /** @with(Money) */ price: unknown };
      export const One = derive(Display, Default, Deserialize).for<One>();
      /** @from(Wide) */
      type Count = { count: number };
      export const Count = derive(From<bigint>).for<Count>();
      export function greet(name: string, digits: number, spare: number) {
        let mark = "!";
        if (digits) mark = "?";
        return format("{name:digits$}{mark}");
      }`;
    expect(lint(source).map(({ message }) => message.split(" ")[0])).toEqual(["'width'", "'word'", "'spare'"]);
  });

  test("an error does not make the names beside it unused", () => {
    const source = `const half = (count: number) => count / 2;\n${one('@display("{widht} {}", half(width))')}`;
    expect(lint(source).map(({ ruleId }) => ruleId)).toEqual(["derive/errors"]);
  });

  test("plain JavaScript is linted", () => {
    const source =
      'const unit = "m";\n/** @display("{x}{unit} {y}") */\nexport class A extends derive(Display).base() { x = 1 }';
    expect(lint(source, "input.js")).toMatchObject([{ ruleId: "derive/errors", line: 2, column: 26 }]);
  });

  test("an error in another file is shown at what leads there", () => {
    const cwd = sourcesIn({ "one.ts": '/** @display("{") */\nexport type One = { x: number };' });
    const source = 'import type { One } from "./one";\nexport const print = derive(Display).for<One>();';
    expect(lint(source, "main.ts", cwd)).toMatchObject([
      { message: expect.stringMatching(/^one\.ts:1:15: Invalid format/) },
    ]);
  });
});

test("a file that does not import the macro does not load it", () => {
  const script = `
    import { createRequire } from "node:module";
    import { Linter } from "eslint";
    import derive from "derive.macro/eslint";
    const messages = new Linter().verify("/** @display( */ let a;", [derive.configs.recommended], "a.js");
    const loaded = Object.keys(createRequire(process.cwd() + "/").cache).filter((name) => /@babel|dist.macro/.test(name));
    console.log(JSON.stringify([messages, loaded]));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: root,
    encoding: "utf8",
  });
  expect(JSON.parse(stdout)).toEqual([[], []]);
});
