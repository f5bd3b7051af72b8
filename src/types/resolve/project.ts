import { once, unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { OTHER_FILE_MESSAGES } from "../../diagnostics/messages/other-files";
import { fail, Problem, unlessProblem, type Related } from "../../diagnostics/problems";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { excerptOf, type Source, type Span } from "../../source";
import type { Platform } from "../../platform/platform";
import { AUGMENTS, augmentationsBy, sideEffectImportsOf, type Augmentation } from "./augmentations";
import { Block, exportPath } from "./block";
import { Lookup, UNDECLARED, type Files } from "./lookup";
import { moduleFrom, moduleWith } from "./modules";

const ASSET = /\.(?:css|s[ac]ss|less|json|svg)$/;

/** The files that one expansion reads, beside the one being expanded. */
export class Project {
  /** Every other source file, tsconfig and package.json that an answer depended on, by its absolute path. */
  readonly dependencies = new Set<string>();
  /** The files that would change an answer by coming into being. */
  readonly missingDependencies = new Set<string>();
  readonly links = new Set<string>();
  /** Made on demand, since most expansions never look at the disk. */
  readonly files = once(() => this.platform.filesAround(this.main.source, this));
  /** The import that first led to each file. */
  private readonly reachedBy = new Map<string, Span>();
  private readonly lookupFiles: () => Files = once(() => ({
    tentatively: (work) => this.files().tentatively(work),
    locate: (specifier, at) =>
      this.resolve(specifier, at.file) ?? fail(at, OTHER_FILE_MESSAGES.moduleNotFound(specifier)),
    textOf: (filename) => this.textOf(filename),
    open: (filename, through) => {
      if (filename !== this.files().main && !this.reachedBy.has(filename)) this.reachedBy.set(filename, through);
      return this.moduleAt(filename);
    },
  }));
  private readonly ambientFiles = once(() => [...this.sideEffectFilesOf(this.main), ...this.files().ambientFiles()]);

  constructor(
    readonly main: Module,
    readonly platform: Platform,
  ) {}

  moduleOf(file: Source): Module {
    return moduleWith(file) ?? this.main;
  }

  moduleAt(filename: string): Module {
    const files = this.files();
    const real = files.realPath(filename);
    if (real === files.main) return this.main;
    const contents = files.read(real) ?? fail(this.importOf(real), OTHER_FILE_MESSAGES.moduleNotFound(filename));
    const module = moduleFrom(real, contents, this.platform);
    if (module instanceof Problem) throw new Problem(module.span, module.about);
    return module;
  }

  /** The absolute, real path of a file. */
  pathOf(file: Source): string {
    return file === this.main.source ? this.files().main : file.filename;
  }

  /** The file that an import in `file` takes its types from. */
  resolve(specifier: string, file: Source): string | undefined {
    return this.files().resolve(specifier, this.pathOf(file));
  }

  /** What `origin.name` followed by the dotted `rest` means in the module that `origin.from` names. Never an import. */
  imported(origin: Import, rest: readonly string[], space: Space, usedAt: Span): Declaration {
    const names = exportPath(origin, rest);
    const lookup = new Lookup(this.lookupFiles(), space);
    const found = lookup.inModule(origin.from, names, usedAt) ?? lookup.failMissing(origin.from, names, usedAt);
    return found === UNDECLARED ? fail(usedAt, messages.unreadableType(excerptOf(usedAt))) : found;
  }

  /** The parts that `declare module` adds to an interface, class or enum, anywhere in the program that tsc would load. */
  augmentationsOf(target: Declaration): Declaration[] {
    if (!["interface", "class", "enum"].includes(target.kind)) return [];
    const module = this.moduleOf(target.span.file);
    if (module !== this.main) return this.addedTo(target, [...this.ambientFiles(), ...this.sideEffectFilesOf(module)]);
    if (Block.of(module).keepsPrivate(target)) return [];
    // Nearly always nothing is added, and then the file's expansion depends on no other file.
    const added = this.files().tentatively(() => this.addedTo(target, []));
    return added.value.length > 0 ? added.commit() : [];
  }

  /** What the project's ambient files declare under a name: as a global, or in a namespace or `declare module`. */
  ambientNamed(name: string): Declaration[] {
    return this.ambientFiles().flatMap((filename) => {
      const module = this.textOf(filename).includes(name) ? unlessProblem(() => this.moduleAt(filename)) : undefined;
      return module?.syntaxIndex.declarations.allNamed(name) ?? [];
    });
  }

  /** The imports that first led from the main file to this one, the nearest first. */
  importChainTo(file: Source): Related[] {
    const chain: Related[] = [];
    let span = this.reachedBy.get(file.filename);
    for (; span && chain.length < this.reachedBy.size; span = this.reachedBy.get(span.file.filename)) {
      chain.push({ span, label: "imported here" });
    }
    return chain;
  }

  private sideEffectFilesOf(module: Module): string[] {
    const sources = sideEffectImportsOf(module).filter((specifier) => !ASSET.test(specifier));
    return sources.flatMap((specifier) => this.resolve(specifier, module.source) ?? []);
  }

  /** The `watched` files become dependencies even if they add nothing today. */
  private addedTo(target: Declaration, watched: readonly string[]): Declaration[] {
    const files = this.files();
    const filenames = unique([files.main, ...watched, ...files.augmenters(this.pathOf(target.span.file))]);
    const modules = filenames.flatMap((filename) => {
      const text = this.textOf(filename);
      return (text.includes(target.name) && AUGMENTS.test(text) && unlessProblem(() => this.moduleAt(filename))) || [];
    });
    const addsToTarget = ({ from, path, declaration }: Augmentation): boolean => {
      const find = (): Declaration =>
        this.imported({ from, name: "*", typeOnly: true }, path, "type", declaration.span);
      return declaration.name === target.name && unlessProblem(find) === target;
    };
    const augmentations = unique(modules).flatMap(augmentationsBy);
    return augmentations.filter(addsToTarget).map(({ declaration }) => declaration);
  }

  private textOf(filename: string): string {
    return filename === this.files().main ? this.main.source.text : (this.files().read(filename)?.text ?? "");
  }

  private importOf(filename: string): Span {
    return this.reachedBy.get(filename) ?? this.main.source.span(0, 0);
  }
}
