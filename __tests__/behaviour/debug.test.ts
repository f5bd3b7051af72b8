import { inspect } from "node:util";
import { expect, test } from "@jest/globals";
import { Debug, derive, format } from "derive.macro";

test("prints each shape as Rust does", () => {
  type Message = { type: "NOT_FOUND"; "odd key": string } | ["move_to", number, number] | "quit";
  type Id = string & { brand: "Id" };
  const Message = derive(Debug).for<Message>();
  expect([
    Message.debug({ type: "NOT_FOUND", "odd key": "a" }),
    Message.debug(["move_to", 1, 2]),
    Message.debug("quit"),
  ]).toEqual(['NotFound { "odd key": "a" }', "MoveTo(1, 2)", "Quit"]);
  expect(
    derive(Debug)
      .for<Id>()
      .debug("a" as Id),
  ).toBe('Id("a")');
});

test("prints collections and built-in classes", () => {
  interface All {
    set: Set<number>;
    map: Map<string, bigint>;
    record: Record<string, boolean>;
    bytes: Uint8Array;
    inline: { a: null };
    at: Date;
    error: Error;
  }
  const all = {
    set: new Set([1]),
    map: new Map([["k", BigInt(1)]]),
    record: {},
    bytes: Uint8Array.of(7),
    inline: { a: null },
    at: new Date(0),
    error: new TypeError("boom"),
  };
  expect(derive(Debug).for<All>().debug(all)).toBe(
    'All { set: {1}, map: {"k": 1n}, record: {}, bytes: [7], inline: { a: null }, at: 1970-01-01T00:00:00.000Z, error: TypeError("boom") }',
  );
});

test("a skip holds through every declared field, derived or not", () => {
  interface Secret {
    user: string;
    /** @debug(skip) */ token: string;
  }
  interface Vault {
    one?: Secret;
    either: Secret | string;
    keyed: Record<string, readonly Secret[]>;
    pair: [Secret, Map<string, Set<Readonly<Secret>>>];
    picked: Pick<Secret, "token">;
  }
  const secret = { user: "u", token: "hunter2" };
  const vault: Vault = {
    one: secret,
    either: secret,
    keyed: { a: [secret] },
    pair: [secret, new Map([["m", new Set([secret])]])],
    picked: secret,
  };
  const Vault = derive(Debug).for<Vault>();
  expect(Vault.debug(vault)).toContain('one: Secret { user: "u", .. }');
  expect(Vault.debug(vault) + Vault.debugPretty(vault) + format("{vault}")).not.toContain("hunter2");
});

test("a class hides its skipped fields even where its type is unknown", () => {
  class Key extends derive(Debug).base() {
    #serial = 3;
    constructor(/** @debug(skip) */ readonly bytes: string) {
      super();
    }
    serial = () => this.#serial;
  }
  const hidden: unknown = [new Key("hunter2")];
  expect([format("{:?}", hidden), inspect(new Key("hunter2"))]).toEqual([
    "[Key { #serial: 3, .. }]",
    "Key { #serial: 3, .. }",
  ]);
});

test("formats go on a type, a variant or a field", () => {
  /** @debug("<{_variant}>") */
  type Packet =
    | { kind: "data"; /** @debug("{} bytes", body.length) */ body: string }
    /** @debug("ping {seq}") */
    | { kind: "ping"; seq: number };
  const Packet = derive(Debug).for<Packet>();
  expect([Packet.debug({ kind: "data", body: "abc" }), Packet.debug({ kind: "ping", seq: 1 })]).toEqual([
    "<Data { body: 3 bytes }>",
    "<ping 1>",
  ]);
});

test("a skipped variant shows only its name", () => {
  type Auth = /** @debug(skip) */ { kind: "password"; text: string } | { kind: "none" };
  expect(derive(Debug).for<Auth>().debug({ kind: "password", text: "x" })).toBe("Password");
});

test("the pretty form indents what is nested", () => {
  interface Folder {
    name: string;
    inside: Folder[];
  }
  expect(
    derive(Debug)
      .for<Folder>()
      .debugPretty({ name: "a", inside: [{ name: "b", inside: [] }] })
      .split("\n"),
  ).toEqual([
    "Folder {",
    '    name: "a",',
    "    inside: [",
    "        Folder {",
    '            name: "b",',
    "            inside: [],",
    "        },",
    "    ],",
    "}",
  ]);
});

test("a cycle is marked, and a value that is only shared is not", () => {
  interface Link {
    left?: Link;
    right?: Link;
  }
  const { debug } = derive(Debug).for<Link>();
  const leaf: Link = {};
  const ring: Link = {};
  ring.left = ring;
  expect(debug(ring)).toBe("Link { left: [Circular], right: undefined }");
  expect(debug({ left: leaf, right: leaf })).not.toContain("Circular");
});

test("recursive aliases end", () => {
  type Json = string | number | null | Json[] | { [key: string]: Json };
  interface Document {
    body: Json;
  }
  const list: Json[] = [1, { a: [null] }];
  list.push(list);
  expect(derive(Debug).for<Document>().debug({ body: list })).toBe("Document { body: [1, { a: [null] }, [Circular]] }");
});

test("a companion leaves a class with private fields to its own method", () => {
  class Ticket extends derive(Debug).base() {
    #serial = 3;
    /** @debug("{row}-{}", self.#serial) */
    row = "A";
    serial(): number {
      return this.#serial;
    }
  }
  expect(derive(Debug).for<Ticket>().debug(new Ticket())).toBe("Ticket { #serial: 3, row: A-3 }");
});

test("an attribute between other tags holds, though their text looks like one string or pattern", () => {
  type Login = {
    /** @todo(don't) @debug(skip) @see(it's) */
    password: string;
    /** @see(/a) @debug(skip) @see(/b) */
    token: string;
    /** @debug("(was) @debug(skip)") */
    user: string;
  };
  const text = derive(Debug).for<Login>().debug({ password: "p", token: "t", user: "u" });
  expect(text).toBe("Login { user: (was) @debug(skip), .. }");
});

test("an attribute inside the parentheses of someone else's tag still holds", () => {
  type Login = {
    /**
     * @todo(hash it, and until then
     * @debug(skip)
     * it)
     */
    password: string;
    /** @todo(perhaps `@debug(skip)`) */
    user: string;
  };
  expect(derive(Debug).for<Login>().debug({ password: "p", user: "u" })).toBe('Login { user: "u", .. }');
});
