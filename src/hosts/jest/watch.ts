import { areCurrent, type Stamps } from "../shared/stamps";

// In watch mode, Jest keeps each compiled file in memory until the file's own time changes, and asks for no cache key.

interface JestTransform {
  createScriptTransformer(config: object): Promise<{ _cache?: { transformedFiles?: Map<string, unknown> } }>;
}

const JEST_TRANSFORM = /[\\/]@jest[\\/]transform[\\/]build[\\/]index\.js$/;

const compiled = new Map<string, { config: object; inputs: Stamps }>();

/** Notes the other files that were read for a file which Jest is about to keep. */
export function noteCompiled(file: string, config: { id?: string }, inputs: Stamps): void {
  compiled.set(`${config.id}\0${file}`, { config, inputs });
}

async function forget(config: object): Promise<void> {
  for (const [file, loaded] of Object.entries(require.cache)) {
    if (!JEST_TRANSFORM.test(file)) continue;
    // All the script transformers of one config share that memory, and Jest offers no other way to it.
    const transformer = await (loaded!.exports as JestTransform).createScriptTransformer(config);
    transformer._cache?.transformedFiles?.clear();
  }
}

/** If an expansion in Jest's memory is stale, clears that memory, so that Jest asks for cache keys again. */
export function forgetStale(): Promise<unknown> | undefined {
  const configs = new Set<object>();
  for (const [key, { config, inputs }] of compiled) {
    if (areCurrent(inputs)) continue;
    compiled.delete(key);
    configs.add(config);
  }
  return configs.size > 0 ? Promise.all([...configs].map(forget)) : undefined;
}
