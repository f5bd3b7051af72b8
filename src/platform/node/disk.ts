import type fs from "node:fs";
import path from "node:path";
import { Cache } from "../../cache";
import { remember } from "../../collections";
import type { Source } from "../../source";
import type { Inputs } from "../platform";
import { CachedFile, FileContents, isUnchanged, realPathOf, statOf } from "./contents";

type Kind = "file" | "directory" | "missing";

/** Something that was seen on disk. */
export type Observation =
  | { of: "kind" | "watched kind"; path: string; value: Kind }
  | { of: "contents"; path: string; value: FileContents | undefined }
  | { of: "real path"; path: string; value: string };

/** A result, with all that was seen on disk to get it. It stays right for as long as the disk looks the same. */
export interface Tracked<T> {
  value: T;
  observations: Observation[];
}

/** Each observation once. A few repeats cost less than the search for them, so a short list is only copied. */
export function distinct(all: readonly Observation[]): Observation[] {
  return all.length < 4
    ? [...all]
    : [...new Map([...new Set(all)].map((each) => [each.of + each.path, each])).values()];
}

/** A folder and each one above it. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** What earlier expansions found. Each entry is checked against the disk before it is used. */
export class DiskCache {
  readonly results = new Cache<Tracked<unknown>>(25_000);
  readonly realPaths = new Cache<{ stats: fs.Stats; real: string }>(20_000);
  private readonly files = new Cache<CachedFile>(20_000);

  file(filename: string): CachedFile {
    let file = this.files.get(filename);
    if (!file) this.files.set(filename, (file = new CachedFile(filename)));
    return file;
  }
}

/** The disk as one expansion sees it. It looks at each path once, and adds what it uses to the expansion's inputs. */
export class Disk {
  /** The real path of the file being expanded, which need not be on disk. */
  readonly main: string;
  /** For a file that was reached through a link: by its real path, the path that first led to it. */
  readonly linkedPaths = new Map<string, string>();
  private readonly mainContents: FileContents;
  private readonly stats = new Map<string, fs.Stats | undefined>();
  private readonly contents = new Map<string, FileContents | undefined>();
  private readonly realPaths = new Map<string, string>();
  private readonly results = new Map<string, Tracked<unknown>>();
  /** Collects the observations of the innermost call of `track`. */
  private tracking?: Observation[];

  constructor(
    readonly cache: DiskCache,
    source: Source,
    private readonly inputs?: Inputs,
  ) {
    this.main = this.followLinks(path.resolve(source.filename));
    this.mainContents = new FileContents(source.text);
  }

  /** With `isWatched`, a missing path is reported to the host, which rebuilds if it appears. */
  kindOf(filename: string, isWatched = false): Kind {
    return this.record({ of: isWatched ? "watched kind" : "kind", path: filename, value: this.lookAt(filename) });
  }

  /** Whether there is a file here. If not, one that appears will bring a rebuild. */
  hasFile(filename: string): boolean {
    return this.kindOf(filename, true) === "file";
  }

  read(filename: string): FileContents | undefined {
    return this.record({ of: "contents", path: filename, value: this.load(filename) });
  }

  /** Reads a file without making it a dependency. The file being expanded has the text that the host gave. */
  peek(filename: string): FileContents | undefined {
    return filename === this.main ? this.mainContents : this.load(filename);
  }

  /** The path with its links followed, as far as it exists. */
  realPath(filename: string): string {
    return this.record({ of: "real path", path: filename, value: this.followLinks(filename) });
  }

  /** As `realPath`, for a file whose own imports may be resolved. It keeps the given path in `linkedPaths`. */
  modulePath(filename: string): string {
    const real = this.realPath(filename);
    if (real !== filename && !this.linkedPaths.has(real)) this.linkedPaths.set(real, filename);
    return real;
  }

  /** Does some work, whose observations count as inputs only if the result is passed to `dependOn`. */
  track<T>(work: () => T): Tracked<T> {
    const outer = this.tracking;
    this.tracking = [];
    try {
      return { value: work(), observations: distinct(this.tracking) };
    } finally {
      this.tracking = outer;
    }
  }

  /** Does some work that adds no inputs. */
  untracked<T>(work: () => T): T {
    return this.track(work).value;
  }

  dependOn<T>({ value, observations }: Tracked<T>): T {
    for (const each of observations) this.record(each);
    return value;
  }

  /** The result that this expansion or an earlier one had for the key, unless the disk has changed since. */
  cached<T>(key: string, work: () => T): T {
    const result = remember(this.results, key, () => {
      let known = this.cache.results.get(key);
      if (!known || !this.isCurrent(known)) this.cache.results.set(key, (known = this.track(work)));
      return known;
    });
    return this.dependOn(result as Tracked<T>);
  }

  isCurrent({ observations }: Tracked<unknown>): boolean {
    return observations.every(({ of, path, value }) => {
      if (of === "contents") return this.load(path) === value;
      return (of === "real path" ? this.followLinks(path) : this.lookAt(path)) === value;
    });
  }

  private record<Seen extends Observation>(observation: Seen): Seen["value"] {
    if (this.tracking) this.tracking.push(observation);
    else if (this.inputs && observation.path !== this.main) this.addTo(this.inputs, observation);
    return observation.value;
  }

  private addTo(inputs: Inputs, { of, path: filename, value }: Observation): void {
    if (of === "contents" && value) inputs.dependencies.add(filename);
    if (of === "watched kind" && value === "missing") inputs.missingDependencies.add(filename);
    if (of !== "real path" || value === filename) return;
    for (const each of foldersUpFrom(filename)) {
      const unfollowed = this.inRealFolder(each);
      if (this.followLinks(each) !== unfollowed) inputs.links.add(unfollowed);
    }
  }

  private stat(filename: string): fs.Stats | undefined {
    return remember(this.stats, filename, () => statOf(filename));
  }

  private lookAt(filename: string): Kind {
    if (filename === this.main) return "file";
    const stats = this.stat(filename);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "directory" : "missing";
  }

  private load(filename: string): FileContents | undefined {
    const stats = this.stat(filename);
    return stats && remember(this.contents, filename, () => this.cache.file(filename).read(stats));
  }

  /** The path with all links followed but one in its last part. */
  private inRealFolder(filename: string): string {
    const folder = path.dirname(filename);
    return folder === filename ? filename : path.join(this.followLinks(folder), path.basename(filename));
  }

  private followLinks(filename: string): string {
    return remember(this.realPaths, filename, () => {
      const stats = this.stat(filename);
      if (!stats) return this.inRealFolder(filename);
      const known = this.cache.realPaths.get(filename);
      const isStillThere = known && (known.real === filename || this.stat(known.real)?.ino === stats.ino);
      if (isStillThere && isUnchanged(known.stats, stats)) return known.real;
      const real = realPathOf(filename);
      this.cache.realPaths.set(filename, { stats, real });
      return real;
    });
  }
}
