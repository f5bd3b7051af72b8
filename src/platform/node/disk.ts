import type fs from "node:fs";
import path from "node:path";
import { remember } from "../../collections";
import { Cache } from "../../cache";
import { contentsOf, isUnchanged, realPathOf, statOf } from "./contents";
import type { Source } from "../../source";
import type { Contents, Inputs } from "../platform";

export type Kind = "file" | "directory" | "missing";

/** Something that was seen on disk, and that an answer depends on. */
export type Fact =
  | { about: "kind"; path: string; value: Kind; watched: boolean }
  | { about: "contents"; path: string; value: Contents | undefined }
  | { about: "link"; path: string; value: string };

/** An answer, which stays right for as long as its facts hold. */
export interface Proved<T> {
  value: T;
  facts: Fact[];
}

const realPaths = new Cache<{ stats: fs.Stats; real: string }>(20_000);

export function distinct(facts: readonly Fact[]): Fact[] {
  const keyOf = (fact: Fact): string => `${fact.about === "kind" ? fact.watched : fact.about}${fact.path}`;
  return facts.length < 4 ? [...facts] : [...new Map([...new Set(facts)].map((fact) => [keyOf(fact), fact])).values()];
}

/** A folder and each one above it. */
export function* upwardsFrom(folder: string): Generator<string> {
  for (let last = ""; folder !== last; [last, folder] = [folder, path.dirname(folder)]) yield folder;
}

/** The disk as one expansion sees it. It looks at each path once, and records what it saw as facts. */
export class Disk {
  /** The real path of the file being expanded, which need not be on disk. */
  readonly main: string;
  /** For a file that was reached through a link: by its real path, the path that first led to it. */
  readonly linkedPaths = new Map<string, string>();
  private readonly mainContents: Contents;
  private readonly stats = new Map<string, fs.Stats | undefined>();
  private readonly contents = new Map<string, Contents | undefined>();
  private readonly links = new Map<string, string>();
  private readonly answers = new Map<string, Proved<unknown>>();
  private readonly collectors: Fact[][] = [];

  constructor(
    source: Source,
    private readonly inputs: Inputs,
  ) {
    this.main = this.followLinks(path.resolve(source.filename));
    this.mainContents = { text: source.text };
  }

  /** With `watched`, the host is told of a path that is missing. */
  kindOf(filename: string, watched = false): Kind {
    const value = this.lookAt(filename);
    this.note({ about: "kind", path: filename, value, watched });
    return value;
  }

  /** Whether there is a file here. If not, one that appears will bring a rebuild. */
  hasFile(filename: string): boolean {
    return this.kindOf(filename, true) === "file";
  }

  read(filename: string): Contents | undefined {
    const value = this.load(filename);
    this.note({ about: "contents", path: filename, value });
    return value;
  }

  /** Reads a file without making it a dependency. The file being expanded has the text that the host gave. */
  peek(filename: string): Contents | undefined {
    return filename === this.main ? this.mainContents : this.load(filename);
  }

  /** As `realPath`, for a file whose own imports will be resolved. */
  reach(filename: string): string {
    const real = this.realPath(filename);
    if (real !== filename && !this.linkedPaths.has(real)) this.linkedPaths.set(real, filename);
    return real;
  }

  /** The path with its links followed, as far as it exists. */
  realPath(filename: string): string {
    const value = this.followLinks(filename);
    this.note({ about: "link", path: filename, value });
    return value;
  }

  /** Does some work, and gives the facts that it used. They count as dependencies only if passed to `relyOn`. */
  prove<T>(work: () => T): Proved<T> {
    const facts: Fact[] = [];
    this.collectors.push(facts);
    try {
      return { value: work(), facts: distinct(facts) };
    } finally {
      this.collectors.pop();
    }
  }

  relyOn<T>({ value, facts }: Proved<T>): T {
    for (const fact of facts) this.note(fact);
    return value;
  }

  /** The answer that an earlier expansion worked out, if all that it rests on still holds. */
  cached<T>(cache: Cache<Proved<T>>, key: string, work: () => T): T {
    let known = cache.get(key);
    if (!known || !this.confirms(known)) cache.set(key, (known = this.prove(work)));
    return this.relyOn(known);
  }

  /** As `cached`, but for this expansion alone. */
  remembered<T>(key: string, work: () => T): T {
    return this.relyOn(remember(this.answers, key, () => this.prove(work)) as Proved<T>);
  }

  confirms({ facts }: Proved<unknown>): boolean {
    return facts.every((fact) => this.holds(fact));
  }

  private holds({ about, path, value }: Fact): boolean {
    if (about === "kind") return this.lookAt(path) === value;
    return (about === "link" ? this.followLinks(path) : this.load(path)) === value;
  }

  private note(fact: Fact): void {
    const collector = this.collectors.at(-1);
    if (collector) collector.push(fact);
    else if (fact.path === this.main) return;
    else if (fact.about === "contents" && fact.value) this.inputs.dependencies.add(fact.path);
    else if (fact.about === "kind" && fact.watched && fact.value === "missing")
      this.inputs.missingDependencies.add(fact.path);
    else if (fact.about === "link" && fact.value !== fact.path) this.noteLinksIn(fact.path);
  }

  private noteLinksIn(filename: string): void {
    for (const each of upwardsFrom(filename)) {
      const unfollowed = path.join(this.followLinks(path.dirname(each)), path.basename(each));
      if (this.followLinks(each) !== unfollowed) this.inputs.links.add(unfollowed);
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

  private load(filename: string): Contents | undefined {
    return remember(this.contents, filename, () => {
      const stats = this.stat(filename);
      return stats && contentsOf(filename, stats);
    });
  }

  private followLinks(filename: string): string {
    return remember(this.links, filename, () => this.findRealPath(filename));
  }

  private findRealPath(filename: string): string {
    const stats = this.stat(filename);
    const folder = path.dirname(filename);
    if (!stats) return folder === filename ? filename : path.join(this.followLinks(folder), path.basename(filename));
    const known = realPaths.get(filename);
    const isStillThere = known && (known.real === filename || this.stat(known.real)?.ino === stats.ino);
    if (isStillThere && isUnchanged(known.stats, stats)) return known.real;
    const real = realPathOf(filename);
    realPaths.set(filename, { stats, real });
    return real;
  }
}
