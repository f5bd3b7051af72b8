import { sValidator } from "@hono/standard-validator";
import { expect, test } from "@jest/globals";
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { initTRPC, type inferRouterInputs } from "@trpc/server";
import { derive, Deserialize, FromStr, JsonSchema } from "derive.macro";
import { Hono } from "hono";
import { exact } from "../support/exact";

type Booking = { guest: string; day: Date };
const Booking = derive(Deserialize, JsonSchema).for<Booking>();

/** @display("{x},{y}") */
type Spot = { x: number; y: number };
const Spot = derive(Deserialize, FromStr).for<Spot>();

class Room extends derive(Deserialize).base() {
  floor = 0;
}

const valid = { guest: "ada", day: "2026-01-31T09:00:00Z" };
const issues = [{ path: ["day"], message: "expected an ISO date-time, found a string" }];

const t = initTRPC.create();
const router = t.router({
  book: t.procedure.input(Booking).mutation(({ input }) => exact<Booking>()(input).day.getUTCFullYear()),
  byParse: t.procedure.input(Spot).query(({ input }) => input.x),
  byDeserialize: t.procedure.input(Spot.deserialize).query(({ input }) => exact<Spot>()(input).x),
  room: t.procedure.input(Room).query(({ input }) => input instanceof Room),
});
const caller = t.createCallerFactory(router)({});

test("a companion is a Standard Schema and a Standard JSON Schema", () => {
  const schema: StandardSchemaV1<unknown, Booking> & StandardJSONSchemaV1<unknown, Booking> = Booking;
  const { validate, jsonSchema } = schema["~standard"];
  expect([validate(valid), validate({ ...valid, day: "" })]).toEqual([
    { value: Booking.deserialize(valid) },
    { issues },
  ]);
  expect(jsonSchema.input({ target: "draft-07" })).toEqual(Booking.jsonSchema("draft-07"));
  expect(() => jsonSchema.input({ target: "draft-04" })).toThrow(RangeError);
});

test("a tRPC procedure gets a typed value, or refuses the input", async () => {
  expect(await caller.book(valid)).toBe(2026);
  await expect(caller.book({ ...valid, day: "" })).rejects.toMatchObject({ code: "BAD_REQUEST", cause: { issues } });
  expect(await caller.room({ floor: 1 })).toBe(true);
});

test("tRPC prefers FromStr's parse, unless it is given deserialize", async () => {
  expect(await caller.byParse("1,2")).toBe(1);
  const spot: inferRouterInputs<typeof router>["byDeserialize"] = { x: 1, y: 2 };
  expect(await caller.byDeserialize(exact<Spot>()(spot))).toBe(1);
});

test("Hono's validator gives a typed value, or a 400 with the issues", async () => {
  const app = new Hono()
    .post("/book", sValidator("json", Booking), (c) =>
      c.json(exact<Booking>()(c.req.valid("json")).day.getUTCFullYear()),
    )
    .post("/spot", sValidator("json", Spot), (c) => c.json(c.req.valid("json").x));
  const post = async (path: string, data: unknown) => {
    const headers = { "content-type": "application/json" };
    const response = await app.request(path, { method: "POST", headers, body: JSON.stringify(data) });
    return [response.status, await response.json()];
  };
  expect(await post("/book", valid)).toEqual([200, 2026]);
  expect(await post("/book", { ...valid, day: "" })).toMatchObject([400, { error: issues }]);
  expect(await post("/spot", { x: 1, y: 2 })).toEqual([200, 1]);
});
