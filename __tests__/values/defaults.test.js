const { evaluate, refusal } = require("../support/compile");
const { runAmong } = require("../support/modules");

test("another derive makes the default of an imported type whose companion has none", () => {
  const { outer } = runAmong(
    { "inner.ts": "export type Inner = { n: number };\nexport const Inner = derive(Deserialize).for<Inner>();" },
    `import { Inner } from "./inner";
    export const outer = derive(Deserialize).for<{ /** @serde(default) */ inner: Inner }>().deserialize({});`,
  );
  expect(outer).toEqual({ inner: { n: 0 } });
});

test("a chain of types is checked to its end, however long", () => {
  const chain = (last) => {
    const links = Array.from({ length: 300 }, (_, at) => `type T${at} = { next: T${at + 1} };`);
    return `${links.join("\n")} type T300 = { end: ${last} }; export const made = derive(Default).for<T0>().default();`;
  };
  expect(JSON.stringify(evaluate(chain("number")).made)).toContain('{"end":0}');
  expect(refusal(chain("symbol"))).toContain("Default cannot serve `end`");
});
