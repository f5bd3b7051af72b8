import type { Callable, Plugin } from "../shared/options";
import { callable } from "./plugin";
import { rollupHooks } from "./rollup-hooks";

const derive: Callable<Plugin> = callable(rollupHooks);

export = derive;
