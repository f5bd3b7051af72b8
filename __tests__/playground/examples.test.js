const { expand } = require("../../dist/hosts/expand");
const { examples } = require("../../playground/read-examples");
const { evaluate } = require("../support/compile");

test.each(examples.map(({ id, source }) => [id, source]))("the example %s expands and runs", (id, written) => {
  if (id === "mistakes") expect(() => expand(written)).toThrow("naem");
  const source = written.replace("{naem}", "{name}");
  const log = jest.fn();
  expect(expand(source).warnings).toEqual([]);
  evaluate(source, "main.ts", { console: { log } });
  expect(log.mock.calls.length).toBeGreaterThanOrEqual(source.match(/console\.log/g).length);
  expect(log.mock.calls.flat()).not.toContain(undefined);
});
