import { WARNING_MESSAGES } from "../../diagnostics/messages/warnings";
import { filesBehind } from "./links";
import type { SourceMap } from "./options";

export type Language = "js" | "jsx" | "ts" | "tsx";

export interface Output {
  code: string;
  map: SourceMap;
}

export interface Inputs {
  /** The other files that were read. */
  dependencies: string[];
  /** Files that were looked for, and would matter if they came into being. */
  missingDependencies: string[];
  /** The symbolic links that led to the dependencies. */
  links: string[];
}

export interface Warning {
  code: string;
  line: number;
  column: number;
  file: string;
  /** In full, for printing. */
  text: string;
}

/** The result of expanding a module. A failure is not thrown, because a watcher needs its inputs in order to recover. */
export type Outcome = Inputs & { warnings: Warning[] } & (
    { output: Output; error?: undefined } | { output?: undefined; error: Error }
  );

export const isLanguage = (name: string): name is Language => /^[jt]sx?$/.test(name);

/** The language that a script's extension stands for. */
export const languageOf = (file: string): Language => /[jt]sx?$/.exec(file)![0] as Language;

/** Every path whose change would make an expansion stale. */
export function inputsOf({ dependencies, missingDependencies, links }: Inputs): string[] {
  return [...dependencies, ...filesBehind(links, dependencies), ...missingDependencies];
}

/** An error with no frames and no class of its own, which every tool prints briefly and can cache. */
export function plainError(message: string, name = "MacroError"): Error {
  const error = Object.defineProperty(new Error(message), "name", { value: name, writable: true, configurable: true });
  // Rollup prints the stack too, less the message and the line break after it.
  error.stack = `${name}: ${message}\n`;
  return error;
}

/** webpack and Jest would print the stack, which repeats the message, as well as the message. */
export const withoutStack = (error: Error): Error => Object.assign(error, { hideStack: true, stack: "" });

/** Such a warning would be the same for every file. */
export const isAboutConfig = ({ code }: Warning): boolean => code === WARNING_MESSAGES.uncheckedNull.code;

/** Lets through the first warning about the tsconfig, and every other warning. */
export function configWarningFilter(): (warning: Warning) => boolean {
  let count = 0;
  return (warning) => !isAboutConfig(warning) || count++ === 0;
}

/** Tools that build for several targets expand a file once for each. This lets its warnings through only once. */
export function warningFilter(): (file: string, source: string, warnings: Warning[]) => Warning[] {
  const reported = new Map<string, string>();
  const isFirstOfItsKind = configWarningFilter();
  return (file, source, warnings) => {
    const summary = warnings.length > 0 ? [source, ...warnings.map(({ text }) => text)].join("\0") : "";
    const isNew = reported.get(file) !== summary;
    reported.set(file, summary);
    return isNew ? warnings.filter(isFirstOfItsKind) : [];
  };
}
