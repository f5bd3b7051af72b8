const { attributesPage } = require("../../scripts/attributes-page");
const { textOf } = require("../support/markdown");

test("docs/attributes.md is what `node scripts/attributes-page.js` writes from the descriptors", () => {
  const unpadded = (text) => text.replace(/ +/g, " ").replace(/-{3,}/g, "---");
  expect(unpadded(textOf("docs/attributes.md"))).toBe(unpadded(attributesPage()));
});
