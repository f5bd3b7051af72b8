const { runAmong } = require("../support/modules");

const LIBRARY = {
  "lib.ts": `/** @error("{message}") */
    export class Root extends derive(Error).base() {}
    export type Db = { kind: "down"; host: string } | { kind: "slow" };
    export const Db = derive(Error).for<Db>();
    export type Cache = { kind: "down"; host: string } | { kind: "full" };
    export const Cache = derive(Error).for<Cache>();`,
};

test("From tells imported errors apart", () => {
  const { kinds } = runAmong(
    LIBRARY,
    `import { Db, Root } from "./lib";
    import * as lib from "./lib";
    type App = { kind: "db"; e: Db } | { kind: "cache"; e: lib.Cache } | { kind: "root"; e: Root } | { kind: "other"; e: Error };
    const App = derive(Error, From).for<App>();
    const inputs = [Db.Down({ host: "h" }), lib.Cache.Down({ host: "h" }), new Root("m"), new RangeError()];
    export const kinds = inputs.map((input) => App.from(input).kind);`,
  );
  expect(kinds).toEqual(["db", "cache", "root", "other"]);
});

test.each([
  ["a value", "import"],
  ["a type", "import type"],
])("a variant for any error does not take one that is imported as %s", (_, keyword) => {
  const { kind } = runAmong(
    LIBRARY,
    `${keyword} { Db } from "./lib";
    import * as lib from "./lib";
    type App = { kind: "other"; e: Error } | { kind: "db"; e: Db };
    export const { kind } = derive(Error, From).for<App>().from(lib.Db.Slow());`,
  );
  expect(kind).toBe("db");
});
