const path = require("node:path");
const { expanded, refusal } = require("./support/compile");
const { folderWith } = require("./support/folders");

const folder = folderWith({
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
});
const filename = path.join(folder, "user.ts");
const user = (imported, type, derives = "Debug") =>
  `import ${imported};\ninterface User { field: ${type} }\nderive(${derives}).for<User>();`;

test("DM214: the text", () => {
  expect(
    refusal(user('{ Level } from "./lib/level"', "Level", "Display"), filename).replaceAll(folder + path.sep, ""),
  ).toMatchSnapshot();
});

test.each([
  ["a relative import", '{ Login } from "./lib/login"', "Login"],
  ["a tsconfig path", 'type { Login } from "@/login"', "Map<string, Login[]>"],
  ["a renamed re-export", '{ Credentials } from "./lib"', "Credentials | undefined"],
  ["a namespace", '{ logins } from "./lib"', "logins.Login"],
  ["a field of the imported type", '{ Session } from "./lib/session"', "Session"],
])("a skip that would be lost is found through %s", (_, imported, type) => {
  expect(refusal(user(imported, type), filename)).toContain("[DM214]");
});

test("a derive is found through export *, even in a loop", () => {
  expect(refusal(user('{ Level } from "./lib"', "Level", "Display"), filename)).toContain("@with(Levels)");
});

test("a class needs @with for statics only", () => {
  expect(expanded(user('Key from "./lib/key"', "Key"), filename)).toContain("_debug(value.field)");
  expect(refusal(user('Key from "./lib/key"', "Key", "Default"), filename)).toContain("@with(Key)");
});

test.each([
  ["has no attributes", '{ Plain as T } from "./lib/login"'],
  ["derives something else", '{ Level as T } from "./lib"'],
  ["is in a file that cannot be parsed", '{ T } from "./lib/broken"'],
  ["cannot be found", '{ T } from "some-package"'],
])("a type that %s gives the same code as anywhere else", (_, imported) => {
  expect(expanded(user(imported, "T"), filename)).toBe(expanded(user(imported, "T"), "/elsewhere/user.ts"));
});
