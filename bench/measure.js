// What the benchmarks share.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const v8 = require("node:v8");

const root = path.join(__dirname, "..");

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Clocks, in milliseconds. Other programs disturb CPU time least, but it leaves out the work of child processes. */
const wallClock = () => performance.now();
function cpuClock() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function timeOf(clock, work) {
  const start = clock();
  work();
  return clock() - start;
}

/** The bytes that some work allocates: what the heap grew by, and what was collected meanwhile. */
function allocatedBy(work) {
  const profiler = new v8.GCProfiler();
  profiler.start();
  const growth = timeOf(() => v8.getHeapStatistics().used_heap_size, work);
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  return profiler
    .stop()
    .statistics.reduce((sum, { beforeGC, afterGC }) => sum + used(beforeGC) - used(afterGC), growth);
}

/** The fastest time of each piece of work. They take turns, so that a busy spell slows them all. */
function fastest(clock, rounds, works) {
  const times = Array.from({ length: rounds }, () => works.map((work) => timeOf(clock, work)));
  return works.map((_, index) => Math.min(...times.map((round) => round[index])));
}

/**
 * Gives functions that each run one of a module's `measures` in a fresh process with a 1 GiB heap. Arguments and results
 * cross as JSON.
 */
function inChildren({ filename }, measures) {
  const [, script, asked, args] = process.argv;
  if (script === filename) console.log(JSON.stringify(measures[asked](...JSON.parse(args))));
  const run = (name, ...given) => {
    const command = ["--max-old-space-size=1024", filename, name, JSON.stringify(given)];
    return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
  };
  return Object.fromEntries(Object.keys(measures).map((name) => [name, run.bind(null, name)]));
}

const projects = [];
process.on("exit", () => projects.forEach((folder) => fs.rmSync(folder, { recursive: true })));

/** Calls `use` with an empty project. `packages` maps the name of each dependency to its folder in this repository. */
function inProject(packages, use) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-")));
  projects.push(folder);
  fs.mkdirSync(path.join(folder, "node_modules"));
  for (const [name, target] of Object.entries(packages))
    fs.symlinkSync(path.join(root, target), path.join(folder, "node_modules", name), "junction");
  fs.writeFileSync(path.join(folder, "tsconfig.json"), '{ "compilerOptions": { "strict": true } }');
  return use(folder);
}

module.exports = { allocatedBy, cpuClock, fastest, inChildren, inProject, median, root, timeOf, wallClock };
