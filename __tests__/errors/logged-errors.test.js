const { spawnSync } = require("node:child_process");
const { Console } = require("node:console");
const path = require("node:path");
const { PassThrough } = require("node:stream");
const { format, inspect } = require("node:util");
const babel = require("@babel/core");
const pino = require("pino");
const { evaluate, expanded, refusal } = require("../support/compile");
const { folderWith } = require("../support/folders");
const { runAmong } = require("../support/modules");

const ERRORS = `
type Login = { user: string; /** @debug(skip) */ password: string };
type Failure =
  /** @error("layer {n}") */
  | { kind: "layer"; n: number; source: Error }
  /** @error("login of {user} failed") */
  | { kind: "denied"; user: string; /** @debug(skip) */ pin: string; /** @debug("***") */ token: string; login: Login }
  /** @error("upstream failed") */
  | { kind: "upstream"; /** @debug(skip) */ source: Error }
  /** @error(transparent) */
  | { kind: "other"; inner: Error };
export const Failure = derive(Error, Debug, Clone).for<Failure>();

/** @error("quota of {used} passed") */
export class Quota extends derive(Error, Debug, Clone).base() {
  constructor(readonly used: number, /** @debug(skip) */ readonly key: string, readonly source?: Error) { super(); }
}

export class Frozen extends Quota {
  constructor() { super(1, SECRET); Object.freeze(this); }
}

export class Copied extends derive(Debug, Clone).base(Error) {
  /** @debug(skip) */ key: string;
  constructor(options: { key: string }) { super("old"); this.key = options.key; }
}

export const Held = derive(Clone).for<{ error: Error; any: unknown }>();

export class Legacy extends derive(Debug).base(Error) {
  /** @debug(skip) */ key = SECRET;
}

export const denied = () =>
  Failure.Denied({ user: "ann", pin: SECRET, token: SECRET, login: { user: "ann", password: SECRET } });
export const layers = () => [1, 2].reduce((source, n) => Failure.Layer({ n, source }), denied());`;
const SECRET = "tulip";
const { Copied, denied, Failure, Frozen, Held, layers, Legacy, Quota } = evaluate(ERRORS, "input.ts", { SECRET });

const count = (text, part) => text.split(part).length - 1;
const unhooked = (error) => inspect(error, { customInspect: false, depth: 9 });

function compiled(source, env) {
  const presets = [["@babel/preset-env", { modules: "commonjs", ...env }], "@babel/preset-typescript"];
  return babel.transformSync(expanded(source), { filename: "input.ts", presets, configFile: false }).code;
}

function consoleError(error) {
  const stream = new PassThrough();
  new Console(stream).error(error);
  return String(stream.read());
}

test("a process that dies of an error prints its message, stack, fields and each cause once, but no secret", () => {
  const source = `const SECRET = process.argv[2];${ERRORS}\nfunction fail() { throw new Quota(3, SECRET, Failure.Layer({ n: 1, source: denied() })); }\nfail();`;
  const folder = folderWith({ "main.js": compiled(source, { targets: { node: "current" } }) });
  const { status, stderr } = spawnSync(process.execPath, [path.join(folder, "main.js"), SECRET], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/Quota: quota of 3 passed\n {4}at fail /);
  const parts = ["used: 3", "Failure: layer 1", "Failure: login of ann failed", "user: 'ann'", SECRET];
  expect(parts.map((part) => count(stderr, part))).toEqual([1, 1, 1, 1, 0]);
});

test("console.error prints each cause once, and no secret", () => {
  const text = consoleError(layers());
  expect(["layer 2", "layer 1", "login of ann failed", SECRET].map((part) => count(text, part))).toEqual([1, 1, 1, 0]);
});

test.each([
  ["a companion's error", denied],
  ["a skipped source", () => Failure.Upstream({ source: new Error(SECRET) })],
  ["a class", () => new Quota(1, SECRET)],
  ["a class's clone", () => new Quota(1, SECRET).clone()],
  ["a companion's clone", () => Failure.clone(denied())],
  ["a clone's clone", () => new Quota(1, SECRET).clone().clone()],
  ["a frozen subclass's clone", () => new Frozen().clone()],
  ["the clone of a class that does not derive Error", () => new Copied({ key: SECRET }).clone()],
  ["a clone made as an Error field", () => Held.clone({ error: new Quota(1, SECRET) }).error],
  ["a clone made at run time", () => Held.clone({ error: new Error(), any: denied() }).any],
  ["a class that derives only Debug", () => new Legacy("old")],
])("%s hides its secret from Node, but not from the program", (_, make) => {
  const error = make();
  expect([inspect(error), unhooked(error), format("%o", error)].join()).not.toContain(SECRET);
  expect(inspect({ ...error })).toContain(SECRET);
});

test("a field is hidden if a type from another file skips part of it", () => {
  const { error } = runAmong(
    { "login.ts": "export type Login = { user: string; /** @debug(skip) */ pin: string };" },
    `import type { Login } from "./login";
    /** @error("denied") */ type Denied = { logins: Login[]; tries: number };
    export const error = derive(Error, Debug).for<Denied>().new({ logins: [{ user: "a", pin: "${SECRET}" }], tries: 2 });`,
  );
  expect([count(inspect(error), SECRET), count(inspect(error), "tries: 2")]).toEqual([0, 1]);
});

