const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const build = require("./build");

/** Packs once for all test files, since npm 10 rebuilds `dist` when it packs, and they run side by side. */
module.exports = function pack() {
  build();
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-run-")));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  const args = ["pack", "--json", "--ignore-scripts", "--pack-destination", folder];
  const [{ filename }] = JSON.parse(execFileSync("npm", args, { cwd: path.join(__dirname, "../..") }));
  process.env.PACKED_TARBALL = path.join(folder, filename);
};
