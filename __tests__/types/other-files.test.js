const path = require("node:path");
const babel = require("@babel/core");
const { expanded } = require("../support/compile");
const { expandFile, refusalAmong, runAmong, sourcesIn } = require("../support/modules");

const FILES = {
  "tsconfig.json": '{ // a comment\n"compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  "lib/login.ts":
    "export interface Login { /** @debug(skip) */ password: string }\nexport interface Plain { id: number }",
  "lib/session.ts": 'import type { Login } from "./login";\nexport interface Session { login: Login }',
  "lib/index.ts":
    'export * from "./loop";\nexport { type Login as Credentials } from "./login.js";\nexport * as logins from "./login";',
  "lib/loop.ts": 'export * from "./index";\nexport * from "./level";',
  "lib/level.ts":
    'import { derive, Display as Show } from "derive.macro";\nexport enum Level { Low }\nexport const Levels = derive(Show).for(Level);',
  "lib/key.ts":
    'import { derive, Debug, Default } from "derive.macro";\nexport default class Key extends derive(Debug, Default).base() { /** @debug(skip) */ bytes = "" }',
  "lib/broken.ts": "export interface {{{",
  "lib/events.ts": `export enum Op { Push = 1, Pop }
    export const Keys = { size: "size" } as const;
    export const SIZES = ["s", "m"] as const;
    export type Size = (typeof SIZES)[number];
    export interface Stamped { at: number }
    /** @display("opened at {at}") */
    export interface Opened extends Stamped { type: "opened" }
    export type Closed = Stamped & { type: "closed" };
    export type Flat<T> = { [K in keyof T]: T[K] };
    export type Box<T> = { item: T };
    export type Brand<Name> = { __brand: Name };`,
  "lib/entity.ts": `export class Entity {
    /** @debug(skip) */ token = "tulip";
    constructor(readonly id: number) {}
  }
  export class Bare { extra = 1 }`,
  "lib/money.ts": `export const SYMBOL = "$";
    /** @display("{SYMBOL}{}", Math.abs(cents)) */
    export type Money = { cents: number };
    export const Money = derive(Display, Add).for<Money>();`,
};
const user = (imported, type, derives = "Debug") =>
  `import ${imported};\ninterface User { field: ${type} }\nexport const User = derive(${derives}).for<User>();`;
const run = (main) => runAmong(FILES, main);

