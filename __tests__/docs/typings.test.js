const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const fc = require("fast-check");
const { pascalName } = require("../../dist/names");
const { evaluate, withImport } = require("../support/compile");
const { folderWith, root } = require("../support/folders");
const { examples } = require("../support/markdown");

function tsc(compiler, project) {
  const bin = path.join(root, "node_modules", compiler, "bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [bin, "-p", project], { encoding: "utf8" });
  return { status, stdout };
}

const character = fc.oneof(
  fc.constantFrom(..."aAbZ09_- /.$"),
  fc.string({ unit: "binary-ascii", minLength: 1, maxLength: 1 }),
  fc.constantFrom(..."éÉßжЖ日😀"),
);
const sampled = fc.sample(fc.string({ unit: character, minLength: 1, maxLength: 12 }), { seed: 5, numRuns: 300 });
const tags = [...new Map(sampled.map((tag) => [pascalName(tag), tag])).values()].filter(pascalName);
const named = `type Named = ${tags.map((tag) => `{ kind: ${JSON.stringify(tag)} }`).join(" | ")};
  export const Named = derive(Constructor, IsVariant, Unwrap, TryUnwrap).for<Named>();`;
const generated = Object.fromEntries(Object.keys(evaluate(named).Named).map((key) => [key, true]));

const variants = Array.from(
  { length: 200 },
  (_, index) => `{ kind: "case_${index}"; at${index}: number; next?: Wide }`,
);
const wide = `/** @error("{_name}") */ export type Wide = ${variants.join(" | ")};
  export const Wide = derive(Error, Debug, IsVariant, Unwrap, TryUnwrap, TryInto, Match, Variants, Eq, Clone).for<Wide>();
  const made: Wide = Wide.Case199({ at199: 1 });
  export const size: number = Wide.isCase199(made) ? Wide.unwrapCase7(made).at7 : Wide.match(made, { case_3: ({ at3 }) => at3, _: () => 0 });`;

const exported = `export type Kind = "a" | { kind: "b"; n: number };
  export const Kind = derive(Display, Constructor, From<number>, TryFrom, Neg).for<Kind>();
  export const { match, isA, unwrapB } = derive(Match, IsVariant, Unwrap).for<Kind>();
  export class Parent { id = 1 }
  export class Plain extends derive(Debug, Add, Sum, Into<number>, Constructor).base() { n = 1 }
  export class Child extends derive(Display, Index<"items">).base(Parent) { items = [1] }`;

const negative = `type Light = { kind: "on"; level: number } | { kind: "off" };
  const Light = derive(Display, Constructor, Unwrap).for<Light>();
  // @ts-expect-error not a Light
  Light.display({ kind: "dim" });
  // @ts-expect-error the field has another type
  Light.On({ level: "high" });
  // @ts-expect-error no such field
  Light.On({ level: 1, colour: 2 });
  // @ts-expect-error no such variant
  Light.Dim();
  // @ts-expect-error a union has no \`new\`
  Light.new({});
  // @ts-expect-error the payload is a number
  Light.unwrapOn(Light.Off()).length;
  // @ts-expect-error only an error companion is a class
  ({}) instanceof Light;
  // @ts-expect-error not a derive
  derive("Display");
  // @ts-expect-error Display takes no type argument
  derive(Display<string>);
  // @ts-expect-error a scalar is wanted
  derive(Mul).for<[number]>().mul([1], [2]);
  // @ts-expect-error Debug was not derived
  new (class extends derive(Display).base() {})().toDebugString();`;

const compilerOptions = {
  strict: true,
  declaration: true,
  outDir: "out",
  rootDir: ".",
  target: "es2022",
  module: "node16",
  types: [],
};
const project = folderWith({
  "tsconfig.json": { compilerOptions },
  "named.ts": withImport(
    `${named}\nexport const same: Record<Exclude<keyof typeof Named, "~type">, true> = ${JSON.stringify(generated)};`,
  ),
  "wide.ts": withImport(wide),
  "exported.mts": withImport(exported),
  "negative.ts": withImport(negative),
  ...Object.fromEntries(examples.map(({ place, code }) => [`${place.replace(/\W/g, "-")}.ts`, withImport(code)])),
});
// A copy, since a link would let declarations name the package's inner files by path.
for (const entry of ["package.json", "dist"])
  fs.cpSync(path.join(root, entry), path.join(project, "node_modules/derive.macro", entry), { recursive: true });
fs.symlinkSync(path.join(root, "node_modules/fast-check"), path.join(project, "node_modules/fast-check"), "junction");

describe.each(["typescript", "typescript7"])("%s", (compiler) => {
  test("accepts the behaviour tests, fixtures and examples, with the errors they expect", () => {
    expect(tsc(compiler, path.join(__dirname, ".."))).toEqual({ status: 0, stdout: "" });
  });

  test("agrees with the expansion on names, emits declarations, and checks the docs and a 200-variant union", () => {
    expect(tsc(compiler, project)).toEqual({ status: 0, stdout: "" });
  });
});
