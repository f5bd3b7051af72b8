const { spawn, spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const net = require("node:net");
const os = require("node:os");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { folderWith, root, writeFiles } = require("./folders");
const { blocksOf, textOf } = require("./markdown");
const TOOLBOXES = require("./toolboxes");
const { dependencies } = require("../../package.json");

const PATIENCE = Number(process.env.PATIENCE_MS ?? 120_000);
const TARBALL = process.env.PACKED_TARBALL;
const SETUP = "docs/setup.md";

// Jest's own settings would change how the tools under test behave.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(NODE_ENV|JEST_WORKER_ID|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/.test(name),
);
const env = { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1" };

function environmentIn(cwd) {
  const binaries = [cwd, path.dirname(cwd)].map((folder) => path.join(folder, "node_modules/.bin"));
  return { cwd, env: { ...env, PATH: [...binaries, env.PATH].join(path.delimiter) } };
}

/** Runs a command with the project's own binaries first on the path. */
function attempt(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...environmentIn(cwd),
    encoding: "utf8",
    maxBuffer: 2 ** 26,
    timeout: 900_000,
  });
  if (error) throw error;
  return { status, stdout, output: stripVTControlCharacters(stdout + stderr) };
}

function run(cwd, command, ...args) {
  const { status, stdout, output } = attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${output.slice(-12_000)}`);
  return stdout;
}

function install(folder, ...packages) {
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--save-dev", ...packages);
}

/** A project outside the checkout, with the packed package and these others installed. */
function projectWith(packages, files = {}, source = TARBALL) {
  const folder = folderWith({ "package.json": { private: true }, ...files });
  install(folder, source, ...packages);
  return folder;
}

const checkout = createHash("sha256").update(root).digest("hex").slice(0, 8);
const TOOLS = path.join(fs.realpathSync(os.tmpdir()), `derive-macro-tools-${checkout}`);
const madeInside = [];

/** Does some work once in a run of the tests. A file that finds another at it waits. */
function oncePerRun(name, work) {
  const [started, ended] = ["started", "ended"].map((stage) => path.join(path.dirname(TARBALL), `${name}.${stage}`));
  if (fs.mkdirSync(started, { recursive: true }) === undefined) {
    while (!fs.existsSync(ended)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    return;
  }
  try {
    work();
  } finally {
    fs.mkdirSync(ended);
  }
}

function fillToolbox(name, folder) {
  const label = path.join(folder, "label.json");
  const wanted = JSON.stringify([TOOLBOXES[name], dependencies, new Date().toDateString()]);
  if (fs.existsSync(label) && fs.readFileSync(label, "utf8") === wanted) {
    const installed = path.join(folder, "node_modules/derive.macro");
    fs.rmSync(path.join(installed, "dist"), { recursive: true, force: true });
    run(folder, "tar", "-xzf", TARBALL, "-C", installed, "--strip-components=1");
  } else {
    fs.rmSync(folder, { recursive: true, force: true });
    writeFiles(folder, { "package.json": { private: true } });
    install(folder, TARBALL, ...TOOLBOXES[name]);
    fs.writeFileSync(label, wanted);
  }
}

/**
 * The folder where one set of tools is installed, beside today's build of the package. Installing takes longer than
 * most tests, so all test files share it, and it stays in the temporary folder to serve for the rest of the day.
 */
function toolbox(name) {
  const folder = path.join(TOOLS, name);
  oncePerRun(name, () => fillToolbox(name, folder));
  return folder;
}

/** A new project that finds a toolbox's packages, as a workspace finds those of its root. */
function projectIn(name, files = {}) {
  const folder = fs.mkdtempSync(path.join(toolbox(name), "project-"));
  madeInside.push(folder);
  writeFiles(folder, { "package.json": { private: true }, ...files });
  return folder;
}

afterAll(() => madeInside.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** Node's makers publish no build on npm, so it comes from conda-forge unless the environment names one. */
function nodeOf(major) {
  const variable = `NODE_${major}_BINARY`;
  if (env[variable]) return env[variable];
  const prefix = path.join(TOOLS, `node${major}`);
  const binary = path.join(prefix, "bin/node");
  if (!fs.existsSync(binary) && spawnSync("micromamba", ["--version"]).error) {
    throw new Error(`This test needs Node ${major}. Set ${variable} to its path, or install micromamba to fetch it.`);
  }
  const create = ["create", "-yq", "-p", prefix, "--override-channels", "-c", "conda-forge", `nodejs=${major}`];
  oncePerRun(`node${major}`, () => fs.existsSync(binary) || run(root, "micromamba", ...create));
  return binary;
}

/** The path of `node20`, `node22`, `node24`, `bun1.3` or `bun1.5`. */
function runtime(name) {
  if (name.startsWith("node")) return nodeOf(name.slice("node".length));
  return path.join(toolbox("runtimes"), "node_modules", name, "bin/bun.exe");
}

/** The blocks under one heading of the set-up page, up to the next heading. */
function blocksUnder(heading) {
  const lines = textOf(SETUP).split("\n");
  const isHeading = (line) => /^##+ /.test(line);
  const start = lines.findIndex((line) => isHeading(line) && line.endsWith(`# ${heading}`));
  if (start < 0) throw new Error(`${SETUP} has no heading "${heading}".`);
  const end = lines.findIndex((line, index) => index > start && isHeading(line));
  const lineOf = ({ place }) => Number(place.split(":")[1]);
  return blocksOf(SETUP).filter((block) => lineOf(block) > start && (end < 0 || lineOf(block) <= end));
}