describe("an imported field", () => {
  const login = { password: "tulip" };
  test.each([
    ["a relative import", '{ Login } from "./lib/login"', "Login", login],
    ["a tsconfig path", 'type { Login } from "@/login"', "Map<string, Login[]>", new Map([["a", [login]]])],
    ["a renamed re-export", '{ Credentials } from "./lib"', "Credentials | undefined", login],
    ["a namespace", '{ logins } from "./lib"', "logins.Login", login],
    ["a field of the imported type", '{ Session } from "./lib/session"', "Session", { login }],
    ["a utility type", '{ Login } from "./lib/login"', "Readonly<Partial<Login>>", login],
    ["an intersection", '{ Login } from "./lib/login"', "Login & { id?: 1 }", login],
    ["an import type", '{} from "./lib/login"', 'import("./lib/login").Login', login],
    [
      "an imported generic",
      '{ Box } from "./lib/events"',
      "Box<{ /** @debug(skip) */ password: string }>",
      { item: login },
    ],
  ])("keeps its skip through %s", (_, imported, type, field) => {
    const text = run(user(imported, type)).User.debug({ field });
    expect([text.includes("tulip"), text.includes(".. }")]).toEqual([false, true]);
  });

  test.each([
    ["a parent", "import Base = Auth.Login; export class Field extends Base {}"],
    ["a parent of the same name", "import Login = Auth.Login; export class Field extends Login {}"],
    ["a value", "import sample = Auth.sample; export type Field = typeof sample;"],
    ["a namespace", "import Short = Auth; export type Field = Short.Login;"],
    ["a type in a namespace", "namespace In { import L = Auth.Login; export type A = L } export type Field = In.A;"],
  ])("keeps its skip through an `import a = b.c` of %s", (_, declarations) => {
    const auth = `namespace Auth {
      export class Login { /** @debug(skip) */ password = "" }
      export declare const sample: Login;
    }`;
    const { User } = runAmong({ "field.ts": auth + declarations }, user('type { Field } from "./field"', "Field"));
    const text = User.debug({ field: login });
    expect([text.includes("tulip"), text.includes(".. }")]).toEqual([false, true]);
  });

  test("uses a derive that is found through export *, even in a loop", () => {
    expect(run(user('{ Level } from "./lib"', "Level", "Display")).User.display({ field: 0 })).toBe("Low");
  });

  test("uses the operator that its own file derives", () => {
    const { User } = run(user('type { Money } from "./lib/money"', "Money", "Add"));
    expect(User.add({ field: { cents: 1 } }, { field: { cents: 2 } })).toEqual({ field: { cents: 3 } });
  });

  test("is left to the methods of its class, whose statics need it imported as a value", () => {
    const { User } = run(user('Key from "./lib/key"', "Key", "Debug, Default"));
    expect(User.debug(User.default())).toBe("User { field: Key { .. } }");
    expect(refusalAmong(FILES, user('type Key from "./lib/key"', "Key", "Default"))).toMatchSnapshot();
  });

  test("DM214: cannot have an attribute that needs a name of its file, unless that is imported here too", () => {
    const unexported = { ...FILES, "lib/money.ts": FILES["lib/money.ts"].replace("export const Money", "const Money") };
    expect(refusalAmong(unexported, user('type { Money } from "./lib/money"', "Money", "Display"))).toMatchSnapshot();
    const { User } = run(user('{ SYMBOL, type Money } from "./lib/money"', "Money", "Display"));
    expect(User.display({ field: { cents: -3 } })).toBe("$3");
  });

  test.each([
    ["has no attributes", '{ Plain as T } from "./lib/login"'],
    ["is in a file that cannot be parsed", '{ T } from "./lib/broken"'],
    ["cannot be found", '{ T } from "some-package"'],
  ])("whose type %s gives the same code as anywhere else", (_, imported) => {
    const filename = path.join(sourcesIn(FILES), "user.ts");
    expect(expanded(user(imported, "T"), filename)).toBe(expanded(user(imported, "T"), "/elsewhere/user.ts"));
  });

  test("whose type is made of primitives gets plain code, and the same results", () => {
    const files = {
      "units.ts": 'export type Unit = "m" | "ft"; export type Units = Unit[]; export enum Scale { Small }',
    };
    const main = `import type { Scale, Unit, Units } from "./units";
      type Length = { unit: Unit; others: Units; scale: Scale };
      export const Length = derive(Debug, Eq, Clone).for<Length>();`;
    const { Length } = runAmong(files, main);
    const length = { unit: "m", others: ["ft"], scale: 0 };
    expect(Length.debug(length)).toBe('Length { unit: "m", others: ["ft"], scale: 0 }');
    expect(Length.clone(length).others).not.toBe(length.others);
    expect(Length.equals(length, Length.clone(length))).toBe(true);
    const { code } = expandFile(path.join(sourcesIn({ ...files, "main.ts": main }), "main.ts"));
    expect(code).not.toMatch(/\b_(debug|equal|clone)\(/);
  });

  test("depends on the file that said it has no attributes", () => {
    const folder = sourcesIn({ ...FILES, "main.ts": user('{ Plain } from "./lib/login"', "Plain") });
    expect(expandFile(path.join(folder, "main.ts")).dependencies).toContain(path.join(folder, "lib/login.ts"));
  });
});

describe("a skip is found", () => {
  const files = {
    ...FILES,
    "lib/api.ts": `import type { Login } from "./login";
      export declare function load(): Promise<Login>;
      export interface Api { save(login: Login): void }
      export const Form = { /** @debug(skip) */ password: String() };
      export type Form = typeof Form;`,
    "globals.d.ts": `interface Visitor { /** @debug(skip) */ password: string }
      declare module "legacy" { export interface Guest { /** @debug(skip) */ password: string } }`,
  };
  const login = '{ Login } from "./lib/login"';
  test.each([
    ["in a value that shares its type's name", 'type { Form } from "./lib/api"', "Form"],
    ["in what a function returns", 'type { load } from "./lib/api"', "Awaited<ReturnType<typeof load>>"],
    ["in what a method takes", 'type { Api } from "./lib/api"', 'Parameters<Api["save"]>[0]'],
    ["in a global", '{} from "./lib/api"', "Visitor"],
    ["in an ambient module", 'type { Guest } from "legacy"', "Guest"],
    [
      "through a hand-written Pick",
      `${login};\ntype Only<T, K extends keyof T> = { [P in K]: T[P] }`,
      'Only<Login, "password">',
    ],
    ["through a hand-written Omit", login, '{ [P in Exclude<keyof Login, "id">]: Login[P] }'],
    ["through a conditional type", `${login};\ntype Item<T> = T extends (infer U)[] ? U : T`, "Item<Login[]>"],
    ["through a type that a condition narrows", login, "Login extends object ? Login : never"],
  ])("%s", (_, imported, type) => {
    const text = runAmong(files, user(imported, type)).User.debug({ field: { password: "tulip" } });
    expect(text).toMatch(/^User \{ field: (\w+ )?\{ \.\. \} \}$/);
  });

  test("by format(), in a variable of an imported type", () => {
    const main = `import ${login};\nconst login: Login = { password: "tulip" };\nexport const text = format("{login:?}");`;
    expect(run(main).text).toBe("Login { .. }");
  });
});

describe("an operator on an imported alias", () => {
  const files = { "units.ts": 'export type Px = "px"; export type Wei = bigint; export type Coin = "usd" | "eur";' };
  const main = (type) =>
    `import type { Coin, Px, Wei } from "./units";\nexport const Sums = derive(Add, Sum).for<${type}>();`;

  test("keeps its only value, and knows its zero", () => {
    const { add, sum } = runAmong(files, main("{ unit: Px; n: Wei }")).Sums;
    expect([add({ unit: "px", n: 1n }, { unit: "px", n: 2n }), sum([])]).toEqual([
      { unit: "px", n: 3n },
      { unit: "px", n: 0n },
    ]);
  });

  test("does not join two of its strings", () => {
    expect(refusalAmong(files, main("{ coin: Coin }"))).toContain("Add cannot serve `coin`");
  });
});

test("a declaration file's constants and enums have their values", () => {
  const files = {
    "roles.d.ts": 'export declare const Role: { readonly Admin: "admin" }; export declare enum Mode { Read }',
    "node_modules/modes/index.d.ts": "export interface Options { /** @default auto */ size: number }",
  };
  const folder = sourcesIn({
    ...files,
    "main.ts": `import { Mode, Role } from "./roles";\nimport type { Options } from "modes";
      const made = [derive(Variants).for(Role), derive(Variants).for(Mode), derive(Default).for<Options>().default()];`,
  });
  const code = expandFile(path.join(folder, "main.ts")).code.replace(/^import.*/gm, "");
  expect(new Function("Mode", `${code}; return made;`)({ Read: "r" })).toEqual([
    { variants: ["Admin"], values: ["admin"] },
    { variants: ["Read"], values: ["r"] },
    { size: 0 },
  ]);
});

describe("a derived type", () => {
  const using = (code) =>
    run(
      `import { Op, Keys, SIZES, type Box, type Closed, type Flat, type Opened, type Size, type Stamped } from "./lib/events";\n${code}`,
    ).result;

  test.each([
    ["variants", 'derive(Display).for<Opened | Closed>().display({ type: "opened", at: 1 })', "opened at 1"],
    ["itself", "derive(Debug).for<Stamped>().debug({ at: 1 })", "Stamped { at: 1 }"],
    ["a utility type", "derive(Variants).for<Flat<Opened | Closed>>().variants", ["opened", "closed"]],
    [
      "what Extract compares",
      "derive(Default).for<Extract<{ op: Op.Pop; n: number } | { op: Op.Push }, { op: Op.Pop }>>().default()",
      { op: 2, n: 0 },
    ],
    ["an indexed type", 'derive(Variants).for<(Opened | Closed)["type"]>().variants', ["opened", "closed"]],
    ["tags", "derive(Variants).for<{ op: Op.Push } | { op: Op.Pop }, typeof Op>().variants", ["Push", "Pop"]],
    ["the tags of tuples", "derive(Variants).for<[Op.Push, 1] | [Op.Pop]>().variants", ["Push", "Pop"]],
    ["an enum", 'derive(FromStr).for(Op).parse("pop")', 2],
    ["a constant", "derive(Variants).for<(typeof SIZES)[number]>().variants", ["s", "m"]],
    ["the keys of a record", "derive(Default).for<Record<Size, number>>().default()", { s: 0, m: 0 }],
    ["a computed key", "derive(Add).for<{ [Keys.size]: number }>().add({ size: 1 }, { size: 2 })", { size: 3 }],
    ["part of a template", "derive(Variants).for<`x${Size}`>().variants", ["xs", "xm"]],
    [
      "the type of a field to default",
      "derive(Default).for<{ box: Box<Stamped> }>().default()",
      { box: { item: { at: 0 } } },
    ],
  ])("takes %s from another file", (_, expression, expected) => {
    expect(using(`export const result = ${expression};`)).toEqual(expected);
  });

  test("has the members that another file adds to its interface", () => {
    const files = {
      "tsconfig.json": "{}",
      "user.ts": "export interface User { id: number }",
      "more.ts": 'export {};\ndeclare module "./user" { interface User { name: string } }',
    };
    const { made } = runAmong(
      files,
      'import type { User } from "./user";\nexport const made = derive(Default).for<User>().default();',
    );
    expect(made).toEqual({ id: 0, name: "" });
  });

  test("may be recursive through another file", () => {
    const { Tree } = runAmong(
      { "branch.ts": 'import type { Tree } from "./main";\nexport interface Branch { kind: "branch"; trees: Tree[] }' },
      `import type { Branch } from "./branch";
      export type Tree = Branch | { kind: "leaf"; /** @debug(skip) */ n: number };
      export const Tree = derive(Debug).for<Tree>();`,
    );
    expect(Tree.debug({ kind: "branch", trees: [{ kind: "leaf", n: 1 }] })).toBe("Branch { trees: [Leaf { .. }] }");
  });

  test("builds, prints and skips the fields of a class's parent", () => {
    const { Post } = run(`import { Entity } from "./lib/entity";
      /** @display("{title} #{id}") */
      export class Post extends derive(Debug, Display, Default).base(Entity) {
        constructor(id: number, readonly title: string) { super(id); }
      }`);
    expect([`${new Post(1, "a")}`, Post.default().toDebugString()]).toEqual(["a #1", 'Post { id: 0, title: "", .. }']);
  });

  test("keeps its only field when nothing needs its parent's", () => {
    const { Tag } = run(`import { Bare } from "./lib/entity";
      export class Tag extends derive(Display).base(Bare) { text = "a" }`);
    expect(`${new Tag()}`).toBe("a");
  });
});

describe("a problem in another file", () => {
  test("is shown there, with the imports that led to it", () => {
    const files = {
      "a.ts": 'export * from "./b";',
      "b.ts": '/** @display("{nope}") */\nexport type B = { n: number };',
    };
    expect(refusalAmong(files, 'import type { B } from "./a";\nderive(Display).for<B>();')).toMatchSnapshot();
  });

  test("ends a circle of aliases", () => {
    const files = { "a.ts": 'import type { B } from "./main";\nexport type A = B;' };
    expect(refusalAmong(files, 'import type { A } from "./a";\nexport type B = A;\nderive(Debug).for<B>();')).toContain(
      "[DM203]",
    );
  });

  test("is held to the limits", () => {
    const link = (index) => [
      `t${index}.ts`,
      `import type { T as Next } from "./t${index + 1}";\nexport type T = Next;`,
    ];
    const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => link(index)));
    expect(refusalAmong(files, 'import type { T } from "./t0";\nderive(Debug).for<T>();')).toContain("[DM216]");
  });
});

