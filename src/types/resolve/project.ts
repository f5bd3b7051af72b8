import { once, remember, unique } from "../../collections";
import { fail, messages, OTHER_FILE_MESSAGES, Problem, unlessProblem, type Related } from "../../diagnostics";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import type { Module } from "../../syntax/reader/module";
import { excerptOf, type Source, type Span } from "../../source";
import type { Platform } from "../../platform/platform";
import { augmentationsBy, type Augmentation } from "./augmentations";
import { exportPath, topLevelOf } from "./block";
import { Lookup, UNDECLARED } from "./lookup";
import { moduleFrom } from "./modules";

const AUGMENTS = /\bdeclare\s+module\s*["']/;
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
  private readonly modules = new Map<Source, Module>();
  private readonly hasAugmentations = new Map<string, boolean>();
  private readonly ambientFiles = once(() => [...this.sideEffectFilesOf(this.main), ...this.files().ambientFiles()]);

  constructor(
    readonly main: Module,
    readonly platform: Platform,
  ) {}

  moduleOf(file: Source): Module {
    return this.modules.get(file) ?? this.main;
  }

  moduleAt(filename: string, importedAt?: Span): Module {
    const files = this.files();
    if (importedAt && filename !== files.main && !this.reachedBy.has(filename))
      this.reachedBy.set(filename, importedAt);
    const real = files.realPath(filename);
    if (real === files.main) return this.main;
    const contents = files.read(real);
    if (!contents)
      fail(this.reachedBy.get(real) ?? this.main.source.span(0, 0), OTHER_FILE_MESSAGES.moduleNotFound(filename));
    const module = moduleFrom(real, contents, this.platform);
    if (module instanceof Problem) throw new Problem(module.span, module.about);
    this.modules.set(module.source, module);
    return module;
  }

  textOf(filename: string): string {
    return filename === this.files().main ? this.main.source.text : (this.files().read(filename)?.text ?? "");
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
    const found = new Lookup(this, space).inModule(origin.from, exportPath(origin, rest), usedAt);
    return found === UNDECLARED ? fail(usedAt, messages.unreadableType(excerptOf(usedAt))) : found;
  }

  /** The parts that `declare module` adds to an interface, class or enum, anywhere in the program that tsc would load. */
  augmentationsOf(target: Declaration): Declaration[] {
    if (!["interface", "class", "enum"].includes(target.kind)) return [];
    const module = this.moduleOf(target.span.file);
    if (module !== this.main) return this.addedTo(target, [...this.ambientFiles(), ...this.sideEffectFilesOf(module)]);
    if (topLevelOf(module).keepsPrivate(target)) return [];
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

  /** The files that are imported for their effects alone, which is how an augmentation is usually brought in. */
  private sideEffectFilesOf(module: Module): string[] {
    return module.cached(sideEffectImportsOf).flatMap((specifier) => this.resolve(specifier, module.source) ?? []);
  }

  /** The `watched` files become dependencies even if they add nothing today. */
  private addedTo(target: Declaration, watched: readonly string[]): Declaration[] {
    const files = this.files();
    const filenames = unique([files.main, ...watched, ...files.augmenters(this.pathOf(target.span.file))]);
    const modules = filenames.flatMap((filename) => {
      const text = this.textOf(filename);
      const mayAdd = remember(this.hasAugmentations, filename, () => AUGMENTS.test(text)) && text.includes(target.name);
      return (mayAdd && unlessProblem(() => this.moduleAt(filename))) || [];
    });
    const addsToTarget = ({ from, path, declaration }: Augmentation): boolean => {
      const find = (): Declaration =>
        this.imported({ from, name: "*", typeOnly: true }, path, "type", declaration.span);
      return declaration.name === target.name && unlessProblem(find) === target;
    };
    const augmentations = unique(modules).flatMap((module) => module.cached(augmentationsBy));
    return augmentations.filter(addsToTarget).map(({ declaration }) => declaration);
  }
}

function sideEffectImportsOf({ ast }: Module): string[] {
  const imports = ast.program.body.filter((node) => node.type === "ImportDeclaration");
  const specifiers = imports.filter((node) => node.specifiers.length === 0).map((node) => node.source.value);
  return specifiers.filter((specifier) => !ASSET.test(specifier));
}
