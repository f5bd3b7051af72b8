const fs = require("node:fs");
const path = require("node:path");
const { analyze } = require("../../dist/macro");
const { nodePlatform } = require("../../dist/platform/node");
const { sourcesIn } = require("../support/modules");
const { Random } = require("../support/programs/random");

const SCALARS = [
  "string",
  "number",
  "boolean",
  "bigint",
  "null",
  "Date",
  "unknown",
  "object",
  '"a"',
  '"b"',
  "1",
  "true",
];
const TEMPLATES = ["`id-${string}`", "`${string}.json`", "`${number}px`", "Uppercase<string>"];
const KEYS = ["string", "number", "`n-${string}`", "`s-${string}`", "`${string}-x`"];
const NAMES = ["a", "b", "c", "d"];

/** A program of several files. A declaration is put in any of them, and imported by those that use it. */
class Program {
  files = { "main.ts": [], "one.ts": [], "two.ts": [], "global.d.ts": [], "more.d.ts": [] };
  #count = 0;

  constructor(seed) {
    this.random = new Random(seed);
  }

  fresh(stem) {
    return `${stem}${this.#count++}`;
  }

  /** `write` gives the declarations of a name. Files import only from those after them, so that classes can load. */
  declare(from, stem, write) {
    const order = ["main.ts", "one.ts", "two.ts"];
    const file = order.includes(from) ? this.random.pick(order.slice(order.indexOf(from))) : from;
    const name = this.fresh(stem);
    const statements = write(name, file);
    const prefix = order.includes(file) ? "export " : "declare ";
    this.files[file].push(...[statements].flat().map((each) => prefix + each));
    if (file !== from) this.files[from].push(`import { ${name} } from "./${file.slice(0, -3)}";`);
    return name;
  }

  type(file, depth) {
    if (depth <= 0) return this.random.pick([...SCALARS, ...TEMPLATES]);
    return this.random.pick(file.endsWith(".d.ts") ? PLAIN : ANY)(this, file, depth - 1);
  }

  object(file, depth) {
    return depth <= 0 ? `{ ${this.members(file, 0)} }` : this.random.pick(OBJECTS)(this, file, depth - 1);
  }

  /** Members that other types may have too. */
  members(file, depth) {
    const names = NAMES.filter((name) => name === "a" || this.random.chance(0.4));
    return names.map((name) => `${name}${this.random.chance(0.3) ? "?" : ""}: ${this.type(file, depth)};`).join(" ");
  }

  /** A member that no other type has, so that it may be inherited or merged. */
  member(file, depth) {
    return `${this.fresh("m")}${this.random.chance(0.3) ? "?" : ""}: ${this.type(file, depth)};`;
  }

  list(file, depth) {
    const item = () => `(${this.random.chance(0.5) ? this.object(file, depth - 1) : this.type(file, depth - 1)})`;
    return this.random.pick([
      () => `${item()}[]`,
      () => `(readonly ${item()}[])`,
      () => `[${item()}, ${item()}]`,
      () => `[${item()}, ${item()}?]`,
      () => `[${item()}, ...${item()}[]]`,
      () => `[...${item()}[], ${item()}]`,
    ])();
  }

  parent(file, depth) {
    const base = this.declare(file, "Base", (name, home) => `class ${name} { declare ${this.member(home, depth)} }`);
    if (this.random.chance(0.5)) return base;
    const mixin = (name, home) =>
      `const ${name} = <B extends new (...all: any[]) => object>(Base: B) =>
         class extends Base { declare ${this.member(home, depth)} run() {} };`;
    return `${this.declare(file, "Mixin", mixin)}(${base})`;
  }
}

const literal = (p, file, depth) => `{ ${p.members(file, depth)} }`;