test("what does not parse in an installed package's comments is prose", () => {
  const files = {
    "node_modules/styles/index.d.ts": `/** @source */ export interface Style {
      /** @display block */ display: string;
      /** @default(two lines) */ height: number;
      /** @debug(skip) */ key: string }`,
  };
  const main = 'import type { Style } from "styles";\nexport const Styles = derive(Debug).for<Style>();';
  const style = { display: "none", height: 2, key: "tulip" };
  expect(runAmong(files, main).Styles.debug(style)).toBe('Style { display: "none", height: 2, .. }');
});

test("a mapped array is left to run time by the derives that can do without its items", () => {
  const main = `type Boxed<T extends unknown[]> = { [K in keyof T]: { item: T[K] } };
    export const Copies = derive(Clone).for<Boxed<number[]>>();
    export const Json = derive(Deserialize).for<Boxed<number[]>>();`;
  const { Copies, Json } = runAmong({}, main);
  expect(Copies.clone([{ item: 1 }])).toEqual([{ item: 1 }]);
  expect(() => Json.deserialize([{ item: "1" }])).toThrow("[0].item");
});

describe("the checker", () => {
  test.each([
    ["a JSON file", 'import sizes from "./sizes.json"'],
    ["a whole module", 'import * as sizes from "./sizes"'],
  ])("reads the type of %s", (_, imported) => {
    const files = { "sizes.json": '{ "small": 1 }', "sizes.ts": "export const small = 1;" };
    const main = `${imported};\nexport const Sizes = derive(Variants).for<keyof typeof sizes>();`;
    expect(expandFile(path.join(sourcesIn({ ...files, "main.ts": main }), "main.ts")).code).toContain('["small"]');
  });

  const main = (name) => `type Made = ReturnType<typeof ${name}>;\nderive(Debug).for<Made>();`;

  test("DM222: must be a version that can be asked", () => {
    const files = { "node_modules/typescript/package.json": '{ "name": "typescript", "version": "4.9.5" }' };
    expect(refusalAmong(files, `const make = () => ({ a: 1 });\n${main("make")}`)).toMatchSnapshot();
  });

  test("DM223: does not take a mistake for any", () => {
    expect(refusalAmong({}, main("nothing"))).toMatchSnapshot();
  });
});

