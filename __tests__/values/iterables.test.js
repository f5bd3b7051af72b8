const { evaluate, refusal } = require("../support/compile");
const { runAmong } = require("../support/modules");

const LOGIN = "export interface Login { user: string; /** @debug(skip) @eq(skip) */ password: string }";
const login = (password = "secret") => ({ user: "ada", password });
const SHOWN = 'Login { user: "ada", .. }';

describe("a skip holds in a collection that is typed by what it can do", () => {
  const CASES = [
    ["Iterable<Login>", (item) => [item], `[${SHOWN}]`],
    ["Iterable<Login>", (item) => new Set([item]), `{${SHOWN}}`],
    ["Iterable<[string, Login]>", (item) => new Map([["a", item]]), `{"a": ${SHOWN}}`],
    ["Logins | null", (item) => [item], `[${SHOWN}]`],
    ["Login[] | Iterable<Login>", (item) => new Set([item]), `{${SHOWN}}`],
    ["Page<Login>", (item) => ({ items: [item] }), `Page { items: [${SHOWN}] }`],
    ["ArrayLike<Login>", (item) => [item], `[${SHOWN}]`],
    ["ArrayLike<Login>", (item) => ({ length: 1, 0: item }), `{ length: 1, "0": ${SHOWN} }`],
  ];
  const { companions } = evaluate(`${LOGIN}
    type Logins = Iterable<Login>;
    type Page<T> = { items: Iterable<T> };
    export const companions = [${CASES.map(([type]) => `derive(Debug, Eq, Hash).for<{ all: ${type} }>()`)}];`);

  test.each(CASES.map((each, index) => [...each, companions[index]]))("%s, case %#", (_, holding, text, Audit) => {
    const [one, other] = ["x", "y"].map((password) => ({ all: holding(login(password)) }));
    expect(Audit.debug(one)).toBe(`{ all: ${text} }`);
    expect([Audit.equals(one, other), Audit.hash(one)]).toEqual([true, Audit.hash(other)]);
    expect(Audit.equals(one, { all: holding({ ...login(), user: "bob" }) })).toBe(false);
  });

  test("so Ord, which must agree with Eq, refuses one that may be a set", () => {
    expect(refusal(`${LOGIN}\nderive(Eq, Ord).for<{ all: Iterable<Login> }>();`)).toContain(
      "`Set<Login>` has no order, so mark the field with `@ord(skip)`.",
    );
  });

  test("in another file", () => {
    const files = { "audit.ts": `${LOGIN}\nexport interface Audit { all: Iterable<Login> }` };
    const main = `import type { Audit } from "./audit";
      export const { debug } = derive(Debug).for<{ audit: Audit }>();`;
    expect(runAmong(files, main).debug({ audit: { all: [login()] } })).toBe(`{ audit: Audit { all: [${SHOWN}] } }`);
  });

  test("by numbered properties", () => {
    const { debug } = evaluate(`${LOGIN}
      interface Logins { length: number; [index: number]: Login }
      export const { debug } = derive(Debug).for<Logins>();`);
    expect(debug([login()])).toBe(`Logins([${SHOWN}]) { length: 1 }`);
  });
});