test("without Debug, a skip hides nothing", () => {
  const { error } = evaluate(`type Denied = { /** @debug(skip) */ pin: number };
    export const error = derive(Error).for<Denied>().new({ pin: 7 });`);
  expect(inspect(error)).toContain("pin: 7");
});

test("a transparent error shows what it wraps, and the cause once", () => {
  const text = unhooked(Failure.Other({ inner: Failure.Layer({ n: 4, source: new Error("root fault") }) }));
  expect([count(text, "n: 4"), count(text, "root fault")]).toEqual([1, 1]);
});

describe("a class with Debug", () => {
  const headings = (error) => consoleError(error).match(/^ *(?! |at ).+/gm);

  test("adds its message to its first line", () => {
    expect(consoleError(new Quota(3, ""))).toMatch(/^Quota \{ used: 3, .*\.\. \}: quota of 3 passed\n {4}at /);
  });

  test("is followed by what that line lacks of each cause", () => {
    const error = new Quota(1, "", new Quota(2, "", new RangeError("far", { cause: "root fault" })));
    const text = consoleError(error);
    expect(headings(error).slice(1, 3)).toEqual(["  [cause]: Quota: quota of 2 passed", "  [cause]: RangeError"]);
    expect(["far", "root fault"].map((part) => count(text, part))).toEqual([1, 1]);
  });

  test("shows a cause that is no field, and ends at a loop", () => {
    const cause = new Error("root fault");
    cause.cause = new Legacy("old", { cause });
    expect(count(inspect(cause.cause, { depth: null }), "root fault")).toBe(1);
  });
});

test("a failing assertion shows the message and no secret", () => {
  const failureOf = (assertion) => {
    try {
      return assertion();
    } catch ({ message }) {
      return message;
    }
  };
  const fail = () => {
    throw denied();
  };
  for (const assertion of [() => expect(denied()).toEqual(layers()), () => expect(fail).not.toThrow()]) {
    expect(failureOf(assertion)).toContain("login of ann failed");
    expect(failureOf(assertion)).not.toContain(SECRET);
  }
  expect(layers()).toMatchObject({ n: 2, source: { n: 1 } });
});

test("pino logs the type, the messages and the fields, and can redact one", () => {
  const lines = [];
  const logger = pino({ redact: ["err.key"] }, { write: (line) => lines.push(JSON.parse(line)) });
  logger.error(new Quota(3, SECRET, new Error("root fault")));
  expect(lines[0].err).toMatchObject({
    type: "Quota",
    message: "quota of 3 passed: root fault",
    stack: expect.stringMatching(/^Quota: quota of 3 passed\n[^]*\ncaused by: Error: root fault/),
    used: 3,
    key: "[Redacted]",
  });
});

test("structuredClone keeps the message, stack and cause, and nothing else", () => {
  const error = layers();
  const copy = structuredClone(error);
  expect([copy.name, copy.message, copy.stack, copy.cause.message]).toEqual([
    "Error",
    "layer 2",
    error.stack,
    "layer 1",
  ]);
  expect(Object.keys(copy)).toEqual([]);
});

test("an only field of an imported type is the source if its value is an error", () => {
  const { Failure } = evaluate(`import type { Remote } from "elsewhere";
    /** @error("failed") */ type Failure = { kind: "remote"; inner: Remote };
    export const Failure = derive(Error).for<Failure>();`);
  const inner = new Error("down");
  expect([Failure.Remote({ inner }).cause, Failure.Remote({ inner: {} }).cause]).toEqual([inner, undefined]);
});

test.each([
  ["the global Error", ""],
  ["the macro's Error", 'import { derive, Error } from "derive.macro";'],
])("errors keep their class and stack in loose ES5, with %s", (_, head) => {
  const source = `${head}
    /** @error("gone") */ type Gone = { source?: Error };
    export const Gone = derive(Error).for<Gone>();
    /** @error("{n} is odd") */ export class Odd extends derive(Error).base() { constructor(readonly n: number) { super(); } }
    /** @error("too far") */ export class Far extends derive(Error).base(RangeError) {}
    export class Odder extends Odd {}
    export function make() { return [Gone.new({ source: new Odd(5) }), new Odd(1), new Far(), new Odder(3)]; }`;
  const exports = {};
  new Function("exports", compiled(source, { loose: true, targets: "ie 11" }))(exports);
  const errors = exports.make();
  expect(errors.map(({ constructor }) => constructor)).toEqual([exports.Gone, exports.Odd, exports.Far, exports.Odder]);
  expect(errors.map(({ stack }) => /^(.*)\n {4}at \S*make /.exec(stack)?.[1])).toEqual([
    "Gone: gone",
    "Odd: 1 is odd",
    "Far: too far",
    "Odd: 3 is odd",
  ]);
});

test("Chain refuses a type that is not an error", () => {
  const message = refusal("type Point = { x: number };\nderive(Chain).for<Point>();");
  expect(message).toContain("`Point`, which is not an error");
  expect(message).toContain("List Error beside it: `derive(Error, Chain)`.");
});
