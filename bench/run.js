// Prints the tables of docs/performance.md. Name parts to run only those: `npm run bench -- speed size`.
const os = require("node:os");

/** Each is a file here, whose function gives the rows of a table, head first. */
const PARTS = ["speed", "errors", "order", "json", "validation", "build-time", "other-files", "size", "app-size"];

async function main(names) {
  console.log(
    `Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}`,
  );
  for (const name of names) {
    const [head, ...rows] = await require(`./${name}`)();
    console.log(["", ...[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`)].join("\n"));
  }
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.includes(name));
if (unknown === undefined) {
  main(asked.length > 0 ? asked : PARTS);
} else {
  console.error(`There is no benchmark called "${unknown}". Choose from: ${PARTS.join(", ")}.`);
  process.exitCode = 1;
}
