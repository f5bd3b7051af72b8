import { WARNING_MESSAGES } from "../../diagnostics/messages/warnings";
import type { Warning } from "../../diagnostics/warning";
import type { Inputs } from "./inputs";
import type { SourceMap } from "./options";

export interface Output {
  code: string;
  map: SourceMap;
}

/** What an expansion tells its host, beside the code. A `MacroError` carries it too. */
export interface HostReport extends Inputs {
  warnings: Warning[];
}

/** The result of expanding a module. A failure is not thrown, because a watcher needs its inputs in order to recover. */
export type Outcome = HostReport & ({ output: Output; error?: undefined } | { output?: undefined; error: Error });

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
