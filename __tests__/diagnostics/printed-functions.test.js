const path = require("node:path");
const { expand } = require("../../dist/hosts/expand");
const { withImport } = require("../support/compile");
const { folderWith } = require("../support/folders");

function warningsOf(source, filename = "input.ts") {
  return expand(withImport(source), { filename }).warnings.map(({ code, message }) => `${code} ${message}`);
}

const order = (format) => `/** @display(${format}) */ type Order = { title: string }; derive(Display).for<Order>();`;

test.each([
  [`function total(order) {} ${order('"{total}"')}`, "write `{}` and pass `total(self)` as an argument"],
  [`const now = () => 1; ${order('"{now:>5}"')}`, "write `{}` and pass `now()` as an argument"],
  [`function titles() {} ${order('"{titles}"')}`, "Write `{title}`."],
  ['function total(items) {} format("{total}");', "`{total}` is the function `total` that is in scope"],
])("warns of %s", (source, advice) => {
  const [warning, ...others] = warningsOf(source);
  expect([warning.slice(0, 5), others]).toEqual(["DM712", []]);
  expect(warning).toContain(advice);
});

test("warns of an imported function, and not of an imported constant", () => {
  const folder = folderWith({ "shop.ts": "export function total() {} export const NAME = 'shop';" });
  const source = `import { NAME, total } from "./shop"; ${order('"{NAME} {total}"')}`;
  expect(warningsOf(source, path.join(folder, "order.ts"))).toEqual([expect.stringContaining("`{total}`")]);
});

test.each([
  `function title() {} ${order('"{title}"')}`,
  `function total() {} ${order('"{total:p} {total.name} {}", total()')}`,
  'function total() {} function show(total: number) { return format("{total}"); }',
])("does not warn of %s", (source) => {
  expect(warningsOf(source)).toEqual([]);
});

test("warns where a variable is printed in place of a getter", () => {
  const source = (format) => `const name = "app";
    /** @display("${format}") */ class User extends derive(Display).base() { get name() { return "ada"; } }`;
  expect(warningsOf(source("{name}"))).toEqual([expect.stringMatching(/^DM713 [^]*write `self.name`/)]);
  expect(warningsOf(source("{self.name}"))).toEqual([]);
});
