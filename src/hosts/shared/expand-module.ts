import path from "node:path";
import { MENTION } from "../../source";
import { COMPONENT, DECLARATION, OWN_FOLDER, type Language } from "./files";
import { plainError, type HostReport, type Outcome } from "./outcome";
import type { TransformOptions } from "./transform";

/* eslint-disable @typescript-eslint/no-require-imports -- many processes never meet a file that needs Babel, or a component */
const transformer = () => require("./transform") as typeof import("./transform");
const components = () => require("./components") as typeof import("./components");
/* eslint-enable */

export interface ModuleOptions extends TransformOptions {
  /** The syntax of the text, where the file's extension does not show it. */
  language?: Language;
}

export function expandScript(source: string, file: string, { language, ...options }: ModuleOptions): Outcome {
  // The extension chooses the syntax, so one is added for `language`, and taken out of messages again.
  const filename = language && path.extname(file) !== `.${language}` ? `${file}.${language}` : file;
  const restored = (text: string): string => text.replaceAll(path.basename(filename), () => path.basename(file));
  try {
    const { code, map, ...report } = transformer().transformIfUsed(source, filename, options)!;
    const warnings = report.warnings.map((each) => ({ ...each, file: restored(each.file), text: restored(each.text) }));
    return { ...report, warnings, output: { code, map: { ...map, sources: [file] } } };
  } catch (thrown) {
    const { name, message } = thrown as Error;
    const { dependencies = [], missingDependencies = [], links = [] } = thrown as Partial<HostReport>;
    const isAboutTheSource = name === "MacroError" || name === "SyntaxError";
    const error = isAboutTheSource ? plainError(restored(message), name) : (thrown as Error);
    return { error, dependencies, missingDependencies, links, warnings: [] };
  }
}

/** Expands a script, or the scripts of a Vue or Svelte file. Gives nothing if there is nothing to expand. */
export function expandModule(source: string, file: string, options: ModuleOptions = {}): Outcome | undefined {
  if (!MENTION.test(source) || DECLARATION.test(file)) return undefined;
  const isComponent = !options.language && COMPONENT.test(file);
  return isComponent ? components().expandComponent(source, file, options) : expandScript(source, file, options);
}

let isExpanding = false;

/** For Node and Bun, where this package, Babel and TypeScript are themselves loaded through the hook that calls this. */
export function expandInLoadHook(source: string, file: string, options: TransformOptions): Outcome | undefined {
  if (isExpanding || file.startsWith(OWN_FOLDER)) return undefined;
  isExpanding = true;
  try {
    return expandModule(source, file, options);
  } finally {
    isExpanding = false;
  }
}
