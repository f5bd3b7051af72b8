import fs from "node:fs";
import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import type { Warning } from "../../diagnostics/warning";
import { attempt } from "../../platform/node/attempt";
import { SCRIPT } from "../../source";
import { composeSourceMaps, withInlineMap, withoutInlineMap } from "../shared/source-maps";
import { expandInLoadHook } from "../shared/expand-module";

interface Rewrite {
  source: string;
  expansion: string;
}

/** What the main thread is told of each file that is expanded. */
export interface Report {
  file: string;
  source: string;
  dependencies: string[];
  warnings: Warning[];
}

interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | Uint8Array | null;
}

export type Rewriter = (file: string) => Rewrite | undefined;

/** Taken now, since `hookRequire` replaces it at times. */
const { readFileSync } = fs;

/** Gives what Node should run in place of a file, if anything. */
export function rewriter(report: (report: Report) => void): Rewriter {
  return (file) => {
    // If it cannot be read, another hook may know this path. If none does, Node has the better message.
    const source = SCRIPT.test(file) ? attempt(() => readFileSync(file, "utf8")) : undefined;
    const outcome = source && expandInLoadHook(source, file, { isUnbundled: true });
    if (!outcome) return undefined;
    report({ file, source, dependencies: outcome.dependencies, warnings: outcome.warnings });
    if (outcome.error) throw outcome.error;
    const { code, map } = outcome.output;
    return { source, expansion: withInlineMap({ code, map: { ...map, sources: [pathToFileURL(file).href] } }) };
  };
}

/** Under `--experimental-transform-types`, Node would replace our map with one that leads only to the expansion. */
function transformedByUs(loaded: Loaded, expansion: string): Loaded {
  const { stripTypeScriptTypes } = Module as { stripTypeScriptTypes?: (code: string, options: object) => string };
  const isNeeded =
    Reflect.get(process.features, "typescript") === "transform" && loaded.format?.endsWith("-typescript");
  if (!isNeeded || !stripTypeScriptTypes) return loaded;
  const { code, map } = withoutInlineMap(expansion);
  const compiled = { code: stripTypeScriptTypes(code, { mode: "transform", sourceMap: true }) };
  return {
    ...loaded,
    format: loaded.format!.replace("-typescript", ""),
    source: composeSourceMaps(compiled, map!).code,
  };
}

/**
 * A load hook, for either kind of `nextLoad`. The next hook may be one that removes types, as tsx's does, so the
 * expansion goes down the chain as the context's `source`, which Node reads in place of the file.
 */
export function loadHook(rewrite: Rewriter) {
  return <Result extends Loaded | Promise<Loaded>>(
    url: string,
    context: object,
    nextLoad: (url: string, context: object) => Result,
  ): Result => {
    const found = url.startsWith("file:") ? rewrite(fileURLToPath(url)) : undefined;
    if (!found) return nextLoad(url, context);
    const replaced = (loaded: Loaded): Loaded => {
      const isUntouched = loaded.source && Buffer.from(loaded.source as Uint8Array).toString() === found.source;
      return transformedByUs(isUntouched ? { ...loaded, source: found.expansion } : loaded, found.expansion);
    };
    const result = nextLoad(url, { ...context, source: found.expansion });
    return (result instanceof Promise ? result.then(replaced) : replaced(result)) as Result;
  };
}

let mainThread: MessagePort;

/** Before Node 22.15, this module is loaded again on a thread for hooks, and these two are its hooks. */
export function initialize(port: MessagePort): void {
  mainThread = port;
}

const loadOffThread = loadHook(rewriter((report) => mainThread.postMessage(report)));

/** A CommonJS file is given no source, so that Node loads it through `require`, whose hooks expand it and remove types. */
export async function load(
  url: string,
  context: object,
  nextLoad: (url: string, context: object) => Promise<Loaded>,
): Promise<Loaded> {
  let isExpanded = false;
  const loaded = await loadOffThread(url, context, (next, given) => {
    isExpanded = given !== context;
    return nextLoad(next, given);
  });
  return isExpanded && loaded.format === "commonjs" ? { ...loaded, source: undefined } : loaded;
}
