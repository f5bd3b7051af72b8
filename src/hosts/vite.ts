import type { Callable, Plugin } from "./options";
import { callable, plugin } from "./plugin";

const derive: Callable<Plugin> = callable(() => plugin.vite(undefined) as Plugin);

export = derive;
