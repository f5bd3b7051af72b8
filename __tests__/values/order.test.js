const path = require("node:path");
const stored = require("../stored/hashes.json");
const { evaluate, expanded, refusal } = require("../support/compile");
const { folderWith } = require("../support/folders");
const { runAmong } = require("../support/modules");

describe("stored hashes, which no release may change", () => {
  const rows = stored.map(({ type, value }) => `[derive(Hash).for<Only<${type}>>().hash, ${value}]`);
  const { found, any } = evaluate(`
    type Only<T> = T;
    class Point extends derive(Hash).base() { x = 1; #y = 2; }
    class Solid extends derive(Hash).base(Point) { z = 3; }
    type Any = unknown;
    export const any = derive(Hash).for<Any>().hash;
    export const found = [${rows.join(",\n")}];`);

  test.each(stored.map((row, index) => ({ ...row, index })))("$value as $type, and as unknown", ({ hash, index }) => {
    const [typed, value] = found[index];
    expect([typed(value), any(value)]).toEqual([hash, hash]);
  });
});

describe("Ord refuses what has no order", () => {
  const withField = (field, derive = "Ord") => `type Row = { ${field} }; derive(${derive}).for<Row>();`;
  const unordered = ["Set<number>", "Map<string, number>", "Record<string, number>", "() => void", "symbol", "unknown"];

  test.each([...unordered, "Promise<void>", "Error", "RegExp"])("%s, until it is skipped as the fix says", (type) => {
    const message = refusal(withField(`at: ${type}`));
    expect(message).toMatch(/Ord cannot serve `at`, of type .* \[DM506\]/);
    expect(message).toContain("has no order, so mark the field with `@ord(skip)`.");
    expect(expanded(withField(`/** @ord(skip) */ at: ${type}`))).toContain("compare");
  });

  test("the innermost field is blamed, under PartialOrd too", () => {
    const message = refusal(withField("lines: { tags: Set<string>[] }[]", "PartialOrd"));
    expect(message).toContain("PartialOrd cannot serve `tags`, of type `Set<string>[]`.");
    expect(message).toContain("`Set<string>` has no order");
  });

  test("a type with no field to skip", () => {
    const message = refusal("type Tags = Set<string>; derive(Ord).for<Tags>();");
    expect(message).toContain("Ord cannot be derived for `Tags`. [DM501]");
    expect(message).toContain("`Set<string>` has no order, so wrap it in a record, in a field marked `@ord(skip)`.");
  });

  test("members that look alike", () => {
    expect(refusal(withField("at: string[] | { /** @ord(skip) */ n: number }[]"))).toContain(
      "look alike at run time, so tag them or mark",
    );
  });

  test("a class with only an equals", () => {
    const message = refusal(`class Mail { equals() { return true; } } ${withField("mail: Mail")}`);
    expect(message).toContain("`Mail` has its own `equals`, so give it a `compare` too or mark the field with");
  });

  test("the #private field of a class that does not derive it", () => {
    expect(refusal(`class Id { #n = 1; } ${withField("id: Id")}`)).toContain("[DM212]");
    expect(refusal("class Id { #n = 1; } class Key extends derive(Ord).base(Id) {}")).toContain("`#n`");
  });
});

test.each([
  ["Ord", "compare"],
  ["Hash", "hash"],
])("%s is refused beside a hand-written equals", (derive, method) => {
  const message = refusal(`class Mail extends derive(${derive}).base() { text = ""; equals() { return true; } }`);
  expect(message).toContain(`${derive} cannot be derived for \`Mail\`, whose own \`equals\` it might disagree with.`);
  expect(message).toContain(`Write \`${method}\` by hand as well, or derive Eq in place of \`equals\`.`);
});

test("Hash is refused where it cannot tell which skips apply", () => {
  const source = "type Row = { at: { /** @hash(skip) */ n: number }[] | string[] }; derive(Hash).for<Row>();";
  expect(refusal(source)).toContain("so their Hash attributes cannot be applied");
});

test("@hash and @ord are prose to other derives", () => {
  const row = "type Row = { /** @hash(md5) @ord(1) */ sum: string };";
  expect(expanded(`${row} derive(Eq, Clone, Debug).for<Row>();`)).toContain("equals");
  expect(refusal(`${row} derive(Hash).for<Row>();`)).toContain("md5");
});

