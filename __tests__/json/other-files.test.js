const path = require("node:path");
const { root } = require("../support/folders");
const { refusalAmong, runAmong } = require("../support/modules");

const ISO = "2026-01-31T09:00:00.000Z";
const BOTH = "derive(Serialize, Deserialize)";
const packageOf = (name, types) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, types: "index.d.ts" }),
  [`node_modules/${name}/index.d.ts`]: types,
});

test("a package's interface is checked, and its unknown keys are dropped", () => {
  const files = packageOf("users", "export interface User { name: string; joined: Date }");
  const { Team } = runAmong(
    files,
    `import type { User } from "users"; export const Team = ${BOTH}.for<{ lead: User }>();`,
  );
  const lead = { name: "ada", joined: new Date(ISO) };
  expect(Team.deserialize({ lead: { name: "ada", joined: ISO, isAdmin: true } })).toEqual({ lead });
  expect(Team.serialize({ lead: { ...lead, password: "" } })).toEqual({ lead: { name: "ada", joined: ISO } });
  expect(Team.tryDeserialize({ lead: {} }).error.issues).toHaveLength(2);
});

test("classes and errors of another file are built by that file", () => {
  const files = {
    "model.ts": `export class Price extends ${BOTH}.base() {
        #cents: bigint;
        constructor(cents: bigint) { super(); this.#cents = cents; }
      }
      /** @error("sold out of {sku}") */ export type SoldOut = { sku: string };
      export const SoldOut = derive(Error, Serialize, Deserialize).for<SoldOut>();`,
  };
  const main = `import { Price, SoldOut } from "./model";
    export { Price };
    export const Reply = ${BOTH}.for<{ price: Price; error: SoldOut }>();`;
  const { Price, Reply } = runAmong(files, main);
  const json = { price: { cents: "5" }, error: { sku: "tea" } };
  const reply = Reply.deserialize(json);
  expect([reply.price instanceof Price, reply.error.message, Reply.serialize(reply)]).toEqual([
    true,
    "sold out of tea",
    json,
  ]);
  expect(Reply.tryDeserialize({ ...json, price: {} }).error.issues[0].path).toEqual(["price", "cents"]);
});

test("an error of another file that lists no Deserialize is refused", () => {
  const files = { "model.ts": "export type Lost = { a: 1 }; export const Lost = derive(Error).for<Lost>();" };
  const main = 'import { Lost } from "./model"; derive(Deserialize).for<{ error: Lost }>();';
  expect(refusalAmong(files, main)).toContain("List Deserialize there, beside Error.");
});

test("a type that zod infers is read through the checker, with its attributes", () => {
  const zod = path.join(root, "node_modules/zod/index.d.cts");
  const files = {
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, module: "preserve", paths: { zod: [zod] } } }),
    "schema.ts": `import { z } from "zod";
      export const visit = z.object({ /** @serde(rename = "when") */ at: z.date(), tags: z.set(z.string()).optional() }).brand("Visit");
      export type Visit = z.infer<typeof visit>;`,
  };
  const { Visit } = runAmong(
    files,
    `import type { Visit as Seen } from "./schema"; export const Visit = ${BOTH}.for<Seen>();`,
  );
  expect(Visit.deserialize({ when: ISO, tags: ["a"] })).toEqual({ at: new Date(ISO), tags: new Set("a") });
});

test("`@with` checks the keys of a record", () => {
  const files = {
    "model.ts": `const email = (data) => { if (data.includes("@")) return data; throw new Error("no address"); };
      /** @serde(deserialize_with = email) */ export type Email = string & { __brand: "Email" };
      export const Email = ${BOTH}.for<Email>();`,
  };
  const main = `import { Email } from "./model";
    export const Votes = ${BOTH}.for<{ /** @with(Email) */ by: Record<Email, number> }>();`;
  const { Votes } = runAmong(files, main);
  expect(Votes.serialize(Votes.deserialize({ by: { "a@b": 1 } }))).toEqual({ by: { "a@b": 1 } });
  expect(Votes.tryDeserialize({ by: { ab: 1 } }).error.issues).toEqual([{ path: ["by", "ab"], message: "no address" }]);
});

test("a union of another file's classes is read as the one that keeps the most", () => {
  const files = {
    "model.ts": `export class Flat extends ${BOTH}.base() { x = 0 }
      export class Solid extends ${BOTH}.base() { x = 0; #z = 0 }`,
  };
  const main = `import { Flat, Solid } from "./model"; export const Points = ${BOTH}.for<(Flat | Solid)[]>();`;
  const { Points } = runAmong(files, main);
  const json = [{ x: 1 }, { x: 1, z: 2 }];
  expect(Points.serialize(Points.deserialize(json))).toEqual(json);
});

test("a deep Partial, which only the checker can read, fills in no default", () => {
  const main = `type Deep<T> = { [Key in keyof T]?: T[Key] extends object ? Deep<T[Key]> : T[Key] };
    type Settings = { mail: { /** @serde(default_value = 2) */ tries: number } };
    export const Patch = derive(Deserialize).for<Deep<Settings>>();`;
  expect(runAmong({}, main).Patch.deserialize({ mail: {} })).toEqual({ mail: {} });
});
