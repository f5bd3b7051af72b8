import { isCurrent, type Stamp } from "../shared/stamps";

interface JestTransform {
  createScriptTransformer(config: object): Promise<{ _cache?: { transformedFiles?: Map<string, unknown> } }>;
}

const JEST_TRANSFORM = /[\\/]@jest[\\/]transform[\\/]build[\\/]index\.js$/;

async function clearMemory(config: object): Promise<void> {
  for (const [file, loaded] of Object.entries(require.cache)) {
    if (!JEST_TRANSFORM.test(file)) continue;
    // All the script transformers of one config share that memory, and Jest offers no other way to it.
    const transformer = await (loaded!.exports as JestTransform).createScriptTransformer(config);
    transformer._cache?.transformedFiles?.clear();
  }
}

/** In watch mode, Jest keeps each compiled file in memory until the file's own time changes, and asks for no cache key. */
export class FilesInMemory {
  private readonly files = new Map<string, { config: object; stamp: Stamp }>();

  add(config: { id?: string }, stamp: Stamp): void {
    this.files.set(`${config.id}\0${stamp.file}`, { config, stamp });
  }

  /** If one of the expansions is stale, clears Jest's memory, so that it asks for cache keys again. */
  forgetStale(): Promise<unknown> | undefined {
    const configs = new Set<object>();
    for (const [key, { config, stamp }] of this.files) {
      if (isCurrent(stamp)) continue;
      this.files.delete(key);
      configs.add(config);
    }
    return configs.size > 0 ? Promise.all([...configs].map(clearMemory)) : undefined;
  }
}