test("the order and skips of an imported type hold", () => {
  const folder = folderWith({
    "ticket.ts": `export type Level = "low" | "high";
      export interface Ticket { level: Level; /** @eq(skip) */ seen: number; id: number }`,
  });
  const source = `import type { Ticket } from "./ticket";
    export const { compare, hash } = derive(Ord, Hash).for<{ ticket: Ticket }>();`;
  const { compare, hash } = evaluate(source, path.join(folder, "main.ts"));
  const of = (level, seen, id) => ({ ticket: { level, seen, id } });
  expect([compare(of("low", 0, 2), of("high", 0, 1)), compare(of("low", 0, 1), of("low", 1, 1))]).toEqual([-1, 0]);
  expect(hash(of("low", 0, 1))).toBe(hash(of("low", 1, 1)));
});

test("the untyped fields of a JavaScript class are ordered by what they hold", () => {
  const source = `export class Pair extends derive(Ord).base() { constructor(a, b) { super(); this.b = b; this.a = a; } }`;
  const { Pair } = evaluate(source, "input.js");
  expect([new Pair(9, "a").compare(new Pair(1, "b")), new Pair(10, "a").compare(new Pair(9, "a"))]).toEqual([-1, 1]);
});

test("the last of hundreds of fields decides", () => {
  const names = Array.from({ length: 300 }, (_, index) => `f${index}`);
  const source = `type Wide = { ${names.map((name) => `${name}: number;`).join(" ")} };
    export const { compare, hash } = derive(Ord, Hash).for<Wide>();`;
  const { compare, hash } = evaluate(source);
  const zeros = Object.fromEntries(names.map((name) => [name, 0]));
  expect(compare(zeros, { ...zeros, f299: 1 })).toBe(-1);
  expect(hash(zeros)).not.toBe(hash({ ...zeros, f299: 1 }));
});

test("false comes first in a tuple that may be absent, but written tags keep their order", () => {
  const { orders } = evaluate(`export const orders = [
    derive(Ord).for<{ at?: [boolean, number] }>().compare({ at: [false, 1] }, { at: [true, 1] }),
    derive(Ord).for<{ ok: true } | { ok: false; why: string }>().compare({ ok: true }, { ok: false, why: "" }),
  ];`);
  expect(orders).toEqual([-1, -1]);
});

test("members that look alike go in the order written", () => {
  const { Reply } = evaluate(`type Reply = { data: number; error: null } | { data: null; error: string };
    export const Reply = derive(Ord).for<Reply>();`);
  const replies = [
    { data: 1, error: null },
    { data: 2, error: null },
    { data: null, error: "a" },
  ];
  expect(replies.toReversed().sort(Reply.compare)).toEqual(replies);
});

test("an undeclared property that Eq sees in an imported type decides the order too", () => {
  const { Row } = runAmong(
    { "line.ts": "export type Line = { sku: string; count: number };" },
    'import type { Line } from "./line"; export const Row = derive(Eq, Ord).for<[Line]>();',
  );
  const [plain, stored] = [[{ sku: "a", count: 2 }], [{ sku: "a", count: 2, id: 7 }]];
  expect([Row.equals(plain, stored), Row.compare(plain, stored), Row.compare(stored, stored)]).toEqual([false, -1, 0]);
  expect(Row.compare(stored, [{ sku: "b", count: 1 }])).toBe(-1);
});

test("a skip holds in a union that has an imported member", () => {
  const { order } = runAmong(
    { "halt.ts": 'export type Halt = { op: "halt" };' },
    `import type { Halt } from "./halt";
    type Row = { step: Halt | { op: "wait"; /** @ord(skip) */ ms: number } };
    export const order = derive(Ord).for<Row>().compare({ step: { op: "wait", ms: 1 } }, { step: { op: "wait", ms: 2 } });`,
  );
  expect(order).toBe(0);
});

test("an absent value of a union that is only partly known is hashed", () => {
  const { Row } =
    evaluate(`type Row = { step?: { op: "run"; go?(): void; n: number } | { op: "halt"; [key: string]: unknown } };
    export const Row = derive(Hash).for<Row>();`);
  expect(Row.hash({})).toBe(Row.hash({ step: undefined }));
  expect(Row.hash({})).not.toBe(Row.hash({ step: { op: "halt" } }));
});

test("Eq, Ord and Hash agree on a primitive newtype that is skipped", () => {
  const { Stamp } = evaluate(`/** @eq(skip) */ type Stamp = number;
    export const Stamp = derive(Eq, Ord, Hash).for<Stamp>();`);
  expect([Stamp.equals(1, 2), Stamp.compare(1, 2), Stamp.hash(1) === Stamp.hash(2)]).toEqual([true, 0, true]);
});
