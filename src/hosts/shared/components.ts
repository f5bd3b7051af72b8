import MagicString, { Bundle } from "magic-string";
import { MENTION, Source, type Range } from "../../source";
import { expandScript, type ModuleOptions } from "./expand-module";
import type { Language } from "./files";
import { plainError, type Outcome, type Output } from "./outcome";
import { composeJoinedMap } from "./source-maps";

interface Script extends Range {
  language: Language;
  /** As Vue's `<script setup>`, it runs for each instance, and sees the names of the component's other script. */
  isPerInstance: boolean;
}

const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?`;
const BLOCKS = new RegExp(String.raw`<!--[^]*?-->|(<(script|style)${ATTRIBUTES}(?<!/)>)([^]*?)</\2\s*>`, "g");
const IMPORTS = /\bimport\s([^"';]*)from\s*["']derive\.macro["']/g;

/** Takes the place of `</script>`, whose length it has, so that the expansion can be cut apart again. */
const END = ";$$end$$;";
const ENDS = /\$\$end\$\$;/g;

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

/** The scripts as one program, with everything at the line and column that it has in the file. */
function programOf(source: string, scripts: Script[]): string {
  const parts = scripts.map(({ start, end }, index) => {
    const from = index === 0 ? 0 : scripts[index - 1]!.end + END.length;
    return blank(source.slice(from, start)) + source.slice(start, end) + END;
  });
  return parts.join("");
}

/** Where each script is in the expansion of `programOf`, less the blanks that stood for markup. */
function spansIn(code: string): Range[] {
  let from = 0;
  return [...code.matchAll(ENDS)].map(({ 0: marker, index }) => {
    const blanks = /^\s*\n|^/.exec(code.slice(from, index))![0];
    const span = { start: from + Math.max(0, blanks.length - 1), end: code[index - 1] === ";" ? index - 1 : index };
    from = index + marker.length;
    return span;
  });
}

function reassemble(source: string, file: string, groups: Script[][], outputs: Output[]): Output {
  const bundle = new Bundle({ separator: "" });
  const add = (filename: string, text: string, { start, end }: Range): void => {
    if (start < end) bundle.addSource({ filename, content: new MagicString(text).snip(start, end) });
  };
  let from = 0;
  for (const [group, { code }] of outputs.entries()) {
    for (const [index, span] of spansIn(code).entries()) {
      const script = groups[group]![index]!;
      add("markup", source, { start: from, end: script.start });
      add(String(group), code, span);
      from = script.end;
    }
  }
  add("markup", source, { start: from, end: source.length });
  const earlier = new Map(outputs.map(({ map }, group) => [String(group), map]));
  return {
    code: bundle.toString(),
    map: composeJoinedMap(bundle.generateMap({ hires: "boundary" }), earlier, file, source),
  };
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

/** Expands each group of scripts as one program. */
function expandGroups(source: string, file: string, groups: Script[][], options: ModuleOptions): Outcome {
  // Two scripts that are expanded apart end up in one module, which cannot import a name twice.
  const noImports = groups.length > 1 && { helperModule: undefined, isUnbundled: true };
  const outcomes = groups.map((scripts) => {
    const { language } = scripts.find((each) => each.language.startsWith("ts")) ?? scripts[0]!;
    return expandScript(programOf(source, scripts), file, { ...options, ...noImports, language });
  });
  const report = {
    dependencies: outcomes.flatMap((each) => each.dependencies),
    missingDependencies: outcomes.flatMap((each) => each.missingDependencies),
    links: outcomes.flatMap((each) => each.links),
    warnings: outcomes.flatMap((each) => each.warnings),
  };
  const error = outcomes.find((each) => each.error)?.error ?? callInMarkup(source, file);
  if (error) return { ...report, error };
  const outputs = outcomes.map((each) => each.output!);
  return { ...report, output: reassemble(source, file, groups, outputs) };
}

/** Expands the scripts of a Vue or Svelte file where they stand, before the framework's compiler reads them. */
export function expandComponent(source: string, file: string, options: ModuleOptions): Outcome | undefined {
  const scripts = scriptsOf(source, file);
  const users = scripts.filter(({ start, end }) => MENTION.test(source.slice(start, end)));
  if (users.length === 0) return undefined;
  // Helpers go into the first script of a program, and the second sees them only if the first is the module's own.
  // Two scripts that declare the same name do not parse as one program.
  if (scripts.length === 2 && !scripts[0]!.isPerInstance) {
    const together = expandGroups(source, file, [scripts], options);
    if (together.error?.name !== "SyntaxError") return together;
  }
  const apart = users.map((script) => [script]);
  return expandGroups(source, file, apart, options);
}
