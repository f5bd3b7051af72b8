// A sign-up form with eight constraints: the time to check it beside other libraries, its size, and how forms scale.
const assert = require("node:assert");
const esbuild = require("esbuild");
const { expand } = require("../dist/hosts/expand");
const { allocatedBy, cpuClock, fastest, inChildren, root } = require("./measure");
const { SIGNUP } = require("./signup");

const derived = (derives, type, exported) =>
  expand(`import { derive, ${derives} } from "derive.macro";
export const ${exported} = derive(${derives}).for<${type}>();`).code;

/** Each is a module whose `is` gives a verdict, and whose `validate` gives the value or throws. */
const CONTENDERS = {
  "derive.macro": derived("Validate", SIGNUP, "{ is, validate }"),
  "zod 4, compiled": `import * as z from "zod";
    const schema = z.compile(z.object({
      name: z.string().min(2).max(50), email: z.email(), password: z.string().min(8).regex(/\\d/),
      age: z.int().min(18).max(120), terms: z.boolean(),
    }));
    export const is = (value) => z.validate(schema, value);
    export const validate = (value) => schema.parse(value);`,
  Sury: `import * as S from "sury";
    const schema = S.schema({
      name: S.string.with(S.minLength, 2).with(S.maxLength, 50), email: S.email,
      password: S.string.with(S.minLength, 8).with(S.pattern, /\\d/),
      age: S.int32.with(S.gte, 18).with(S.lte, 120), terms: S.boolean,
    });
    export const is = S.isInput(schema);
    export const validate = S.parseOrThrow(schema);`,
  ArkType: `import { type } from "arktype";
    const schema = type({
      name: "2 <= string <= 50", email: "string.email", password: type("string >= 8").and(/\\d/),
      age: "18 <= number.integer <= 120", terms: "boolean",
    });
    export const is = (value) => schema.allows(value);
    export const validate = (value) => schema.assert(value);`,
};

function bundled(contents, format) {
  const stdin = { contents, loader: "ts", resolveDir: root };
  return esbuild.buildSync({ stdin, format, bundle: true, minify: true, write: false }).outputFiles[0].text;
}

function loaded(contents) {
  const module = {};
  new Function("module", bundled(contents, "cjs"))(module);
  return module.exports;
}

const FORMS = 300;
const PASSES = 100;

function formsOf(change) {
  const formOf = (n) => ({
    name: `Person ${n}`,
    email: `person.${n}@example.com`,
    password: `correct horse ${n}`.slice(n % 7),
    age: 18 + (n % 80),
    terms: true,
    ...change,
  });
  return JSON.parse(JSON.stringify(Array.from({ length: FORMS }, (_, n) => formOf(n))));
}

const alone = inChildren(module, {
  nanoseconds(name) {
    const { is, validate } = loaded(CONTENDERS[name]);
    const [valid, invalid] = [formsOf(), formsOf({ age: 17 })];
    assert(valid.every((form) => is(form)) && !invalid.some((form) => is(form)));
    assert.throws(() => validate(invalid[0]));
    const results = [];
    // Each loop is compiled apart, as a call site in a program is.
    const loop = (run, forms, label) =>
      new Function(
        "run",
        "forms",
        "results",
        `// ${label}
        return () => { for (let at = 0; at < ${FORMS * PASSES}; at++) results[at % ${FORMS}] = run(forms[at % ${FORMS}]); };`,
      )(run, forms, results);
    const times = fastest(cpuClock, 30, [loop(is, valid, 1), loop(is, invalid, 2), loop(validate, valid, 3)]);
    return times.map((time) => (time * 1e6) / FORMS / PASSES);
  },
});

/** What ten times the entries cost, in time and in memory. */
function growth() {
  const type = "{ lines: { /** @format email */ email: string }[]; /** @uniqueItems */ tags: string[] }";
  const { fromForm } = loaded(derived("FromForm, Validate", type, "{ fromForm }"));
  const works = [4000, 40_000].map((count) => {
    const entries = Array.from({ length: count }, (_, n) => [
      [`lines[${n}].email`, `${n}@example.com`],
      ["tags", `tag ${n}`],
    ]);
    const form = new URLSearchParams(entries.flat());
    return () => fromForm(form);
  });
  const ratio = ([small, large]) => (large / small).toFixed(1);
  return `${ratio(fastest(cpuClock, 8, works))} times the time, ${ratio(works.map(allocatedBy))} times the memory`;
}

module.exports = () => {
  const names = Object.keys(CONTENDERS);
  const turns = Array.from({ length: 3 }, () => names.map((name) => alone.nanoseconds(name)));
  const kilobytes = (code) => `${(Buffer.byteLength(bundled(code, "esm")) / 1000).toFixed(1)} kB`;
  const rows = names.map((name, row) => {
    const times = [0, 1, 2].map((column) => Math.min(...turns.map((turn) => turn[row][column])));
    return [name, ...times.map((time) => `${time.toFixed(0)} ns`), kilobytes(CONTENDERS[name])];
  });
  return [
    ["A sign-up form", "`is`, valid", "`is`, invalid", "`validate`", "Minified"],
    ...rows,
    ["Every member of FromForm and Validate", "", "", "", kilobytes(derived("FromForm, Validate", SIGNUP, "Form"))],
    [
      "`tryFromForm` alone, with the constraints",
      "",
      "",
      "",
      kilobytes(derived("FromForm, Validate", SIGNUP, "{ tryFromForm }")),
    ],
    [`\`fromForm\` of ten times the entries: ${growth()}`, "", "", "", ""],
  ];
};
