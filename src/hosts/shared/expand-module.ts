import path from "node:path";
import { MENTION } from "../../source";
import { COMPONENT, expandComponent } from "./components";
import { plainError, type Inputs, type Language, type Outcome } from "./outcome";
import type { TransformOptions } from "./transform";

const OWN_FOLDER = path.join(__dirname, "../..", path.sep);

export const DECLARATION = /\.d\.[cm]?ts$/;

const mayUseMacro = (source: string, file: string): boolean => MENTION.test(source) && !DECLARATION.test(file);

export interface ModuleOptions extends TransformOptions {
  /** The syntax of the text, where the file's extension does not show it. */
  language?: Language;
}

function expandScript(source: string, file: string, { language, ...options }: ModuleOptions): Outcome {
  // The extension chooses the syntax, so one is added for `language`, and taken out of messages again.
  const filename = language && path.extname(file) !== `.${language}` ? `${file}.${language}` : file;
  const restored = (text: string): string => text.replaceAll(path.basename(filename), () => path.basename(file));
  // Babel takes a while to load, and many processes never meet a file that needs it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { transformIfUsed } = require("./transform") as typeof import("./transform");
  try {
    const { code, map, dependencies, missingDependencies, links, warnings } = transformIfUsed(
      source,
      filename,
      options,
    )!;
    return {
      output: { code, map: { ...map, sources: [file] } },
      dependencies,
      missingDependencies,
      links,
      warnings: warnings.map((each) => ({ ...each, file: restored(each.file), text: restored(each.text) })),
    };
  } catch (thrown) {
    const {
      name,
      message,
      dependencies = [],
      missingDependencies = [],
      links = [],
    } = thrown as Error & Partial<Inputs>;
    const isAboutTheSource = name === "MacroError" || name === "SyntaxError";
    const error = isAboutTheSource ? plainError(restored(message), name) : (thrown as Error);
    return { error, dependencies, missingDependencies, links, warnings: [] };
  }
}

/** Expands a script, or the scripts of a Vue or Svelte file. Gives nothing if there is nothing to expand. */
export function expandModule(source: string, file: string, options: ModuleOptions = {}): Outcome | undefined {
  if (!mayUseMacro(source, file)) return undefined;
  if (options.language || !COMPONENT.test(file)) return expandScript(source, file, options);
  return expandComponent(source, file, (scripts, language, isOnlyProgram) =>
    // Two scripts that are expanded apart end up in one module, which cannot import a name twice.
    expandScript(scripts, file, {
      ...options,
      language,
      helperModule: isOnlyProgram ? options.helperModule : undefined,
      isUnbundled: options.isUnbundled || !isOnlyProgram,
    }),
  );
}

let isExpanding = false;

/** For a runtime, where expanding loads this package, Babel and perhaps TypeScript through the very hook that expands. */
export function expandLoaded(source: string, file: string, options: TransformOptions = {}): Outcome | undefined {
  if (isExpanding || file.startsWith(OWN_FOLDER) || !mayUseMacro(source, file)) return undefined;
  isExpanding = true;
  try {
    return expandScript(source, file, options);
  } finally {
    isExpanding = false;
  }
}
