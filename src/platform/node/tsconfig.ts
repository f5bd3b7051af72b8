import path from "node:path";
import type { TsConfigJson, TsConfigJsonResolved } from "get-tsconfig";
import { findMap, once } from "../../collections";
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
    // A config may extend one in a linked package, and the link may be changed.
    if (call === "existsSync" && this.disk.kindOf(path.resolve(filename!), filename!.endsWith(".json")) !== "missing")
      this.disk.realPath(path.resolve(filename!));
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

const LISTS = ["customConditions", "lib", "moduleSuffixes", "rootDirs", "typeRoots", "types"];

/** `null` unsets an inherited option. tsc also ignores a list that is none, after reporting it. */
function validOptions(options: TsConfigJson.CompilerOptions = {}): TsConfigJson.CompilerOptions {
  const entries = Object.entries(options).flatMap(([name, value]: [string, unknown]): [string, unknown][] => {
    if (!LISTS.includes(name)) return value === null ? [] : [[name, value]];
    return Array.isArray(value) ? [[name, value.filter((each) => typeof each === "string")]] : [];
  });
  return Object.fromEntries(entries);
}

function tsconfigAt(disk: Disk, filename: string): Tsconfig | undefined {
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
      options: validOptions(json.compilerOptions),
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

/** A config, then those that it references directly or not. Each is read only when it is reached. */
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

function includerAmong(configs: Iterable<Tsconfig>, filename: string): Tsconfig | undefined {
  return findMap(configs, (config) => (config.includes(filename) ? config : undefined));
}

/** A solution's root may list a project whose files lie under another project's tsconfig.json, as tests often do. */
function* referencedAbove(disk: Disk, nearest: Tsconfig): Generator<Tsconfig> {
  for (const folder of upwardsFrom(path.resolve(nearest.filename, "../.."))) {
    const filename = path.join(folder, "tsconfig.json");
    const root = disk.kindOf(filename) === "file" ? tsconfigAt(disk, filename) : undefined;
    if (root) for (const config of withReferences(disk, root)) if (config !== root) yield config;
  }
}

/** The config that a file is compiled under, found as an editor finds it. If none includes the file, the nearest. */
export function tsconfigFor(disk: Disk, filename: string): Tsconfig | undefined {
  return disk.remembered(`tsconfig of ${filename}`, () => {
    const folder = path.dirname(filename);
    const nearest = disk.remembered(`tsconfig in ${folder}`, () => nearestTo(disk, folder));
    if (!nearest) return undefined;
    const includer = includerAmong(withReferences(disk, nearest), filename);
    return includer ?? includerAmong(referencedAbove(disk, nearest), filename) ?? nearest;
  });
}
