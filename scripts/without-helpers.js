const { parse } = require("@babel/parser");
const helpers = require("../dist/helpers.json");

/** An expansion with its inlined helpers folded into one line, so that the code made for the file stands out. */
function withoutHelpers(code) {
  const { body } = parse(code, { sourceType: "module", plugins: ["typescript", "decorators"] }).program;
  const nameOf = (node) => (node.id ?? node.declarations?.[0].id)?.name ?? "";
  const inlined = body.filter((node) => nameOf(node).startsWith("_") && Object.hasOwn(helpers, nameOf(node).slice(1)));
  if (inlined.length === 0) return code;
  const names = inlined.map(nameOf).join(", ");
  return `${code.slice(0, inlined[0].start)}// inlined: ${names}${code.slice(inlined.at(-1).end)}`;
}

module.exports = { withoutHelpers };
