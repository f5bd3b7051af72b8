// Writes the playground to playground/dist. With --serve [--port N], serves it and rebuilds on each request.
const path = require("node:path");
const { parseArgs } = require("node:util");
const esbuild = require("esbuild");
const derive = require("../dist/hosts/bundlers/esbuild");
const { examples } = require("./read-examples");

const { values: flags } = parseArgs({
  options: {
    serve: { type: "boolean" },
    port: { type: "string" },
    out: { type: "string", default: path.join(__dirname, "dist") },
  },
});

const options = {
  absWorkingDir: __dirname,
  entryPoints: ["index.html", "icon.svg", "style.css", "src/main.ts", "src/expand.worker.ts", "src/run.worker.ts"],
  entryNames: "[name]",
  outdir: path.resolve(flags.out),
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: !flags.serve,
  target: "es2022",
  // Babel's packages read `process.env`.
  define: { EXAMPLES: JSON.stringify(examples), "process.env": "{}" },
  plugins: [derive({ helpers: "inline" })],
  logLevel: "info",
};

async function serve() {
  const context = await esbuild.context({ ...options, write: false });
  await context.serve({ host: "127.0.0.1", port: flags.port && Number(flags.port) });
}

(flags.serve ? serve() : esbuild.build(options)).catch((error) => {
  // esbuild has already printed the errors of a build.
  if (!error.errors) console.error(error.message);
  process.exit(1);
});
