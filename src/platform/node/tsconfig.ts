import path from "node:path";
import type { TsConfigJson, TsConfigJsonResolved } from "get-tsconfig";
import { findMap, once } from "../../collections";
import { attempt } from "./attempt";
import { foldersUpFrom, type Disk } from "./disk";
import { Listing } from "./listing";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- many files need no tsconfig
const library = once(() => require("get-tsconfig") as typeof import("get-tsconfig"));

const LIST_OPTIONS = ["customConditions", "lib", "moduleSuffixes", "rootDirs", "typeRoots", "types"];

/** `null` unsets an inherited option. tsc also ignores a list option that is no array, after reporting it. */
function validOptions(options: TsConfigJson.CompilerOptions = {}): TsConfigJson.CompilerOptions {
  const entries = Object.entries(options).flatMap(([name, value]: [string, unknown]): [string, unknown][] => {
    if (!LIST_OPTIONS.includes(name)) return value === null ? [] : [[name, value]];
    return Array.isArray(value) ? [[name, value.filter((each) => typeof each === "string")]] : [];
  });
  return Object.fromEntries(entries);
}

export class Tsconfig {
  readonly options: TsConfigJson.CompilerOptions;
  readonly listing = new Listing(this);
  private readonly matchFile = once(() => library().createFilesMatcher({ path: this.filename, config: this.json }));
  private readonly matchPaths = once(() => library().createPathsMatcher({ path: this.filename, config: this.json }));

  constructor(
    readonly filename: string,
    /** With what it extends merged in. */
    readonly json: TsConfigJsonResolved,
  ) {
    this.options = validOptions(json.compilerOptions);
  }

  /** The filenames of the configs that it references. */
  get references(): string[] {
    const { references } = this.json;
    const targets = Array.isArray(references) ? references.map((each) => this.resolve(String(each?.path))) : [];
    return targets.map((target) => (target.endsWith(".json") ? target : path.join(target, "tsconfig.json")));
  }

  /** Each pattern of `include` up to its first wildcard: `src/*.ts` gives `src/`. */
  get includeRoots(): string[] | undefined {
    return this.json.include?.map((pattern) => pattern.replace(/[^/]*[*?].*/, ""));
  }

  /** Makes a path that is written in this config absolute. */
  readonly resolve = (relative: string): string => path.resolve(this.filename, "..", relative);

  includes(filename: string): boolean {
    return attempt(() => this.matchFile()(filename)) !== undefined;
  }

  /** Where `paths` and `baseUrl` say to look for a module. */
  aliasesOf(specifier: string): string[] {
    return attempt(() => this.matchPaths()?.(specifier)) ?? [];
  }
}

/** Poses as get-tsconfig's cache, which it asks before each call to `fs`. So we learn of the files behind `extends`. */
class TrackedReads extends Map<string, string> {
  constructor(
    private readonly disk: Disk,
    private readonly edit: (text: string) => string = (text) => text,
  ) {
    super();
  }

  override get(key: string): string | undefined {
    const [, call, written] = /^(readFileSync|existsSync):(.*?)(?::utf8)?$/.exec(key) ?? [];
    if (written === undefined) return super.get(key);
    const filename = path.resolve(written);
    // A config may extend one in a linked package, and the link may be changed.
    if (call === "existsSync" && this.disk.kindOf(filename, filename.endsWith(".json")) !== "missing")
      this.disk.realPath(filename);
    const contents = call === "readFileSync" ? this.disk.read(filename) : undefined;
    return contents ? this.edit(contents.text) : super.get(key);
  }
}

const withoutExtends = (text: string): string => text.replace(/"extends"(?=\s*:)/, '"unread"');

function tsconfigAt(disk: Disk, filename: string): Tsconfig | undefined {
  return disk.cached(`tsconfig at ${filename}`, () => {
    if (!disk.hasFile(filename)) return undefined;
    const { parseTsconfig } = library();
    // As tsc does, this makes what it can of a faulty config, such as one that extends a file yet to be generated.
    const json =
      attempt(() => parseTsconfig(filename, new TrackedReads(disk))) ??
      attempt(() => parseTsconfig(filename, new TrackedReads(disk, withoutExtends)));
    return new Tsconfig(filename, json ?? {});
  });
}

/** A config, then those that it references directly or not. Each is read only when it is reached. */
export function* withReferences(disk: Disk, root: string): Generator<Tsconfig> {
  const filenames = new Set([root]);
  for (const filename of filenames) {
    const config = tsconfigAt(disk, filename);
    if (!config) continue;
    yield config;
    for (const each of config.references) filenames.add(each);
  }
}

/** The filename of the nearest tsconfig.json, or else jsconfig.json. The folders on the way are watched for a nearer one. */
function nearestConfig(disk: Disk, start: string): string | undefined {
  const folders = foldersUpFrom(start);
  const holds = (name: string) => (folder: string) => disk.kindOf(path.join(folder, name)) === "file";
  const name = ["tsconfig.json", "jsconfig.json"].find((each) => folders.some(holds(each)));
  // With no config at all, only the folders of the package are watched, so that no host watches the root of the disk.
  const last = folders.findIndex(holds(name ?? "package.json"));
  for (const folder of folders.slice(0, Math.max(last, 0) + 1)) disk.hasFile(path.join(folder, "tsconfig.json"));
  return name && path.join(folders[last]!, name);
}

/**
 * The configs that might include a file, in the order in which an editor tries them. Those that an outer config
 * references come last: a project for tests often takes files from the folder of another project.
 */
function* candidateConfigs(disk: Disk, nearest: string): Generator<Tsconfig> {
  yield* withReferences(disk, nearest);
  for (const folder of foldersUpFrom(path.resolve(nearest, "../.."))) {
    const outer = path.join(folder, "tsconfig.json");
    if (disk.kindOf(outer) !== "file") continue;
    for (const config of withReferences(disk, outer)) if (config.filename !== outer) yield config;
  }
}

/** The config that a file is compiled under. If none includes the file, the nearest. */
export function tsconfigFor(disk: Disk, filename = disk.main): Tsconfig | undefined {
  return disk.cached(`tsconfig for ${filename}`, () => {
    const folder = path.dirname(filename);
    const nearest = disk.cached(`tsconfig nearest ${folder}`, () => nearestConfig(disk, folder));
    if (!nearest) return undefined;
    const includer = findMap(candidateConfigs(disk, nearest), (each) => (each.includes(filename) ? each : undefined));
    return includer ?? tsconfigAt(disk, nearest);
  });
}
