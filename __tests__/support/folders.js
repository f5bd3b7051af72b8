const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const made = [];

function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
}

/** A folder outside the checkout that holds these files, and is removed when the test file ends. */
function folderWith(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-")));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}

afterAll(() => made.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

module.exports = { folderWith, root, writeFiles };
