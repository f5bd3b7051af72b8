import { LINE_BREAK, MENTION, Source, type Range } from "../../source";
import { expandScript, type ModuleOptions } from "./expand-module";
import type { Language } from "./files";
import { plainError, type Outcome } from "./outcome";
import { composedMap } from "./source-maps";

interface Script extends Range {
  language: Language;
  /** As Vue's `<script setup>`, it runs for each instance, and sees the names of the component's other script. */
  isPerInstance: boolean;
}

const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
const BLOCKS = new RegExp(String.raw`<!--[^]*?-->|(<(script|style)${ATTRIBUTES}(?<!/)>)([^]*?)</\2\s*>`, "g");
const IMPORTS = /\bimport\s([^"';]*)from\s*["']derive\.macro["']/g;
const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

/** The component's own scripts. One in the markup, as in `<svelte:head>`, is the browser's. */
function scriptsOf(source: string, file: string): Script[] {
  const markup = [...source.matchAll(/^<(template|svelte:head)\b[^]*?^<\/\1>/gm)];
  return [...source.matchAll(BLOCKS)].flatMap(({ 1: tag, 2: kind, 3: text, index }) => {
    const isInMarkup = markup.some((each) => each.index < index && index < each.index + each[0].length);
    if (kind !== "script" || (isInMarkup && !MENTION.test(text!))) return [];
    const start = index + tag!.length;
    const named = /\slang\s*=\s*["']?(tsx?|jsx|typescript)\b/.exec(tag!)?.[1] ?? "js";
    const isPerInstance = file.endsWith(".vue") ? /\ssetup\b/.test(tag!) : !/[\s"']module\b/.test(tag!);
    return [
      { start, end: start + text!.length, language: named.replace("typescript", "ts") as Language, isPerInstance },
    ];
  });
}

/**
 * Expands scripts as one program, in which the markup is blanked out. So each part of it has the offset that it has in
 * the component, and the changes can be made to the component's own text.
 */
function expandInPlace(source: string, file: string, scripts: Script[], options: ModuleOptions): Outcome {
  let program = "";
  for (const { start, end } of scripts) {
    const markup = blank(source.slice(program.length, start));
    // Generated code goes after the statement before it. An empty block in place of the tag's end keeps that in this script.
    const followsCode = /\S/.test(program.replace(COMMENTS, ""));
    program += (followsCode ? markup.replace(/ ([\r\n]*) $/, "{$1}") : markup) + source.slice(start, end);
  }
  const { language } = scripts.find((each) => each.language.startsWith("ts")) ?? scripts[0]!;
  return expandScript(program, file, { ...options, language, component: source });
}

/** Expands each script as a program of its own. The last goes first, so that those before it do not move. */
function expandApart(source: string, file: string, scripts: Script[], options: ModuleOptions): Outcome {
  if (scripts.length === 1) return expandInPlace(source, file, scripts, options);
  // They end up in one module, which cannot import a name twice.
  const noImports = { ...options, helperModule: undefined, isUnbundled: true };
  const rest = expandApart(source, file, scripts.slice(1), noImports);
  const first = expandInPlace(rest.output?.code ?? source, file, scripts.slice(0, 1), noImports);
  const report = {
    dependencies: [...first.dependencies, ...rest.dependencies],
    missingDependencies: [...first.missingDependencies, ...rest.missingDependencies],
    links: [...first.links, ...rest.links],
    warnings: [...first.warnings, ...rest.warnings],
  };
  if (first.error || rest.error) return { ...report, error: (first.error ?? rest.error)! };
  return { ...report, output: { code: first.output.code, map: composedMap(first.output.map, rest.output.map) } };
}

/** The import is about to go, so a call in the markup would fail only when it is rendered. */
function callInMarkup(source: string, file: string): Error | undefined {
  const names = [...source.matchAll(IMPORTS)].flatMap(([, list]) => list!.match(/\w+(?=\s*(?:[,}]|$))/g) ?? []);
  if (names.length === 0) return undefined;
  const opening = file.endsWith(".vue") ? String.raw`\{\{[^{}]*?|\s(?:[:@#]|v-)[^\s=]*="[^"]*?` : String.raw`\{[^{}]*?`;
  const call = new RegExp(String.raw`(?:${opening})(?<![\w$.])(${names.join("|")})(?=\()`);
  const found = call.exec(source.replace(BLOCKS, blank));
  if (!found) return undefined;
  const name = found[1]!;
  const { line, column } = new Source(source, file, false).position(found.index + found[0].length - name.length);
  return plainError(
    `${file}:${line}:${column + 1}: \`${name}\` is a macro, and only the scripts of a component are expanded.\n` +
      "  Fix: Call it from a function in `<script>`, and use that function here.",
  );
}

/** Expands the scripts of a Vue or Svelte file where they stand, before the framework's compiler reads them. */
export function expandComponent(source: string, file: string, options: ModuleOptions): Outcome | undefined {
  const scripts = scriptsOf(source, file);
  const users = scripts.filter(({ start, end }) => MENTION.test(source.slice(start, end)));
  if (users.length === 0) return undefined;
  // Helpers go into the first script of a program, and the second sees them only if the first is the module's own.
  const mayJoin = scripts.length === 2 && !scripts[0]!.isPerInstance;
  // If the first script ends on the line where the second starts, nothing would end its last statement.
  const { end } = scripts[0]!;
  if (mayJoin && source[end - 1] !== ";" && !LINE_BREAK.test(source.slice(end - 1, scripts[1]!.start)))
    return expandComponent(`${source.slice(0, end)};${source.slice(end)}`, file, options);
  const joined = mayJoin ? expandInPlace(source, file, scripts, options) : undefined;
  // Two scripts that declare the same name do not parse as one program.
  const outcome = joined && joined.error?.name !== "SyntaxError" ? joined : expandApart(source, file, users, options);
  const error = outcome.error ?? callInMarkup(source, file);
  return error ? { ...outcome, output: undefined, error } : outcome;
}
