import path from "node:path";
import { findMap } from "../../collections";
import { isInPackage } from "../../source";
import { DECLARATION_FILE } from "../../syntax/reader/parse";
import type { Disk } from "./disk";
import { TYPESCRIPT } from "./outline";
import { isWithin, type Outputs } from "./outputs";
import { installations, manifestIn, mappedTargets, packageAround, typescriptIsIn, versionedPaths } from "./packages";
import type { Manifest, Package } from "./packages";
import type { Tsconfig } from "./tsconfig";

/** The files that one search accepts: TypeScript, JavaScript and JSON, or both. */
export type FileKinds = "typed" | "untyped" | "any";

export interface Rules {
  accepts: FileKinds;
  conditions: readonly string[];
  /** False under `"moduleResolution": "node10"`. */
  usesExports: boolean;
  /** An ES module under `node16` names each file in full, and cannot import a folder. */
  needsExtensions: boolean;
  /** Whether to look on where `typesVersions` lead to no file, which tsc does not. */
  isLenient: boolean;
  /** The importer's config, and then others whose `paths` are tried too. */
  configs: readonly Tsconfig[];
  outputs: Outputs;
}

const PLAIN = { typed: [".ts", ".tsx", ".d.ts"], untyped: [".js", ".jsx"] };
const JSX = { typed: [".tsx", ".ts", ".d.ts"], untyped: [".jsx", ".js"] };
const MODULE = { typed: [".mts", ".d.mts"], untyped: [".mjs"] };
const COMMON = { typed: [".cts", ".d.cts"], untyped: [".cjs"] };

/** The extensions that tsc tries in place of the one that is written. */
function replacementsFor(extension: string): typeof PLAIN {
  if (/^(?:|\.js|(?:\.d)?\.ts)$/.test(extension)) return PLAIN;
  if (/^\.[jt]sx$/.test(extension)) return JSX;
  if (/\.m[jt]s$/.test(extension)) return MODULE;
  if (/\.c[jt]s$/.test(extension)) return COMMON;
  return { typed: [`.d${extension}.ts`], untyped: extension === ".json" ? [extension] : [] };
}

const extensionOf = (filename: string): string => /\.d\.[cm]?ts$/.exec(filename)?.[0] ?? path.extname(filename);

export const isPath = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier) || path.isAbsolute(specifier);

/** `@scope/name/a/b` gives `@scope/name` and `a/b`. */
function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const name = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
  return [name, specifier.slice(name.length + 1)];
}

/** One pass of tsc's search for a module, in its order. It gives a path as tsc spells it, which may lead through links. */
export class Search {
  constructor(
    private readonly disk: Disk,
    private readonly rules: Rules,
  ) {}

  find(specifier: string, importer: string): string | undefined {
    if (isPath(specifier)) return this.byPath(specifier, importer);
    return this.byAlias(specifier) ?? this.byName(specifier, importer) ?? this.inTypeRoots(specifier);
  }

  private with(changes: Partial<Rules>): Search {
    return new Search(this.disk, { ...this.rules, ...changes });
  }

  private get options(): Tsconfig["options"] {
    return this.rules.configs[0]?.options ?? {};
  }

  private foldersOf(option: "rootDirs" | "typeRoots"): string[] {
    return this.options[option]?.map((each) => path.resolve(this.rules.configs[0]!.filename, "..", each)) ?? [];
  }

  private byPath(specifier: string, importer: string): string | undefined {
    const target = path.resolve(importer, "..", specifier);
    const roots = this.foldersOf("rootDirs");
    const [ownRoot] = roots.filter((root) => isWithin(root, target)).sort((a, b) => b.length - a.length);
    const merged = ownRoot === undefined ? [] : roots.map((root) => root + target.slice(ownRoot.length));
    const isFolder = /(?:^|[\\/])\.{0,2}$/.test(specifier);
    return findMap([target, ...merged], (each) => (isFolder ? this.inFolder(each) : this.moduleAt(each)));
  }

  private byAlias(specifier: string): string | undefined {
    const aliases = this.rules.configs.flatMap((config) => config.aliasesOf(specifier));
    return findMap(aliases, (alias) => {
      const target = path.resolve(alias);
      return (DECLARATION_FILE.test(target) ? this.namedFile(target) : undefined) ?? this.moduleAt(target);
    });
  }

  private byName(specifier: string, importer: string): string | undefined {
    const [name, subpath] = splitSpecifier(specifier);
    if (name === "" || name.includes(":")) return undefined;
    const own = (): Package | undefined => packageAround(this.disk, path.dirname(importer));
    if (name.startsWith("#")) return this.inImports(own(), specifier);
    // The importer's package.json is a dependency only if it decides the matter.
    const self = this.disk.prove(own);
    const isSelf = this.rules.conditions.length > 0 && self.value?.manifest.name === name;
    const exported = isSelf ? this.inExports(this.disk.relyOn(self)!, subpath) : undefined;
    return exported ?? this.installed(name, subpath, importer) ?? void this.disk.relyOn(self);
  }

  private installed(name: string, subpath: string, importer: string): string | undefined {
    // In packages, declarations at any distance win over scripts.
    if (this.rules.accepts === "any") return this.with({ accepts: "typed" }).installed(name, subpath, importer);
    const typesPackage = `@types/${name.replace(/^@([^/]+)\//, "$1__")}`;
    const names = this.rules.accepts === "typed" ? [name, typesPackage] : [name];
    return findMap(installations(this.disk, names, importer), (folder) => {
      if (this.disk.kindOf(path.dirname(folder)) !== "directory") return undefined;
      if (this.disk.kindOf(folder) !== "directory") return subpath ? undefined : this.fileAt(folder);
      return this.inPackage(this.options.preserveSymlinks ? folder : this.disk.realPath(folder), subpath);
    });
  }

