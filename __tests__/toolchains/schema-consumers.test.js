const { projectIn, run } = require("../support/projects");

const MAIN = `
import { deepStrictEqual as same, rejects } from "node:assert";
import { sValidator } from "@hono/standard-validator";
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { FormApi } from "@tanstack/form-core";
import { createTRPCClient, httpLink } from "@trpc/client";
import { initTRPC, type inferRouterInputs } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { derive, Deserialize, JsonSchema, Validate } from "derive.macro";
import { Hono } from "hono";
import { hc, type InferRequestType } from "hono/client";
import { toStrictJsonSchema } from "openai/lib/transform";
import type { Resolver } from "react-hook-form";

type Exactly<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type Signup = { /** @minLength 2 Too short */ name: string; pets: { /** @minimum 0 Negative */ age: number }[] };
const Signup = derive(Validate).for<Signup>();
type Account = { name: string; since: Date };
const Account = derive(Validate).for<Account>();
const [good, bad] = [{ name: "Ada", pets: [] }, { name: "A", pets: [{ age: -1 }] }] as [Signup, Signup];

async function tanStackForm() {
  const form = new FormApi({ defaultValues: bad, validators: { onSubmit: Signup.validator } });
  form.mount();
  await form.handleSubmit();
  same(Object.keys(form.state.errorMap.onSubmit ?? {}), ["name", "pets[0].age"]);
  // @ts-expect-error The values are not those of the validator.
  new FormApi({ defaultValues: { name: 1, pets: [] }, validators: { onSubmit: Signup.validator } });
}

async function reactHookForm() {
  const resolver = standardSchemaResolver(Signup.validator);
  true satisfies Exactly<typeof resolver, Resolver<Signup, unknown, Signup>>;
  const options = { fields: {}, shouldUseNativeValidation: false };
  const { errors } = await resolver(bad, undefined, options);
  same([errors.name?.message, errors.pets?.[0]?.age?.message], ["Too short", "Negative"]);
  same((await resolver(good, undefined, options)).values, good);
}

async function trpc() {
  const t = initTRPC.create();
  const procedure = t.procedure.input(Signup.validator).output(Account.validator);
  const router = t.router({ join: procedure.mutation(({ input }) => ({ name: input.name, since: new Date(0) })) });
  true satisfies Exactly<inferRouterInputs<typeof router>["join"], Signup>;
  const fetch = (url: RequestInfo | URL, init?: object) => fetchRequestHandler({ endpoint: "", req: new Request(url, init), router });
  const client = createTRPCClient<typeof router>({ links: [httpLink({ url: "http://localhost", fetch })] });
  same(await client.join.mutate(good), { name: "Ada", since: "1970-01-01T00:00:00.000Z" });
  await rejects(client.join.mutate(bad), /Too short/);
}

async function hono() {
  const app = new Hono().post("/join", sValidator("json", Signup.validator), (c) => c.json(c.req.valid("json").name));
  const client = hc<typeof app>("http://localhost", { fetch: app.request });
  const json: InferRequestType<typeof client.join.$post>["json"] = good;
  // @ts-expect-error The client knows the input's type.
  ({ ...json, name: 1 }) satisfies typeof json;
  same(await (await client.join.$post({ json })).json(), "Ada");
  same((await client.join.$post({ json: bad })).status, 400);
}

type Step = { kind: "say"; /** @minLength 1 */ text: string } | { kind: "repeat"; steps: Step[] };
type Plan = {
  /** What to do first. */
  first: Step;
  then?: Step;
  due: Date | null;
  link?: URL;
  /** @uniqueItems @serde(default, alias = "labels") */
  tags: string[];
  /** @serde(flatten) */
  page: { limit: number; at: [number, number] };
};

async function openAi() {
  const schema = derive(Deserialize, JsonSchema, Validate).for<Plan>().jsonSchema("strict");
  same(toStrictJsonSchema(schema), schema);
}

async function main() {
  for (const check of [tanStackForm, reactHookForm, trpc, hono, openAi]) {
    await check();
    console.log(check.name);
  }
}
void main();
`;

test("form libraries, routers and OpenAI's converter take what is derived, with its types", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    module: "preserve",
    types: ["node"],
  };
  const project = projectIn("consumers", {
    "main.ts": MAIN,
    "tsconfig.json": { compilerOptions },
    "build.cjs": `const derive = require("derive.macro/esbuild").default;
      require("esbuild").build({ entryPoints: ["main.ts"], bundle: true, platform: "node", outfile: "out.cjs", plugins: [derive()] });`,
  });
  run(project, "tsc");
  run(project, "node", "build.cjs");
  expect(run(project, "node", "out.cjs")).toBe("tanStackForm\nreactHookForm\ntrpc\nhono\nopenAi\n");
});
