const fs = require("node:fs");
const path = require("node:path");

const folder = path.join(__dirname, "examples");

/** An example's file is called `NN-id.ts`, and starts with the line `// Title: summary`. */
function read(name) {
  const text = fs.readFileSync(path.join(folder, name), "utf8");
  const [heading, title, summary] = /^\/\/ (.+?): (.+)\r?\n/.exec(text);
  const id = name.replace(/^\d+-|\.ts$/g, "");
  return { id, title, summary: summary[0].toUpperCase() + summary.slice(1), source: text.slice(heading.length) };
}

const names = fs.readdirSync(folder).filter((name) => name.endsWith(".ts"));

module.exports = { examples: names.sort().map(read) };
