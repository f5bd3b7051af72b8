import path from "node:path";
import { parseArgs } from "node:util";
import { groupBy } from "../../collections";
import { MissingCompiler } from "../../lint/types";
import { packageModuleFor } from "../shared/helper-modules";
import { MANIFEST } from "../shared/manifest";
import type { Helpers } from "../shared/options";
import { examine, withTypeErrors } from "./check";
import { inputsAt, type Input } from "./files";
import { jsonOf, statusOf, summaryOf, textsOf, type Report } from "./report";

const USAGE = `Usage:
  derive-macro expand FILE...   Print each file with the macro expanded
  derive-macro check PATH...    Report every problem, and change nothing

A folder stands for the scripts in it that import the macro, outside node_modules
and hidden folders. "-" stands for standard input, as does naming no path in a pipe.

Options:
  --filename NAME   The name of standard input, which decides its syntax (stdin.ts)
  --helpers MODE    expand: inline to print the helpers, or shared to import them (inline)
  --types           check: also type-check attributes and format() with TypeScript
  --strict          check: fail on warnings too
  --format FORMAT   check: text, or json for other tools (text)
  -h, --help        Print this text
  -v, --version     Print the version

Exit status: 0 if all is well, 1 if a file has a problem, 2 if a file cannot be
read or the command is wrong.`;

const OPTIONS = {
  filename: { type: "string", default: "stdin.ts" },
  helpers: { type: "string" },
  types: { type: "boolean", default: false },
  strict: { type: "boolean", default: false },
  format: { type: "string", default: "text" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

function coloured(text: string): string {
  if (!process.stderr.isTTY || !process.stderr.hasColors()) return text;
  return text
    .replace(/^\S.*:\d+:\d+: .*$/gm, "\x1b[1m$&\x1b[22m")
    .replace(/^( +\| \s*)(\^+)$/gm, "$1\x1b[31m$2\x1b[39m")
    .replace(/^ {2}Fix:/gm, "\x1b[32m$&\x1b[39m");
}

function complain(text: string, status: number): number {
  process.stderr.write(`${coloured(text)}\n`);
  return status;
}

function print(report: Report): void {
  for (const text of textsOf(report)) process.stderr.write(`${coloured(text)}\n\n`);
}

function expand(inputs: readonly Input[], helpers: Helpers | undefined): number {
  const isOnly = inputs.length === 1 && inputs[0]!.isNamed;
  const reports = inputs.flatMap((input) => {
    const report = examine(input, packageModuleFor({ helpers }));
    if (report) print(report);
    if (report?.code !== undefined) process.stdout.write(isOnly ? report.code : `// ${report.name}\n${report.code}\n`);
    return report ?? [];
  });
  return statusOf(reports, false);
}

function check(inputs: readonly Input[], options: { types: boolean; strict: boolean; format: string }): number {
  const distinct = [...groupBy(inputs, ({ file }) => path.resolve(file)).values()];
  const examined = distinct.flatMap((same) => examine(same.find(({ isNamed }) => isNamed) ?? same[0]) ?? []);
  const reports = options.types ? withTypeErrors(examined) : examined;
  if (options.format === "text") reports.forEach(print);
  process.stdout.write(`${options.format === "json" ? jsonOf(reports) : summaryOf(reports)}\n`);
  return statusOf(reports, options.strict);
}

function run(args: string[]): number {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...given] = positionals;
  if (values.help || values.version) {
    process.stdout.write(`${values.help ? USAGE : MANIFEST.version}\n`);
    return 0;
  }
  if (command !== "expand" && command !== "check")
    return complain(`${command ? `There is no command "${command}".\n\n` : ""}${USAGE}`, 2);
  if (given.length === 0 && process.stdin.isTTY) return complain(`Name a file or folder to ${command}.\n\n${USAGE}`, 2);
  if (values.format !== "text" && values.format !== "json")
    return complain(`There is no format "${values.format}". Write --format text or --format json.`, 2);
  if (command === "expand" && (values.types || values.strict || values.format !== "text"))
    return complain("--types, --strict and --format are options of derive-macro check.", 2);
  const { helpers } = values;
  if (helpers !== undefined && command === "check")
    return complain("--helpers is an option of derive-macro expand.", 2);
  if (helpers !== undefined && helpers !== "shared" && helpers !== "inline")
    return complain(`There is no mode "${helpers}". Write --helpers shared or --helpers inline.`, 2);
  const inputs = inputsAt(given.length > 0 ? given : ["-"], values.filename);
  if (command === "expand") return expand(inputs, helpers);
  return check(given.length > 0 ? inputs : inputs.map((input) => ({ ...input, isImplied: true })), values);
}

/** Runs the command, and gives its exit status. */
export function main(args: string[]): number {
  try {
    return run(args);
  } catch (error) {
    if (error instanceof MissingCompiler) return complain(error.message, 2);
    return complain(`${(error as Error).message}\nRun derive-macro --help for usage.`, 2);
  }
}