const OBJECTS = [
  literal,
  (p, file, depth) => p.declare(file, "Alias", (name, home) => `type ${name} = ${p.object(home, depth)};`),
  (p, file, depth) => `(${p.object(file, depth)} & ${p.object(file, depth)})`,
  (p, file, depth) => `${p.random.pick(["Partial", "Required", "Readonly"])}<${p.object(file, depth)}>`,
  (p, file, depth) => `Omit<${p.object(file, depth)}, "b" | "c">`,
  (p, file, depth) => `Pick<${literal(p, file, depth)}, "a">`,
  (p, file, depth) => `{ [k: string]: unknown; ${p.members(file, depth)} }`,
  (p, file, depth) =>
    `{ [k: ${KEYS[2]}]: ${p.type(file, depth)}; [k: ${p.random.pick(KEYS.slice(3))}]: unknown; ${p.members(file, 0)} }`,
  (p, file, depth) => `Record<${p.random.pick(KEYS)}, ${p.type(file, depth)}>`,
  (p, file, depth) => `Record<"a" | ${p.random.pick([...KEYS, "(string & {})", '"b"'])}, ${p.type(file, depth)}>`,
  (p, file, depth) => `{ [K in "a" | ${p.random.pick([...KEYS, "(string & {})"])}]?: ${p.type(file, depth)} }`,
  // An interface in two parts, with a parent
  (p, file, depth) =>
    p.declare(file, "Merged", (name, home) => {
      const parent = p.declare(
        home,
        "Parent",
        (own, at) => `interface ${own} { kind: string; ${p.member(at, depth)} }`,
      );
      return [
        `interface ${name} { kind: "k"; ${p.members(home, depth)} }`,
        `interface ${name} extends ${parent} { ${p.member(home, 0)} }`,
      ];
    }),
  // A namespace in two blocks, of which one names what the other declares
  (p, file, depth) =>
    `${p.declare(file, "Space", (name, home) => [
      `interface ${name}Id { outer: 1 }`,
      `namespace ${name} { export interface Item { ${p.member(home, depth)} } export interface ${name}Id { inner: 1 } }`,
      `namespace ${name} { export interface Item { id: ${name}Id; ${p.members(home, depth)} } }`,
    ])}.Item`,
  // A global in two files, named by another
  (p, file, depth) => {
    const [outer, inner] = [p.fresh("Global"), p.fresh("Global")];
    p.files["global.d.ts"].push(
      `interface ${outer} { a: ${inner} }`,
      `interface ${inner} { ${p.member("global.d.ts", depth)} }`,
    );
    p.files["more.d.ts"].push(`interface ${inner} { ${p.member("more.d.ts", depth)} }`);
    return outer;
  },
  (p, file, depth) =>
    p.declare(file, "Class", (name, home) =>
      home.endsWith(".d.ts")
        ? `class ${name} { ${p.member(home, depth)} }`
        : `class ${name} extends ${p.parent(home, depth)} { declare ${p.member(home, depth)} tags = new Set([1]); box = new Map([[new Date(), 1]]); count = 0 }`,
    ),
  (p, file, depth) => {
    const body = p.random.pick([
      "{ a: T; b?: T[] }",
      "{ [K in keyof T]: T[K] extends Date ? string : T[K] }",
      "{ [K in keyof T]?: T[K] | null }",
      "{ [K in keyof T]-?: T[K] }",
      "{ a: T extends { b: infer B } ? B : 0 } | { a: T extends { c: infer C } ? C[] : 1; z: 1 }",
      "T & { id: number }",
    ]);
    const argument = p.random.several(1, 2, () => p.object(file, depth)).join(" | ");
    return `${p.declare(file, "Generic", (name) => `type ${name}<T> = ${body};`)}<${argument}>`;
  },
];

const PLAIN = [
  literal,
  (p, file) => p.type(file, 0),
  (p, file, depth) => `(${p.type(file, depth)})[]`,
  (p, file, depth) => `(${p.type(file, depth)} | ${p.type(file, depth)})`,
];

const ANY = [
  ...PLAIN,
  ...Array(4).fill((p, file, depth) => p.object(file, depth + 1)),
  (p, file, depth) => p.list(file, depth),
  (p, file, depth) => `(${p.list(file, depth)} & ${p.list(file, depth)})`,
  (p, file, depth) => `(Set<${p.object(file, depth)}> & Set<${p.object(file, depth)}>)`,
  (p, file, depth) => `(Map<string, ${p.object(file, depth)}> & Map<string, ${p.object(file, depth)}>)`,
  (p) => `(${p.random.pick(TEMPLATES)} & ${p.random.pick([...TEMPLATES, '"id-1.json"', "{ __brand: 1 }"])})`,
  (p, file, depth) => `NonNullable<${p.type(file, depth)} | null>`,
  (p, file, depth) => `${literal(p, file, depth)}["a"]`,
  (p, file, depth) => `(keyof ${literal(p, file, depth)})`,
  (p, file, depth) => {
    const all = p.random.several(2, 4, () => p.type(file, depth));
    return `${p.random.pick(["Extract", "Exclude"])}<${all.join(" | ")}, ${p.random.pick([all[0], p.type(file, depth)])}>`;
  },
  (p, file, depth) =>
    p.declare(file, "List", (name, home) => `interface ${name} extends Array<${p.type(home, depth)}> {}`),
  (p, file, depth) =>
    p.declare(file, "Tree", (name, home) => `type ${name} = { next?: ${name} } & { ${p.member(home, depth)} };`),
];

/** The files of a program whose main file derives for `count` types. */
function generatedFiles(seed, count) {
  const program = new Program(seed);
  for (let index = 0; index < count; index++) {
    const type = program.type("main.ts", 3);
    program.files["main.ts"].push(`export const derived${index} = derive(Clone).for<{ value: ${type} }>();`);
  }
  const textOf = (name, lines) => [...lines, name.endsWith(".d.ts") ? "" : "export {};"].join("\n");
  return Object.fromEntries(Object.entries(program.files).map(([name, lines]) => [name, textOf(name, lines)]));
}

function planOf(files) {
  const tsconfig = JSON.stringify({ compilerOptions: { strict: true, types: [], lib: ["es2022"] } });
  const filename = path.join(sourcesIn({ ...files, "tsconfig.json": tsconfig }), "main.ts");
  return analyze(fs.readFileSync(filename, "utf8"), filename, nodePlatform);
}

module.exports = { generatedFiles, planOf };
