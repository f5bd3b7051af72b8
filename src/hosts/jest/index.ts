import { mapConfig } from "../shared/config";
import { wrapTransforms } from "./config";
import { configFolder } from "./config-folder";
import { transformerFor } from "./transformer";
import { forgetStale } from "./watch";
import type { JestOptions } from "../shared/options";

/** Jest calls this before each test file, with the options in `transform`. */
function createTransformer(options?: JestOptions): object {
  const transformer = transformerFor(options?.transformer);
  return forgetStale()?.then(() => transformer) ?? transformer;
}

/** Puts the macro ahead of each transformer in a Jest config. It may be an object, a promise or a function. */
function withDerive<JestConfig extends object>(jestConfig: JestConfig = {} as JestConfig): JestConfig {
  const folder = configFolder();
  return mapConfig(jestConfig, (config: object) => wrapTransforms(config, folder));
}

// Jest takes the default export of anything that looks like an ES module.
export = { createTransformer, withDerive };
