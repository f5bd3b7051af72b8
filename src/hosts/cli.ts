import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { MENTION } from "../source";
import { readText, scriptsAt } from "./files";
import { transform } from "./transform";

const USAGE = `Usage:
  derive-macro expand FILE...   Print each file with the macro expanded
  derive-macro check PATH...    Report every problem, and change nothing

A folder stands for the scripts in it that import the macro, outside node_modules
and hidden folders. "-" stands for standard input, as does naming no path in a pipe.

Options:
  --filename NAME   The name of standard input, which decides its syntax (stdin.ts)
  -h, --help        Print this text
  -v, --version     Print the version

Exit status: 0 if all is well, 1 if a file has a problem, 2 if a file cannot be
read or the command is wrong.`;

const OPTIONS = {
  filename: { type: "string", default: "stdin.ts" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const REASONS: Record<string, string | undefined> = { ENOENT: "no such file or folder", EACCES: "permission denied" };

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

function explain(error: unknown, name: string): number {
  const {
    name: kind,
    code = "",
    message,
    loc,
  } = error as NodeJS.ErrnoException & { loc?: { line: number; column: number } };
  if (kind === "MacroError") return complain(`${message}\n`, 1);
  const plain = message.replace(`${path.resolve(name)}: `, "");
  if (loc)
    return complain(
      `${name}:${loc.line}:${loc.column + 1}: cannot be parsed: ${plain.replace(/ \(\d+:\d+\)/, "")}\n`,
      1,
    );
  return complain(`${name}: ${REASONS[code] ?? plain}`, 2);
}

interface Input {
  file: string;
  name: string;
  /** It was asked for by name, not found in a folder. */
  isNamed: boolean;
}

function handle(command: string, { file, name, isNamed }: Input, isOnly: boolean): number | undefined {
  try {
    const { text, isExact } = readText(file);
    if (!isNamed && !MENTION.test(text)) return undefined;
    if (!isExact) return complain(`${name}: its encoding is neither UTF-8 nor UTF-16. Save it as UTF-8.`, 2);
    const { code } = transform(text, name);
    if (command === "expand") process.stdout.write(isOnly ? code : `// ${name}\n${code}\n`);
    return 0;
  } catch (error) {
    return explain(error, name);
  }
}

function run(args: string[]): number {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...given] = positionals;
  if (values.help || values.version) {
    const { version } = JSON.parse(fs.readFileSync(path.join(__dirname, "../../package.json"), "utf8")) as {
      version: string;
    };
    process.stdout.write(`${values.help ? USAGE : version}\n`);
    return 0;
  }
  if (command !== "expand" && command !== "check")
    return complain(`${command ? `There is no command "${command}".\n\n` : ""}${USAGE}`, 2);
  if (given.length === 0 && process.stdin.isTTY) return complain(`Name a file or folder to ${command}.\n\n${USAGE}`, 2);
  const inputs = (given.length > 0 ? given : ["-"]).flatMap((start) => {
    return scriptsAt(start).map((file) => ({
      file,
      name: file === "-" ? values.filename : file,
      isNamed: file === start,
    }));
  });
  const statuses = inputs.flatMap((input) => handle(command, input, inputs.length === 1 && input.isNamed) ?? []);
  const failed = statuses.filter(Boolean).length;
  const files = `${statuses.length} ${statuses.length === 1 ? "file" : "files"}`;
  if (command === "check")
    process.stdout.write(`Checked ${files}: ${failed ? `problems in ${failed}` : "no problems"}.\n`);
  return statuses.reduce((worst, status) => Math.max(worst, status), 0);
}

/** Runs the command, and gives its exit status. */
export function main(args: string[]): number {
  try {
    return run(args);
  } catch (error) {
    return complain(`${(error as Error).message}\nRun derive-macro --help for usage.`, 2);
  }
}
