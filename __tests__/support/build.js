const { execFileSync } = require("node:child_process");
const path = require("node:path");

module.exports = function build() {
  execFileSync(process.execPath, [path.join(__dirname, "../../scripts/build.js")], { stdio: "inherit" });
};
