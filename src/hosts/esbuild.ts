import type { Callable, EsbuildPlugin } from "./options";
import { callable, plugin } from "./plugin";

const derive: Callable<EsbuildPlugin> = callable(() => plugin.esbuild(undefined) as EsbuildPlugin);

export = derive;
