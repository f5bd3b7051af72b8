import { format } from "derive.macro";

export type Level = "log" | "warn" | "error";
export type Report = { level: Level; text: string } | "finished";
type Program = (exports: object, require: (name: string) => never) => Promise<void>;

/** A loop that prints without end would send lines faster than the page could refuse them. */
const MOST_LINES = 1000;
const LONGEST_LINE = 10_000;
let lines = 0;

const report = (message: Report): void => postMessage(message);

function show(value: unknown): string {
  if (typeof value === "string") return value;
  return value instanceof Error ? `${value.name}: ${value.message}` : format("{:?}", value);
}

const printer =
  (level: Level) =>
  (...values: unknown[]): void => {
    if (++lines > MOST_LINES) return;
    const text = values.map(show).join(" ");
    report({ level, text: text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}…` : text });
    if (lines === MOST_LINES) report({ level: "warn", text: `Only the first ${MOST_LINES} lines are shown.` });
  };

const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];
Object.assign(console, { log, info: log, debug: log, dir: log, table: log, warn, error });

const { setTimeout: later, setInterval: repeat, clearTimeout: cancel } = globalThis as unknown as Window;
const timers = new Set<number>();
let hasReturned = false;

/** Looks in a later task, by when the promises that are due have settled and may have set timers of their own. */
function checkFinished(): void {
  later(() => hasReturned && timers.size === 0 && report("finished"), 20);
}

function tracked(start: typeof later, repeats: boolean) {
  return (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): number => {
    const timer = start(() => {
      if (!repeats) forget(timer);
      callback(...values);
    }, delay);
    timers.add(timer);
    return timer;
  };
}

function forget(timer: number): void {
  cancel(timer);
  timers.delete(timer);
  checkFinished();
}

function refuseImport(name: string): never {
  throw new Error(`The playground has only this file, so it cannot import "${name}".`);
}

function run(program: Program): void {
  program({}, refuseImport)
    .catch((thrown: unknown) => error("Uncaught", thrown))
    .finally(() => {
      hasReturned = true;
      checkFinished();
    });
}

addEventListener("unhandledrejection", ({ reason }) => error("Uncaught", reason));
Object.assign(globalThis, {
  setTimeout: tracked(later, false),
  setInterval: tracked(repeat, true),
  clearTimeout: forget,
  clearInterval: forget,
  runInPlayground: run,
});
