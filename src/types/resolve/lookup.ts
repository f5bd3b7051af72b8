import type * as t from "@babel/types";
import { remember } from "../../collections";
import { OTHER_FILE_MESSAGES } from "../../diagnostics/messages/other-files";
import { enforce } from "../../diagnostics/limits";
import { fail, Problem } from "../../diagnostics/problems";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import type { Source, Span } from "../../source";
import { Block, type Link } from "./block";
import type { Tentative } from "../../platform/platform";

type Path = readonly string[];

/** What a lookup needs of the project. */
export interface Files {
  tentatively<T>(work: () => T): Tentative<T>;
  /** The file that a specifier names. Fails at `at` if there is none. */
  locate(specifier: string, at: Span): string;
  textOf(filename: string): string;
  open(filename: string, through: Span): Module;
}

/** Found, but as an expression or a whole module, of which the reader keeps no declaration. */
export const UNDECLARED = Symbol("undeclared");
type Found = Declaration | typeof UNDECLARED | undefined;

const KINDS: Record<Space, Declaration["kind"][]> = {
  type: ["class", "alias", "interface", "enum"],
  value: ["class", "enum", "variable", "function"],
};
const PASSES_ON = /\bexport\s*(?:type\s*)?\*(?!\s*as\b)|\bexport\s*=/;

/** For each barrel, the `export *` that last had a name. */
const lastFound = new WeakMap<Block, Map<string, t.StringLiteral>>();

export function exportPath({ name }: Import, rest: Path): Path {
  return name === "*" ? rest : [name, ...rest];
}

/** Tests of a file's text, from the surest sign that it exports a name to the faintest. */
function signsOf(name: string): ((text: string) => boolean)[] {
  const word = `${name.replace(/[^\w]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`)}(?![\\w$])`;
  const declared = `(?:interface|class|enum|const|namespace|function)\\s+${word}|type\\s+${word}\\s*[=<]`;
  const exported = new RegExp(
    `\\b(?:${declared}|export\\s*(?:type\\s*)?(?:\\{[^}]*?|\\*\\s*as\\s+)(?<![\\w$])${word})`,
  );
  return [
    (text) => text.includes(name) && exported.test(text),
    (text) => PASSES_ON.test(text),
    (text) => text.includes(name),
  ];
}

/** One search for a declaration, through whatever imports and re-exports lie on the way. */
export class Lookup {
  /** The links that are being followed, to tell a circle. */
  private readonly following: Link[] = [];
  private readonly searched = new Set<string>();

  constructor(
    private readonly files: Files,
    private readonly space: Space,
  ) {}

  inModule(specifier: string, path: Path, at: Span): Found {
    const filename = this.files.locate(specifier, at);
    return filename.endsWith(".json") ? UNDECLARED : this.exported(Block.of(this.files.open(filename, at)), path);
  }

  exported(block: Block, path: Path): Found {
    const [name, ...rest] = path;
    const { assigned } = block;
    if (name === undefined) return assigned ? this.follow(block, assigned, []) : UNDECLARED;
    const link = block.exports.get(name);
    if (link) return this.follow(block, link, rest);
    if (assigned) return this.follow(block, assigned, name === "default" ? rest : path);
    if (block.exportsAll) return this.declared(block, path);
    return name === "default" ? undefined : this.throughStars(block, path);
  }

  private follow(block: Block, link: Link, rest: Path): Found {
    if (!link.path) return UNDECLARED;
    const path = [...link.path, ...rest];
    const at = block.module.source.spanOf(link.node);
    // A module may export itself as a namespace, so a link can be met again, but not time after time.
    if (this.following.filter((each) => each === link).length > 2)
      fail(at, OTHER_FILE_MESSAGES.circularExport(path.join(".")));
    enforce("nesting", this.following.length / 2, at);
    this.following.push(link);
    try {
      if (link.from === undefined) return this.local(block, path);
      return this.inModule(link.from, path, at) ?? this.lacking(link.from, path, at);
    } finally {
      this.following.pop();
    }
  }

  lacking(specifier: string, path: Path, at: Span): never {
    return fail(at, OTHER_FILE_MESSAGES.noSuchExport(specifier, this.space, path.join(".")));
  }

  /** What a dotted name means inside a block. */
  private local(block: Block, path: Path): Found {
    const [name, ...rest] = path as [string, ...string[]];
    const own = this.declared(block, path);
    if (own) return own;
    const alias = block.aliases.get(name) ?? importLink(block, name);
    if (alias) return this.follow(block, alias, rest);
    if (block.outer) return this.local(block.outer, path);
    return this.space === "value" && block.module.survey.bound.has(name) ? UNDECLARED : undefined;
  }

  private declared(block: Block, [name, ...rest]: Path): Found {
    const candidates = block.declarations.get(name!) ?? [];
    if (rest.length === 0)
      return KINDS[this.space].flatMap((kind) => candidates.filter((each) => each.kind === kind))[0];
    for (const { kind, nodes } of candidates) {
      const found = kind === "namespace" && this.inNamespace(block, nodes[0] as t.TSModuleDeclaration, rest);
      if (found) return found;
    }
    return undefined;
  }

  private inNamespace(block: Block, { body }: t.TSModuleDeclaration, path: Path): Found {
    if (!body) return undefined;
    if (body.type === "TSModuleBlock") return this.exported(block.inner(body), path);
    const isNext = body.id.type === "Identifier" && body.id.name === path[0] && path.length > 1;
    return isNext ? this.inNamespace(block, body, path.slice(1)) : undefined;
  }

  /**
   * Only the file that has the name is a dependency: for another to take its place, that file must give it up, since
   * tsc refuses a name that two `export *` supply.
   */
  private throughStars(block: Block, path: Path): Found {
    const { source } = block.module;
    const name = path[0]!;
    const visit = `${source.filename} ${path.join(".")}`;
    if (block.stars.length === 0 || this.searched.has(visit)) return undefined;
    this.searched.add(visit);
    const hints = remember(lastFound, block, () => new Map());
    const untried = new Set(block.stars);
    const misses: Tentative<Found | Problem>[] = [];
    const rounds = [
      { stars: hints.has(name) ? [hints.get(name)!] : [], isPromising: () => true },
      ...signsOf(name).map((isPromising) => ({ stars: untried, isPromising })),
    ];
    for (const { stars, isPromising } of rounds) {
      for (const star of stars) {
        const attempt = this.files.tentatively(() =>
          this.tryStar(source, star, path, (text) => isPromising(text) && untried.delete(star)),
        );
        if (attempt.value && !(attempt.value instanceof Problem)) {
          hints.set(name, star);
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

  private tryStar(source: Source, star: t.StringLiteral, path: Path, accepts: (text: string) => boolean) {
    const at = source.spanOf(star);
    try {
      const filename = this.files.locate(star.value, at);
      if (!accepts(this.files.textOf(filename))) return undefined;
      return this.exported(Block.of(this.files.open(filename, at)), path);
    } catch (error) {
      if (error instanceof Problem) return error;
      throw error;
    }
  }
}

const importLinks = new WeakMap<Declaration, Link>();

function importLink(block: Block, name: string): Link | undefined {
  const declaration = block.declarations.get(name)?.find((each) => each.import);
  if (!declaration) return undefined;
  const origin = declaration.import!;
  return remember(importLinks, declaration, () => ({
    path: [...exportPath(origin, [])],
    from: origin.from,
    node: declaration.nodes[0],
  }));
}
