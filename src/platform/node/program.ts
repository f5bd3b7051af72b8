import path from "node:path";
import { findMap, once, remember, unique } from "../../collections";
import { isInPackage, PACKAGE } from "../../source";
import { entriesOf } from "./contents";
import { foldersUpFrom, type Disk, type Observation } from "./disk";
import { TYPESCRIPT, type Outline } from "./outline";
import { resolveImport } from "./resolve";
import { isPath } from "./resolve/search";
import { tsconfigFor } from "./tsconfig";
import { typescriptIsIn } from "./typescript/version";

/** How far a search goes: the project's own files, those that it links to as well, or installed packages as well. */
type SearchScope = "project" | "workspace" | "packages";

function addsToOthers(outline: Outline | undefined): boolean {
  return outline !== undefined && (outline.declaredModules.length > 0 || outline.declaresGlobal);
}

/** The files that tsc would load together with the one being expanded. */
export class Program {
  private readonly augmentersByScope = new Map<SearchScope, string[]>();
  private readonly listing = once(() => tsconfigFor(this.disk)?.listing.refresh(this.disk.cache));

  constructor(readonly disk: Disk) {}

  ambientFiles(): string[] {
    // The config is asked for each time, to make it a dependency of the caller.
    return tsconfigFor(this.disk) ? this.listing()!.ambient.map((each) => this.disk.modulePath(each)) : [];
  }

  /** The entry points of the packages of global types. From version 6 on, tsc takes only those that are listed. */
  globalTypes(): string[] {
    const config = tsconfigFor(this.disk);
    const listed = config?.options.types ?? [config && typescriptIsIn(this.disk, "<6") ? "*" : "node"];
    const all = (): string[] => this.typeRoots().flatMap((root) => this.packagesIn(root));
    const names = listed.flatMap((name) => (name === "*" ? all() : name));
    return unique(names).flatMap((name) => this.typesPackage(name, config?.filename ?? this.disk.main) ?? []);
  }

  /**
   * The files with a `declare module` that may add to `target`. With no target, all that have a `declare module` or
   * `declare global`. A package cannot add to a file of the project, so the search goes only as far out as the target
   * lies. It adds no dependencies.
   */
  augmenters(target?: string): string[] {
    const isOwn = target === this.disk.main || (target !== undefined && this.isListed(target));
    const scope = isOwn ? "project" : target === undefined || isInPackage(target) ? "packages" : "workspace";
    const all = remember(this.augmentersByScope, scope, () => this.disk.untracked(() => this.findAugmenters(scope)));
    return target === undefined ? all : all.filter((each) => this.outlineAt(each)?.declaredModules.length);
  }

  /** Whether a file has a `declare module` for one of these files, or declares a global that one outside `node_modules` mentions. */
  addsTo(filename: string, files: ReadonlySet<string>): boolean {
    const { declaredModules = [], globalNames = [] } = this.outlineAt(filename) ?? {};
    if (declaredModules.flatMap((each) => this.imported(each, filename)).some((each) => files.has(each))) return true;
    if (globalNames.length === 0) return false;
    const mention = new RegExp(`(?<![\\w$])(?:${globalNames.join("|").replaceAll("$", "\\$")})(?![\\w$])`);
    const own = [...files].filter((each) => TYPESCRIPT.test(each) && !isInPackage(each));
    return own.some((each) => mention.test(this.disk.peek(each)?.text ?? ""));
  }

  private findAugmenters(scope: SearchScope): string[] {
    const { main } = this.disk;
    const pending = new Set([main, ...this.ambientFiles(), ...(scope === "project" ? [] : this.externalRoots())]);
    const found = new Set<string>();
    for (const filename of pending) {
      if (isInPackage(filename) && filename !== main) {
        if (scope === "packages") for (const each of this.augmentersInPackage(filename)) found.add(each);
        continue;
      }
      if (addsToOthers(this.outlineAt(filename))) found.add(filename);
      for (const each of this.loadedBy(filename, scope !== "project")) if (!this.isListed(each)) pending.add(each);
    }
    return [...found];
  }

  /** What the tsconfig's `types` name, and what any file of the project imports by name. */
  private externalRoots(): string[] {
    const importers = new Map<string, string>();
    for (const [filename, { imports }] of this.listing()?.outlines ?? []) {
      for (const specifier of imports.keys()) if (!isPath(specifier)) importers.set(specifier, filename);
    }
    const imported = [...importers].flatMap(([specifier, importer]) => this.imported(specifier, importer));
    return [...this.globalTypes(), ...imported.filter((each) => !this.isListed(each))];
  }

  /** Among the files that a package's entry point loads. */
  private augmentersInPackage(entry: string): string[] {
    return this.disk.cached(`augmenters of ${entry}\0${tsconfigFor(this.disk)?.filename}`, () => {
      const files = new Set([entry]);
      const { observations } = this.disk.track(() => {
        for (const filename of files) for (const each of this.loadedBy(filename, true)) files.add(each);
      });
      // Installed files change only with their package.json, and there may be thousands of them.
      const isManifest = ({ of, path: name, value }: Observation): boolean =>
        of === "contents" && value !== undefined && name.endsWith("package.json");
      this.disk.dependOn({ value: this.disk.read(entry), observations: observations.filter(isManifest) });
      // In a file that is no module, `declare module` declares a module instead of adding to one.
      return [...files].filter((each) => addsToOthers(this.outlineAt(each)) && this.outlineAt(each)?.isModule);
    });
  }

  private isListed(filename: string): boolean {
    return this.listing()?.outlines.has(filename) ?? false;
  }

  private outlineAt(filename: string): Outline | undefined {
    return this.disk.peek(filename)?.outline();
  }

  private loadedBy(filename: string, followsPackages: boolean): string[] {
    const { imports = new Map<string, unknown>(), references = [] } = this.outlineAt(filename) ?? {};
    const specifiers = [...imports.keys()].filter((each) => followsPackages || isPath(each));
    const referenced = references.flatMap(({ kind, name }) => {
      if (kind === "path") return this.disk.modulePath(path.resolve(filename, "..", name));
      return (followsPackages && this.typesPackage(name, filename)) || [];
    });
    return [...specifiers.flatMap((each) => this.imported(each, filename)), ...referenced];
  }

  private imported(specifier: string, importer: string): string[] {
    const found = specifier === PACKAGE ? undefined : resolveImport(this.disk, specifier, importer);
    return found !== undefined && TYPESCRIPT.test(found) ? [found] : [];
  }

  private typeRoots(): string[] {
    const config = tsconfigFor(this.disk);
    if (config?.options.typeRoots) return config.options.typeRoots.map(config.resolve);
    // Without a config, tsc looks from where it is run.
    const starts = config ? [config.resolve(".")] : [path.dirname(this.disk.main), process.cwd()];
    return starts.flatMap(foldersUpFrom).map((folder) => path.join(folder, "node_modules/@types"));
  }

  private packagesIn(folder: string): string[] {
    return this.disk.kindOf(folder) === "directory" ? entriesOf(folder).map(({ name }) => name) : [];
  }

  private typesPackage(name: string, importer: string): string | undefined {
    const folders = this.typeRoots().map((root) => path.join(root, name));
    const installed = folders.filter((each) => this.disk.kindOf(each) === "directory");
    const specifiers = [...installed.map((each) => this.disk.realPath(each)), name];
    return findMap(specifiers, (specifier) => this.imported(specifier, importer)[0]);
  }
}
