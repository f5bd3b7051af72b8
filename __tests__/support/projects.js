const { spawn, spawnSync } = require("node:child_process");
const net = require("node:net");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");
const { folderWith, root } = require("./folders");
const { blocksOf } = require("./markdown");

// Jest's own settings would change how the tools under test behave.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(NODE_ENV|JEST_WORKER_ID|npm_(package|lifecycle)_.*|npm_config_local_prefix)$/.test(name),
);
const env = { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1" };

function environmentIn(cwd) {
  return { cwd, env: { ...env, PATH: `${path.join(cwd, "node_modules/.bin")}${path.delimiter}${env.PATH}` } };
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

function pack() {
  const folder = folderWith();
  const [{ filename }] = JSON.parse(
    run(root, "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", folder),
  );
  return path.join(folder, filename);
}

/** A project outside the checkout, with the packed package and these others installed. */
function projectWith(packages, files = {}, source = pack()) {
  const folder = folderWith({ "package.json": { private: true }, ...files });
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", "--save-dev", source, ...packages);
  return folder;
}

/** Files exactly as the set-up page shows them. */
function documented(...names) {
  return Object.fromEntries(
    names.map((name) => [name, blocksOf("docs/setup.md").find(({ file }) => file === name).code]),
  );
}

function freePort() {
  return new Promise((resolve) => {
    const probe = net.createServer().listen(0, "127.0.0.1", () => {
      const { port } = probe.address();
      probe.close(() => resolve(port));
    });
  });
}

async function until(condition, describe) {
  for (const deadline = Date.now() + 120_000; !(await condition());) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting:\n${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

/** Starts a server on this machine for as long as `use` runs. Its command ends with the flag for the port. */
async function serving(cwd, [command, ...args], use) {
  const port = await freePort();
  const child = spawn(command, [...args, String(port)], { ...environmentIn(cwd), detached: true });
  const exited = new Promise((resolve) => child.once("close", resolve));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (log += chunk));
  const logged = (text) =>
    until(
      () => stripVTControlCharacters(log).toLowerCase().includes(text.toLowerCase()),
      () => log,
    );
  try {
    await logged("ready in");
    await use(`http://127.0.0.1:${port}`, logged);
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    await exited;
  }
}

module.exports = { attempt, documented, pack, projectWith, run, serving };
