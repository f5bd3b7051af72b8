const { inspect } = require("node:util");
const { evaluate, refusal } = require("../support/compile");
const { runAmong } = require("../support/modules");

const SECRET = "tulip";
const { App, Auth, Login, Masked, Mute, Quiet } = evaluate(`
/** @error("login of {user}") */
type Login = { user: string; /** @debug(skip) */ pin: string };
export const Login = derive(Error, Debug).for<Login>();

type App =
  /** @error("wrapped") */
  | { kind: "source"; source?: Login }
  /** @error(transparent) */
  | { kind: "same"; inner: Login }
  /** @error("many") */
  | { kind: "many"; all: Login[] };
export const App = derive(Error, Debug, Chain).for<App>();

/** @error("no Debug here") */
type Quiet = { source: Login };
export const Quiet = derive(Error).for<Quiet>();

type Credentials = { user: string; /** @debug(skip) */ pin: string };
/** @error("refused") */
type Auth = { source: Credentials };
export const Auth = derive(Error, Debug, Chain).for<Auth>();

/** @error("masked") */
type Masked =
  /** @debug("Whole({id})") */
  | { kind: "whole"; id: number; token: string }
  | { kind: "part"; /** @debug("****{}", card.slice(-1)) */ card: string; /** @debug("{flags:#x}") */ flags: number }
  | { kind: "cut"; /** @debug("{token:.2}") */ token: string }
  | { kind: "late"; /** @debug(skip) */ token?: string };
export const Masked = derive(Error, Debug, Clone, Eq).for<Masked>();

/** @error("mute") @debug("Mute(***)") */
export class Mute extends derive(Error, Debug).base() {
  constructor(readonly token: string) { super(); }
}`);
const login = { user: "ann", pin: SECRET };
const logs = (error) => inspect(error, { depth: 9 }) + inspect(error, { depth: 9, customInspect: false });

test.each([
  ["a plain source", () => App.Source({ source: login })],
  ["a plain value under transparent", () => App.Same({ inner: login })],
  ["plain values in a list", () => App.Many({ all: [login] })],
  ["a plain source of an error without Debug", () => Quiet.new({ source: login })],
  ["a field that its variant's format leaves out", () => Masked.Whole({ id: 1, token: SECRET })],
  ["a masked field", () => Masked.Part({ card: SECRET, flags: 1 })],
  ["a truncated field", () => Masked.Cut({ token: SECRET })],
  ["a field assigned later", () => Object.assign(Masked.Late(), { token: SECRET })],
  ["a clone's field assigned later", () => Object.assign(Masked.clone(Masked.Late()), { token: SECRET })],
  ["a field that its class's format leaves out", () => new Mute(SECRET)],
])("a log does not show %s", (_, make) => {
  expect(logs(make())).not.toContain(SECRET);
  expect(JSON.stringify(make())).toContain(SECRET);
});

test("a log still shows what Debug shows, and a source that is a real error", () => {
  expect(logs(Masked.Whole({ id: 7, token: "" }))).toContain("id: 7");
  expect(logs(Masked.Part({ card: "", flags: 3 }))).toContain("flags: 3");
  const text = logs(App.Source({ source: Login.new(login) }));
  expect([text.includes("Login: login of ann"), text.includes(SECRET)]).toEqual([true, false]);
});

test("a secret that is absent is no key, and makes no difference", () => {
  const error = Masked.Late();
  expect([Object.keys(error), Masked.equals(error, Masked.clone(error))]).toEqual([["kind"], true]);
  expect(inspect(error)).not.toContain("token");
});

test("a report prints a plain source as Debug would, or not at all", () => {
  const error = Auth.new({ source: login });
  expect([Auth.report(error), Auth.report({ source: login }), App.report(error)]).toEqual([
    'refused: Credentials { user: "ann", .. }',
    'refused: Credentials { user: "ann", .. }',
    "refused: ..",
  ]);
});

test("the suggested format leaves out what Debug does", () => {
  const source = "type Login = { user: string; /** @debug(skip) */ pin: string };\nderive(Error).for<Login>();";
  expect(refusal(source)).toContain('`/** @display("{user}") */`');
});

test("format keeps a skip from another file", () => {
  const { text } = runAmong(
    { "login.ts": "export type Login = { user: string; /** @debug(skip) */ pin: string };" },
    `import type { Login } from "./login";
    const print = (one: Login, { all }: { all: Login[] }) => format("{one:?} {all.0:?}");
    export const text = print(${JSON.stringify(login)}, { all: [${JSON.stringify(login)}] });`,
  );
  expect(text).toBe('Login { user: "ann", .. } Login { user: "ann", .. }');
});
