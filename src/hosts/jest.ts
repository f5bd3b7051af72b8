import { mapConfig } from "./config";
import { wrapTransforms } from "./jest-config";
import { transformerFor } from "./jest-transformer";
import { forgetStale } from "./jest-watch";
import type { JestOptions } from "./options";

/** Jest calls this before each test file, with the options in `transform`. */
function createTransformer(options?: JestOptions): object {
  const transformer = transformerFor(options?.transformer);
  return forgetStale()?.then(() => transformer) ?? transformer;
}

/** Puts the macro ahead of each transformer in a Jest config. It may be an object, a promise or a function. */
function withDerive<JestConfig extends object>(jestConfig: JestConfig = {} as JestConfig): JestConfig {
  return mapConfig(jestConfig, wrapTransforms);
}

// Jest takes the default export of anything that looks like an ES module.
export = { createTransformer, withDerive };
