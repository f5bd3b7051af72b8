import { mapConfig } from "../shared/config";
import { wrapTransforms } from "./config";
import { configFolder } from "./config-folder";
import { ExpandingTransformer } from "./transformer";
import { FilesInMemory } from "./watch";
import type { JestOptions } from "../shared/options";

const inMemory = new FilesInMemory();

/** Jest calls this before each test file, with the options in `transform`. */
function createTransformer(options?: JestOptions): object {
  const next = options?.transformer ?? "babel-jest";
  const [name, nextOptions = {}] = typeof next === "string" ? [next] : next;
  const transformer = new ExpandingTransformer(name, nextOptions, inMemory);
  return inMemory.forgetStale()?.then(() => transformer) ?? transformer;
}

/** Puts the macro ahead of each transformer in a Jest config. It may be an object, a promise or a function. */
function withDerive<JestConfig extends object>(jestConfig: JestConfig = {} as JestConfig): JestConfig {
  const folder = configFolder();
  return mapConfig(jestConfig, (config: object) => wrapTransforms(config, folder));
}

// Jest takes the default export of anything that looks like an ES module.
export = { createTransformer, withDerive };
