import type { Callable, Plugin } from "../shared/options";
import { callable } from "./plugin";
import { rollupHooks, watchAll } from "./rollup-hooks";

const derive: Callable<Plugin> = callable((helpers) =>
  rollupHooks(watchAll, () => ({ wantsShared: helpers !== "inline", isUnbundled: false })),
);

export = derive;