test("DM714: an imported parent's private field would be reset in a clone", () => {
  const warningsWith = (head) => {
    const main = 'import { Meter } from "./meter";\nclass Gauge extends derive(Clone).base(Meter) { unit = "m" }';
    const folder = sourcesIn({ "meter.ts": `export class Meter ${head} { #count = 0 }`, "main.ts": main });
    return expandFile(path.join(folder, "main.ts")).warnings.map(({ code, message }) => `${code} ${message}`);
  };
  expect(warningsWith("")).toEqual([expect.stringContaining("DM714 A clone starts with a fresh `#count`")]);
  expect(warningsWith("extends derive(Clone).base()")).toEqual([]);
});

describe("under Babel", () => {
  const under = (name, options) => (filename) =>
    babel.transformFileSync(filename, {
      configFile: false,
      caller: name && { name },
      presets: [require.resolve("@babel/preset-typescript")],
      plugins: [
        [require.resolve("babel-plugin-macros"), { resolvePath: () => require.resolve("../../dist"), ...options }],
      ],
    }).code;
  const built = (main, expandIt) => expandIt(path.join(sourcesIn({ ...FILES, "main.ts": main }), "main.ts"));
  const secret = user('type { Login } from "./lib/login"', "Login");

  test.each([
    ["no caller", under()],
    ["@babel/cli", under("@babel/cli")],
    ["otherFiles", under("babel-jest", { derive: { otherFiles: true } })],
  ])("%s reads other files", (_, expandIt) => {
    expect(built(secret, expandIt)).toContain("Login { .. }");
  });

  test.each(["babel-jest", "babel-loader", "next-babel-turbo-loader", "@rollup/plugin-babel", "metro"])(
    "DM217: %s is told what to add",
    (caller) => expect(refusalAmong(FILES, secret, under(caller))).toMatchSnapshot(),
  );

  test("a caching caller leaves an operator on an imported interface to the value's own method", () => {
    const main = 'import type { Vector } from "./vector";\nderive(Add).for<{ at: Vector }>();';
    const folder = sourcesIn({ "vector.ts": "export interface Vector { x: number }", "main.ts": main });
    expect(under("babel-jest")(path.join(folder, "main.ts"))).not.toContain(".at.x");
  });

  test.each([
    ["a plain field", user('type { Plain } from "./lib/login"', "Plain")],
    ["a brand", 'import type { Brand } from "./lib/events";\nderive(Debug, Default).for<string & Brand<"Id">>();'],
    ["a record's keys", 'import type { Size } from "./lib/events";\nderive(Debug, Index).for<Record<Size, 1>>();'],
    [
      "a class's parent",
      'import { Bare } from "./lib/entity";\nclass A extends derive(Debug, Default).base(Bare) { n = 1 }',
    ],
  ])("a caching caller still builds %s from another file", (_, main) => {
    expect(built(main, under("babel-jest"))).toBe(built(main, under()));
  });
});
