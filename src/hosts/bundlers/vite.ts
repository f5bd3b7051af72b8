import path from "node:path";
import { MENTION, PACKAGE } from "../../source";
import { COMPONENT } from "../shared/components";
import type { Callable, Plugin } from "../shared/options";
import { inputsOf } from "../shared/outcome";
import { callable } from "./plugin";
import { rollupHooks, watchAll, type Mode, type Watch } from "./rollup-hooks";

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
function followInputs(server: DevServer): Watch {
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
  return (_, inputs, file) => {
    const files = inputsOf(inputs).map((each) => path.normalize(each));
    inputsByFile.set(file, new Set(files));
    server.watcher.add(files.filter((each) => !each.startsWith(path.join(server.config.root, path.sep))));
  };
}

function plugin(watch: Watch, mode: () => Mode): Plugin {
  const hooks = rollupHooks(watch, mode);
  // Attributes are in comments and types, which other plugins remove. Svelte's is also marked to come first.
  const first = { enforce: "pre", transform: { ...hooks.transform, order: "pre" } };
  return { ...hooks, ...first };
}

const derive: Callable<Plugin> = callable((helpers) => {
  let watch = watchAll;
  let isBundling = true;
  const mode = (): Mode => ({ wantsShared: helpers ? helpers === "shared" : isBundling, isUnbundled: !isBundling });
  const forBuilds = plugin(watchAll, mode);
  return {
    ...plugin((...args) => watch(...args), mode),
    config: () => ({
      // An import that survives must reach the plugin to be refused, so it is neither pre-bundled nor left to Node.
      optimizeDeps: { exclude: [PACKAGE] },
      ssr: { noExternal: [PACKAGE] },
      // A production build bundles each worker apart, without the other plugins.
      worker: { plugins: () => [forBuilds] },
    }),
    configResolved({ command, experimental }: ResolvedConfig) {
      isBundling = command === "build" || experimental?.bundledDev === true;
    },
    // Vitest's cache on disk knows a file by its own text alone, so one that uses the macro is kept out of it.
    configureVitest(context: VitestContext) {
      const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      define?.(({ sourceCode }) => (MENTION.test(sourceCode) ? false : undefined));
    },
    configureServer(server: DevServer) {
      const follow = followInputs(server);
      // With `bundledDev`, Rolldown bundles and watches the browser's code, and the server's is still served file by file.
      watch = (context, ...rest) => (context.environment?.config.isBundled ? watchAll : follow)(context, ...rest);
    },
  };
});

export = derive;