/** The files of a recipe, exactly as the set-up page shows them. */
function recipe(heading) {
  const named = blocksUnder(heading).map(({ file, code }) => [file ?? /^# (\S+)\n/.exec(code)?.[1], code]);
  return Object.fromEntries(named.filter(([file]) => file));
}

/** The commands of a recipe, each as its words. */
function commandsOf(heading) {
  const { code } = blocksUnder(heading).find(({ language }) => language === "sh");
  return code
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
}

/** The first file of each name that the set-up page shows. */
function documented(...names) {
  return Object.fromEntries(names.map((name) => [name, blocksOf(SETUP).find(({ file }) => file === name).code]));
}

function freePort() {
  return new Promise((resolve) => {
    const probe = net.createServer().listen(0, "127.0.0.1", () => {
      const { port } = probe.address();
      probe.close(() => resolve(port));
    });
  });
}

async function until(condition, awaited) {
  for (const deadline = Date.now() + PATIENCE; !(await condition());) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for "${awaited}".`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

/** Keeps a command going for as long as `use` runs. `log.has` waits for some text, maybe after another. */
async function running(cwd, [command, ...args], use) {
  const child = spawn(command, args, { ...environmentIn(cwd), detached: true });
  const exited = new Promise((resolve) => child.once("close", resolve));
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  const text = () => stripVTControlCharacters(printed);
  const has = (wanted, after = "") => until(() => text().includes(wanted, text().indexOf(after)), wanted);
  try {
    await use({ has, text });
  } catch (error) {
    throw new Error(`${error.message}\n\n${command} printed:\n${text().slice(-6000)}`, { cause: error });
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await exited;
  }
}

/** Starts a server on this machine for as long as `use` runs. Its command ends with the flag for the port. */
async function serving(cwd, command, use, ready = "eady in") {
  const port = await freePort();
  await running(cwd, [...command, String(port)], async (log) => {
    await log.has(ready);
    await use(`http://127.0.0.1:${port}`, log);
  });
}

module.exports = {
  attempt,
  commandsOf,
  documented,
  PATIENCE,
  projectIn,
  projectWith,
  recipe,
  run,
  running,
  runtime,
  serving,
  TARBALL,
  toolbox,
  until,
};
