// Prints the tables of docs/performance.md. Name parts to run only those: `npm run bench -- speed`.
const os = require("node:os");
const buildTime = require("./build-time");
const { helperSizes, size } = require("./size");
const speed = require("./speed");

const PARTS = { speed, build: buildTime, size, helpers: helperSizes };

async function main(names) {
  console.log(
    `Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}`,
  );
  for (const name of names) {
    const [head, ...rows] = await PARTS[name]();
    console.log(["", ...[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`)].join("\n"));
  }
}

const asked = process.argv.slice(2).filter((name) => name in PARTS);
main(asked.length > 0 ? asked : Object.keys(PARTS));
