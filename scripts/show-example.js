// Prints examples/tour.ts, what it expands to, and what it prints when run.
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const { expand } = require("../dist/hosts/expand");
const { withoutHelpers } = require("./without-helpers");

const filename = path.join(__dirname, "../examples/tour.ts");
const source = fs.readFileSync(filename, "utf8");
const { code } = expand(source, { filename });
const heading = (title) => console.log(`\n── ${title} ${"─".repeat(72 - title.length)}\n`);

heading("Source: examples/tour.ts");
console.log(source.trimEnd());
heading("Expansion");
console.log(withoutHelpers(code).trimEnd());
heading("Output");
const options = { filename, configFile: false, presets: [require.resolve("@babel/preset-typescript")] };
import(`data:text/javascript,${encodeURIComponent(babel.transformSync(code, options).code)}`);
