const { refusalAmong, runAmong } = require("../support/modules");

/** A file that exports the derive `Own`, with this body for its `expand`. */
function ownDerive(body, attributes = {}) {
  return `import { defineDerive, js } from "derive.macro/define";
export const Own = defineDerive({ name: "Own", attributes: ${JSON.stringify(attributes)}, expand(input) {
${body}
} }).gives();`;
}

const filesFor = (body, { attributes, files } = {}) => ({ "own.ts": ownDerive(body, attributes), ...files });
const importing = (main) => `import { Own } from "./own";\n${main}`;

const runOwn = (body, main, options) => runAmong(filesFor(body, options), importing(main));
const refusalOfOwn = (body, main, options) => refusalAmong(filesFor(body, options), importing(main));

module.exports = { ownDerive, refusalOfOwn, runOwn };
