import path from "node:path";
import { MENTION, PACKAGE } from "../../source";
import { COMPONENT } from "../shared/files";
import { allInputs } from "../shared/inputs";
import type { Callable, Helpers, Plugin } from "../shared/options";
import { callable } from "./plugin";
import { rollupHooks, type ViteState } from "./rollup-hooks";

interface ResolvedConfig {
  command: "build" | "serve";
  experimental?: { bundledDev?: boolean };
}

interface DevServer {
  config: { root: string };
  watcher: {
    add(files: string[]): void;
    on(event: string, listener: (file: string) => void): void;
    emit(event: "change", file: string): void;
  };
  moduleGraph: { getModulesByFile(file: string): Set<object> | undefined };
  reloadModule(module: object): Promise<void>;
}

type DefineCacheKey = (keyOf: (module: { sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/**
 * The dev server keeps a module's transformed code when only something that it imports has changed, and knows nothing
 * of type imports. So a module is announced as changed whenever one of its inputs is, which also reaches Vitest.
 */
function followInputs(server: DevServer): ViteState["watch"] {
  const inputsByFile = new Map<string, Set<string>>();
  let isAnnouncing = false;

  function announce(file: string): void {
    server.watcher.emit("change", path.normalize(file));
    // Vue's plugin sends no update for a file whose text is the same.
    const modules = COMPONENT.test(file) ? server.moduleGraph.getModulesByFile(file) : undefined;
    for (const module of modules ?? []) void server.reloadModule(module);
  }

  function onEvent(changed: string): void {
    if (isAnnouncing) return;
    isAnnouncing = true;
    try {
      for (const [file, inputs] of inputsByFile) if (inputs.has(path.normalize(changed))) announce(file);
    } finally {
      isAnnouncing = false;
    }
  }

  for (const event of ["add", "addDir", "change", "unlink"]) server.watcher.on(event, onEvent);
  return (file, inputs) => {
    const files = allInputs(inputs).map((each) => path.normalize(each));
    inputsByFile.set(file, new Set(files));
    server.watcher.add(files.filter((each) => !each.startsWith(path.join(server.config.root, path.sep))));
  };
}

function hooksFor(helpers: Helpers | undefined, state: ViteState): Plugin {
  const hooks = rollupHooks(helpers, state);
  // Attributes are in comments and types, which other plugins remove. Svelte's is also marked to come first.
  const first = { enforce: "pre", transform: { ...hooks.transform, order: "pre" } };
  return { ...hooks, ...first };
}

const derive: Callable<Plugin> = callable((helpers) => {
  const state: ViteState = {};
  const workerState: ViteState = {};
  const forWorkers = hooksFor(helpers, workerState);
  return {
    ...hooksFor(helpers, state),
    config: () => ({
      // An import that survives must reach the plugin to be refused, so it is neither pre-bundled nor left to Node.
      optimizeDeps: { exclude: [PACKAGE] },
      ssr: { noExternal: [PACKAGE] },
      // A production build bundles each worker apart, without the other plugins.
      worker: { plugins: () => [forWorkers] },
    }),
    configResolved({ command, experimental }: ResolvedConfig) {
      state.isUnbundled = workerState.isUnbundled = command !== "build" && experimental?.bundledDev !== true;
    },
    // Vitest's cache on disk knows a file by its own text alone, so one that uses the macro is kept out of it.
    configureVitest(context: VitestContext) {
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ sourceCode }) => (MENTION.test(sourceCode) ? false : undefined));
    },
    configureServer(server: DevServer) {
      state.watch = followInputs(server);
    },
  };
});

export = derive;