  private inTypeRoots(specifier: string): string | undefined {
    if (this.rules.accepts === "untyped") return undefined;
    return findMap(this.foldersOf("typeRoots"), (root) => this.moduleAt(path.join(root, specifier)));
  }

  private inPackage(folder: string, subpath: string): string | undefined {
    const manifest = manifestIn(this.disk, folder) ?? {};
    if (manifest.exports && this.rules.usesExports) return this.inExports({ folder, manifest }, subpath);
    if (!subpath) {
      const implied = (): string | undefined => this.replacingExtension(path.join(folder, "index.js"));
      return this.inFolder(folder) ?? (this.rules.needsExtensions ? implied() : undefined);
    }
    const target = path.join(folder, subpath);
    const nested = manifestIn(this.disk, target) && (this.fileAt(target) ?? this.inFolder(target));
    return nested ?? this.versioned({ folder, manifest }, subpath, () => this.moduleAt(target));
  }

  private versioned(
    { folder, manifest }: Package,
    subpath: string,
    otherwise: () => string | undefined,
  ): string | undefined {
    const targets = versionedPaths(this.disk, manifest, subpath);
    if (!targets) return otherwise();
    const found = findMap(targets, (each) => this.entryAt(path.resolve(folder, each)));
    return found ?? (this.rules.isLenient ? otherwise() : undefined);
  }

  private holds = (condition: string): boolean => {
    if (condition.startsWith("types@")) return typescriptIsIn(this.disk, condition.slice("types@".length));
    return condition === "default" || this.rules.conditions.includes(condition);
  };

  private inExports({ folder, manifest }: Package, subpath: string): string | undefined {
    const targets = mappedTargets(manifest.exports, subpath ? `./${subpath}` : ".", this.holds);
    return findMap(targets, (target) => this.mappedFile(folder, target));
  }

  private inImports(own: Package | undefined, specifier: string): string | undefined {
    if (!own) return undefined;
    return findMap(mappedTargets(own.manifest.imports, specifier, this.holds), (target) => {
      const isPackage = !isPath(target) && !target.startsWith("#");
      return isPackage ? this.find(target, path.join(own.folder, "package.json")) : this.mappedFile(own.folder, target);
    });
  }

  private mappedFile(folder: string, target: string): string | undefined {
    const isInside = target.startsWith("./") && !/\/(?:\.\.|node_modules)(?:\/|$)/.test(target);
    return isInside ? this.namedFile(path.join(folder, target)) : undefined;
  }

  private moduleAt(target: string): string | undefined {
    return this.fileAt(target) ?? (this.rules.needsExtensions ? undefined : this.inFolder(target));
  }

  private inFolder(folder: string): string | undefined {
    const manifest = manifestIn(this.disk, folder) ?? {};
    const entry = this.entryOf(manifest);
    // Whoever imports it, a CommonJS package may leave out the extension of its own entry point.
    const inside = manifest.type === "module" ? this : this.with({ needsExtensions: false });
    return inside.versioned({ folder, manifest }, path.posix.normalize(entry ?? "index"), () => {
      const found = entry && inside.entryAt(path.resolve(folder, entry));
      return found ?? this.addingExtension(path.join(folder, "index"));
    });
  }

  private entryOf({ typings, types, main }: Manifest): string | undefined {
    const fields = this.rules.accepts === "untyped" ? [main] : [typings, types, main];
    return fields.find((field): field is string => typeof field === "string" && field !== "");
  }

  /** A path in a package.json, other than in `exports` and `imports`. */
  private entryAt(target: string): string | undefined {
    return this.namedFile(target) ?? this.fileAt(target) ?? this.addingExtension(path.join(target, "index"));
  }

  /** A file that a package.json or tsconfig.json names in full. A script stands for the declarations beside it. */
  private namedFile(target: string): string | undefined {
    if (!TYPESCRIPT.test(target)) return this.replacingExtension(target);
    return this.rules.accepts === "untyped" ? undefined : (this.existing(target, [""]) ?? this.existing(target));
  }

  private fileAt(target: string): string | undefined {
    return this.replacingExtension(target) ?? this.addingExtension(target);
  }

  private addingExtension(target: string): string | undefined {
    return this.rules.needsExtensions ? undefined : this.withExtension(target, "");
  }

  private replacingExtension(target: string): string | undefined {
    const extension = extensionOf(target);
    return extension ? this.withExtension(target.slice(0, -extension.length), extension) : undefined;
  }

  private withExtension(stem: string, written: string): string | undefined {
    const { accepts } = this.rules;
    const { typed, untyped } = replacementsFor(written);
    const extensions = [...(accepts === "untyped" ? [] : typed), ...(accepts === "typed" ? [] : untyped)];
    return findMap(extensions, (extension) => this.existing(stem + extension));
  }

  /** The file, with one of `moduleSuffixes`. If a build emits it, its source, which is there before any build. */
  private existing(filename: string, suffixes = this.options.moduleSuffixes): string | undefined {
    const extension = extensionOf(filename);
    return findMap(suffixes?.length ? suffixes : [""], (suffix) => {
      const candidate = filename.slice(0, -extension.length) + suffix + extension;
      const source = this.rules.outputs.sourceOf(candidate);
      return source ?? (this.disk.kindOf(candidate, !isInPackage(candidate)) === "file" ? candidate : undefined);
    });
  }
}
