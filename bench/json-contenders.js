// Each contender is a module whose `check` takes a parsed order, and gives a copy without unknown keys or throws.
const { expand } = require("../dist/hosts/expand");

const TYPES = `
type Payment = { kind: "card"; last4: string; expires: number } | { kind: "transfer"; iban: string } | { kind: "cash" };
interface Order {
  id: number;
  paid: boolean;
  note?: string;
  customer: { name: string; address: { street: string; city: string } };
  lines: { sku: string; count: number; price: number }[];
  payment: Payment;
}`;

const derived = (derive, member) =>
  expand(`import { derive, ${derive} } from "derive.macro";
${TYPES}
export const { ${member}: check } = derive(${derive}).for<Order>();`).code;

const BY_HAND = `
const fail = () => { throw new TypeError("Invalid order"); };
const object = (data) => (typeof data === "object" && data !== null && !Array.isArray(data) ? data : fail());
const string = (data) => (typeof data === "string" ? data : fail());
const number = (data) => (Number.isFinite(data) ? data : fail());
function line(data) {
  object(data);
  return { sku: string(data.sku), count: number(data.count), price: number(data.price) };
}
function payment(data) {
  switch (object(data).kind) {
    case "card": return { kind: "card", last4: string(data.last4), expires: number(data.expires) };
    case "transfer": return { kind: "transfer", iban: string(data.iban) };
    case "cash": return { kind: "cash" };
    default: return fail();
  }
}
export function check(data) {
  const { id, paid, note, customer, lines } = object(data);
  const address = object(object(customer).address);
  const order = {
    id: number(id),
    paid: typeof paid === "boolean" ? paid : fail(),
    customer: { name: string(customer.name), address: { street: string(address.street), city: string(address.city) } },
    lines: Array.isArray(lines) ? lines.map(line) : fail(),
    payment: payment(data.payment),
  };
  if (note !== undefined) order.note = string(note);
  return order;
}`;

/** zod and Valibot differ only in what they call a tagged union. */
const chained = (union) => `s.object({
  id: s.number(),
  paid: s.boolean(),
  note: s.optional(s.string()),
  customer: s.object({ name: s.string(), address: s.object({ street: s.string(), city: s.string() }) }),
  lines: s.array(s.object({ sku: s.string(), count: s.number(), price: s.number() })),
  payment: s.${union}("kind", [
    s.object({ kind: s.literal("card"), last4: s.string(), expires: s.number() }),
    s.object({ kind: s.literal("transfer"), iban: s.string() }),
    s.object({ kind: s.literal("cash") }),
  ]),
})`;

const zod = (schema) => `import * as s from "zod";
const schema = ${schema};
export const check = (data) => schema.parse(data);`;

const VALIBOT = `import * as s from "valibot";
const schema = ${chained("variant")};
export const check = (data) => s.parse(schema, data);`;

const SURY = `import * as s from "sury";
export const check = s.parseOrThrow(s.schema({
  id: s.number,
  paid: s.boolean,
  note: s.optional(s.string),
  customer: { name: s.string, address: { street: s.string, city: s.string } },
  lines: s.array(s.schema({ sku: s.string, count: s.number, price: s.number })),
  payment: s.union([
    { kind: "card", last4: s.string, expires: s.number },
    { kind: "transfer", iban: s.string },
    { kind: "cash" },
  ]),
}));`;

const ARKTYPE = `import { type } from "arktype";
const schema = type({
  id: "number",
  paid: "boolean",
  "note?": "string",
  customer: { name: "string", address: { street: "string", city: "string" } },
  lines: type({ sku: "string", count: "number", price: "number" }).array(),
  payment: type({ kind: "'card'", last4: "string", expires: "number" })
    .or({ kind: "'transfer'", iban: "string" })
    .or({ kind: "'cash'" }),
}).onDeepUndeclaredKey("delete");
export const check = (data) => schema.assert(data);`;

const CHECKERS = {
  "hand-written": BY_HAND,
  "derive.macro": derived("Deserialize", "deserialize"),
  "zod 4, compiled": zod(`s.compile(${chained("discriminatedUnion")})`),
  Sury: SURY,
  ArkType: ARKTYPE,
  "zod 4": zod(chained("discriminatedUnion")),
  Valibot: VALIBOT,
};

module.exports = { CHECKERS, WRITER: derived("Serialize", "serialize") };
