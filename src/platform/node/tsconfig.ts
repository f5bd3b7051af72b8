import path from "node:path";
import type { TsConfigJson, TsConfigJsonResolved } from "get-tsconfig";
import { once } from "../../collections";
import { Cache } from "../../cache";
import { upwardsFrom, type Disk, type Proved } from "./disk";

export interface Tsconfig {
  filename: string;
  /** With what it extends merged in. Paths are relative to its folder. */
  json: TsConfigJsonResolved;
  options: TsConfigJson.CompilerOptions;
  /** The filenames of the configs that it references. */
  references: string[];
  includes: (filename: string) => boolean;
  /** Where `paths` and `baseUrl` say to look for a module. */
  aliasesOf: (specifier: string) => string[];
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const library = once(() => require("get-tsconfig") as typeof import("get-tsconfig"));
const configs = new Cache<Proved<Tsconfig | undefined>>(1000);

/** get-tsconfig looks in its cache before each call to `fs`, which is how we learn of the files behind `extends`. */
class Reads extends Map<string, string> {
  constructor(
    private readonly disk: Disk,
    private readonly edit: (text: string) => string = (text) => text,
  ) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call, filename] = /^(readFileSync|existsSync):(.*?)(?::utf8)?$/.exec(key) ?? [];
    if (call === "existsSync") this.disk.kindOf(path.resolve(filename!), filename!.endsWith(".json"));
    const contents = call === "readFileSync" ? this.disk.read(path.resolve(filename!)) : undefined;
    return contents ? this.edit(contents.text) : super.get(key);
  }
}

function orElse<T>(work: () => T, fallback: () => T): T {
  try {
    return work();
  } catch {
    return fallback();
  }
}

/** As tsc does, this makes what it can of a faulty config, such as one that extends a file yet to be generated. */
function parse(disk: Disk, filename: string): TsConfigJsonResolved {
  const { parseTsconfig } = library();
  const alone = new Reads(disk, (text) => text.replace(/"extends"(?=\s*:)/, '"unread"'));
  return orElse(
    () => parseTsconfig(filename, new Reads(disk)),
    () =>
      orElse(
        () => parseTsconfig(filename, alone),
        () => ({}),
      ),
  );
}

export function tsconfigAt(disk: Disk, filename: string): Tsconfig | undefined {
  return disk.cached(configs, filename, () => {
    if (!disk.hasFile(filename)) return undefined;
    const { createFilesMatcher, createPathsMatcher } = library();
    const json = parse(disk, filename);
    const found = { path: filename, config: json };
    const files = once(() => createFilesMatcher(found));
    const aliases = once(() => createPathsMatcher(found));
    const references = (Array.isArray(json.references) ? json.references : []).map((each) => {
      const target = path.resolve(path.dirname(filename), String(each?.path));
      return target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
    });
    return {
      filename,
      json,
      options: json.compilerOptions ?? {},
      references,
      includes: (file) =>
        orElse(
          () => files()(file) !== undefined,
          () => false,
        ),
      aliasesOf: (specifier) =>
        orElse(
          () => aliases()?.(specifier) ?? [],
          () => [],
        ),
    };
  });
}

/** A config, then those that it references at any remove. Each is read only when it is reached. */
export function* withReferences(disk: Disk, root: Tsconfig): Generator<Tsconfig> {
  const filenames = new Set([root.filename]);
  for (const filename of filenames) {
    const config = tsconfigAt(disk, filename);
    if (!config) continue;
    yield config;
    for (const each of config.references) filenames.add(each);
  }
}

function nearestTo(disk: Disk, start: string): Tsconfig | undefined {
  const folders = [...upwardsFrom(start)];
  const holds = (name: string) => (folder: string) => disk.kindOf(path.join(folder, name)) === "file";
  const name = ["tsconfig.json", "jsconfig.json"].find((each) => folders.some(holds(each)));
  // With no config at all, one is awaited only within the package, so that no host watches the root of the disk.
  const last = folders.findIndex(holds(name ?? "package.json"));
  for (const folder of folders.slice(0, Math.max(last, 0) + 1)) disk.hasFile(path.join(folder, "tsconfig.json"));
  return name === undefined ? undefined : tsconfigAt(disk, path.join(folders[last]!, name));
}

/** The config that a file is compiled under: the nearest, or the one among its references that includes the file. */
export function tsconfigFor(disk: Disk, filename: string): Tsconfig | undefined {
  const folder = path.dirname(filename);
  const nearest = disk.remembered(`tsconfig ${folder}`, () => nearestTo(disk, folder));
  if (!nearest?.references.length) return nearest;
  for (const config of withReferences(disk, nearest)) if (config.includes(filename)) return config;
  return nearest;
}
