import type * as t from "@babel/types";
import { findMap } from "../../collections";
import { enforce, fail, OTHER_FILE_MESSAGES, Problem } from "../../diagnostics";
import type { Declaration, Space } from "../../syntax/reader/declarations";
import type { Span } from "../../source";
import { topLevelOf, type Block, type Link } from "./block";
import type { Project } from "./project";
import type { Tentative } from "../../platform/platform";

type DottedName = readonly string[];

/** The name exists, but stands for an expression or a whole module, so there is no declaration to give. */
export const UNDECLARED = Symbol("undeclared");
type Found = Declaration | typeof UNDECLARED | undefined;

const KINDS: Record<Space, Declaration["kind"][]> = {
  type: ["class", "alias", "interface", "enum"],
  value: ["class", "enum", "variable", "function"],
};
const RE_EXPORTS_ALL = /\bexport\s*(?:type\s*)?\*(?!\s*as\b)|\bexport\s*=/;

/** Cheap tests of whether a file's text may export a name, the most telling first. They spare parsing a barrel's files. */
function exportTestsFor(name: string): ((text: string) => boolean)[] {
  const word = `${name.replace(/[^\w]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`)}(?![\\w$])`;
  const declared = `(?:interface|class|enum|const|namespace|function)\\s+${word}|type\\s+${word}\\s*[=<]`;
  const exported = new RegExp(
    `\\b(?:${declared}|export\\s*(?:type\\s*)?(?:\\{[^}]*?|\\*\\s*as\\s+)(?<![\\w$])${word})`,
  );
  return [
    (text) => text.includes(name) && exported.test(text),
    (text) => RE_EXPORTS_ALL.test(text),
    (text) => text.includes(name),
  ];
}

/** One search for a declaration, through whatever imports and re-exports lie on the way. */
export class Lookup {
  /** The links that are being followed, to detect a cycle. */
  private readonly following: Link[] = [];
  private readonly searched = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly space: Space,
  ) {}

  /** What a dotted name means among the exports of a module. Fails at `at` if it means nothing. */
  inModule(specifier: string, path: DottedName, at: Span): NonNullable<Found> {
    const filename = this.locate(specifier, at);
    const found = filename.endsWith(".json") ? UNDECLARED : this.inFile(filename, path, at);
    return found ?? fail(at, OTHER_FILE_MESSAGES.noSuchExport(specifier, this.space, path.join(".")));
  }

  private locate(specifier: string, at: Span): string {
    return this.project.resolve(specifier, at.file) ?? fail(at, OTHER_FILE_MESSAGES.moduleNotFound(specifier));
  }

  private inFile(filename: string, path: DottedName, importedAt: Span): Found {
    return this.exported(topLevelOf(this.project.moduleAt(filename, importedAt)), path);
  }

  private exported(block: Block, path: DottedName): Found {
    const [name, ...rest] = path;
    const { assigned } = block;
    if (name === undefined) return assigned ? this.follow(block, assigned, []) : UNDECLARED;
    const links = block.exports.get(name);
    if (links) return findMap(links, (link) => this.follow(block, link, rest));
    if (assigned) return this.follow(block, assigned, name === "default" ? rest : path);
    if (block.exportsAll) return this.declared(block, path);
    return name === "default" ? undefined : this.throughStars(block, path);
  }

  private follow(block: Block, link: Link, rest: DottedName): Found {
    if (!link.path) return UNDECLARED;
    const path = [...link.path, ...rest];
    const at = block.module.source.spanOf(link.node);
    // A module may export itself, by `export * as self from "./self"`, so meeting a link again is not yet a cycle.
    if (this.following.filter((each) => each.node === link.node).length > 2)
      fail(at, OTHER_FILE_MESSAGES.circularExport(path.join(".")));
    enforce("nesting", this.following.length / 2, at);
    this.following.push(link);
    try {
      return link.from === undefined ? this.local(block, path) : this.inModule(link.from, path, at);
    } finally {
      this.following.pop();
    }
  }

  /** What a dotted name means inside a block. */
  private local(block: Block, path: DottedName): Found {
    const [name, ...rest] = path as [string, ...string[]];
    const own = this.declared(block, path);
    if (own) return own;
    const alias = block.aliasOf(name);
    if (alias) return this.follow(block, alias, rest);
    if (block.outer) return this.local(block.outer, path);
    return this.space === "value" && block.module.syntaxIndex.bound.has(name) ? UNDECLARED : undefined;
  }

  private declared(block: Block, [name, ...rest]: DottedName): Found {
    const candidates = block.declarations().get(name!) ?? [];
    if (rest.length === 0)
      return KINDS[this.space].flatMap((kind) => candidates.filter((each) => each.kind === kind))[0];
    for (const { kind, nodes } of candidates) {
      const found = kind === "namespace" && this.inNamespace(block, nodes[0] as t.TSModuleDeclaration, rest);
      if (found) return found;
    }
    return undefined;
  }

  private inNamespace(block: Block, { body }: t.TSModuleDeclaration, path: DottedName): Found {
    if (!body) return undefined;
    if (body.type === "TSModuleBlock") return this.exported(block.inner(body), path);
    const isNext = body.id.type === "Identifier" && body.id.name === path[0] && path.length > 1;
    return isNext ? this.inNamespace(block, body, path.slice(1)) : undefined;
  }

  /**
   * Searches the files behind `export *`. Only the one that has the name becomes a dependency. tsc refuses a name that
   * two of them export, so no other can supply it unless this one changes too.
   */
  private throughStars(block: Block, path: DottedName): Found {
    const name = path[0]!;
    const visit = `${block.module.source.filename} ${path.join(".")}`;
    if (block.stars.length === 0 || this.searched.has(visit)) return undefined;
    this.searched.add(visit);
    const lastStar = block.lastStars.get(name);
    const untried = new Set(block.stars);
    const misses: Tentative<Found | Problem>[] = [];
    const rounds = [
      { stars: lastStar ? [lastStar] : [], isPromising: () => true },
      ...exportTestsFor(name).map((isPromising) => ({ stars: untried, isPromising })),
    ];
    for (const { stars, isPromising } of rounds) {
      for (const star of stars) {
        // A file is searched in the first round whose test it passes, and in no later one.
        const accepts = (text: string): boolean => isPromising(text) && untried.delete(star);
        const attempt = this.project.files().tentatively(() => this.tryStar(block, star, path, accepts));
        if (attempt.value && !(attempt.value instanceof Problem)) {
          block.lastStars.set(name, star);
          this.searched.delete(visit);
          return attempt.commit() as Found;
        }
        misses.push(attempt);
      }
    }
    const problem = misses.map((each) => each.commit()).find((each) => each instanceof Problem);
    if (problem) throw problem;
    return undefined;
  }

  private tryStar(
    { module }: Block,
    star: t.ExportAllDeclaration,
    path: DottedName,
    accepts: (text: string) => boolean,
  ): Found | Problem {
    const at = module.source.spanOf(star.source);
    try {
      const filename = this.locate(star.source.value, at);
      return accepts(this.project.textOf(filename)) ? this.inFile(filename, path, at) : undefined;
    } catch (error) {
      if (error instanceof Problem) return error;
      throw error;
    }
  }
}
