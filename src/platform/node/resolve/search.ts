import path from "node:path";
import { findMap } from "../../../collections";
import { isInPackage } from "../../../source";
import { DECLARATION_FILE } from "../../../syntax/reader/parse";
import type { Disk } from "../disk";
import { TYPESCRIPT } from "../outline";
import { packageAround, packageFolders, packageIn, type Manifest, type Package } from "../packages";
import type { Tsconfig } from "../tsconfig";
import { typescriptIsIn } from "../typescript/version";
import { isWithin, sourceOfOutput } from "./outputs";
import { mappedTargets, versionedPaths } from "./package-maps";

/** With only `accepts`, these are the rules of `"moduleResolution": "node10"`. */
export interface Rules {
  /** TypeScript files, JavaScript and JSON files, or both. */
  accepts: "typed" | "untyped" | "any";
  conditions?: readonly string[];
  usesExports?: boolean;
  /** An ES module under `node16` names each file in full, and cannot import a folder. */
  needsExtensions?: boolean;
  /** Whether to search on when `typesVersions` lead to no file, which tsc does not. */
  isLenient?: boolean;
}

/** A path as tsc spells it, which may lead through links. */
type Found = string | undefined;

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

/** One pass of tsc's search for a module, in its order. */
export class Search {
  constructor(
    private readonly disk: Disk,
    /** The importer's config, and then others whose `paths` are tried too. */
    private readonly configs: readonly Tsconfig[],
    private readonly rules: Rules,
  ) {}

  find(specifier: string, importer: string): Found {
    if (isPath(specifier)) return this.byPath(specifier, importer);
    return this.byAlias(specifier) ?? this.byName(specifier, importer) ?? this.inTypeRoots(specifier);
  }

  private with(changes: Partial<Rules>): Search {
    return new Search(this.disk, this.configs, { ...this.rules, ...changes });
  }

  private get options(): Tsconfig["options"] {
    return this.configs[0]?.options ?? {};
  }

  private foldersOf(option: "rootDirs" | "typeRoots"): string[] {
    return this.options[option]?.map(this.configs[0]!.resolve) ?? [];
  }

  private byPath(specifier: string, importer: string): Found {
    const target = path.resolve(importer, "..", specifier);
    const roots = this.foldersOf("rootDirs");
    const [ownRoot] = roots.filter((root) => isWithin(root, target)).sort((a, b) => b.length - a.length);
    const merged = ownRoot === undefined ? [] : roots.map((root) => root + target.slice(ownRoot.length));
    const isFolder = /(?:^|[\\/])\.{0,2}$/.test(specifier);
    return findMap([target, ...merged], (each) => (isFolder ? this.inFolder(each) : this.moduleAt(each)));
  }

  private byAlias(specifier: string): Found {
    const aliases = this.configs.flatMap((config) => config.aliasesOf(specifier));
    return findMap(aliases, (alias) => {
      const target = path.resolve(alias);
      return (DECLARATION_FILE.test(target) ? this.namedFile(target) : undefined) ?? this.moduleAt(target);
    });
  }

  private byName(specifier: string, importer: string): Found {
    const [name, subpath] = splitSpecifier(specifier);
    if (name === "" || name.includes(":")) return undefined;
    const own = (): Package | undefined => packageAround(this.disk, importer);
    if (name.startsWith("#")) return this.inImports(own(), specifier);
    // A package may import itself by name. Its package.json is a dependency only if it does, or if nothing else is found.
    const self = this.disk.track(own);
    const isSelf = this.rules.conditions && self.value?.manifest.name === name;
    const exported = isSelf ? this.inExports(this.disk.dependOn(self)!, subpath) : undefined;
    return exported ?? this.installed(name, subpath, importer) ?? void this.disk.dependOn(self);
  }

  private installed(name: string, subpath: string, importer: string): Found {
    // In packages, declarations at any distance win over scripts.
    if (this.rules.accepts === "any") return this.with({ accepts: "typed" }).installed(name, subpath, importer);
    const typesPackage = `@types/${name.replace(/^@([^/]+)\//, "$1__")}`;
    const names = this.rules.accepts === "typed" ? [name, typesPackage] : [name];
    return findMap(packageFolders(this.disk, names, importer), (folder) => {
      if (this.disk.kindOf(path.dirname(folder)) !== "directory") return undefined;
      if (this.disk.kindOf(folder) !== "directory") return subpath ? undefined : this.fileAt(folder);
      return this.inPackage(this.options.preserveSymlinks ? folder : this.disk.realPath(folder), subpath);
    });
  }

  private inTypeRoots(specifier: string): Found {
    if (this.rules.accepts === "untyped") return undefined;
    return findMap(this.foldersOf("typeRoots"), (root) => this.moduleAt(path.join(root, specifier)));
  }

  private inPackage(folder: string, subpath: string): Found {
    const manifest = packageIn(this.disk, folder)?.manifest ?? {};
    if (manifest.exports && this.rules.usesExports) return this.inExports({ folder, manifest }, subpath);
    if (!subpath) {
      const implied = (): Found => this.replacingExtension(path.join(folder, "index.js"));
      return this.inFolder(folder) ?? (this.rules.needsExtensions ? implied() : undefined);
    }
    const target = path.join(folder, subpath);
    const nested = packageIn(this.disk, target) && (this.fileAt(target) ?? this.inFolder(target));
    return nested ?? this.versioned({ folder, manifest }, subpath, () => this.moduleAt(target));
  }

  /** Follows the package's `typesVersions`, if they mention the path. */
  private versioned({ folder, manifest }: Package, subpath: string, otherwise: () => Found): Found {
    const targets = versionedPaths(manifest.typesVersions, subpath, (range) => typescriptIsIn(this.disk, range));
    if (!targets) return otherwise();
    const found = findMap(targets, (each) => this.entryAt(path.resolve(folder, each)));
    return found ?? (this.rules.isLenient ? otherwise() : undefined);
  }

  private holds = (condition: string): boolean => {
    if (condition.startsWith("types@")) return typescriptIsIn(this.disk, condition.slice("types@".length));
    return condition === "default" || Boolean(this.rules.conditions?.includes(condition));
  };

  private inExports({ folder, manifest }: Package, subpath: string): Found {
    const targets = mappedTargets(manifest.exports, subpath ? `./${subpath}` : ".", this.holds);
    return findMap(targets, (target) => this.mappedFile(folder, target));
  }

  private inImports(own: Package | undefined, specifier: string): Found {
    if (!own) return undefined;
    return findMap(mappedTargets(own.manifest.imports, specifier, this.holds), (target) => {
      const isPackage = !isPath(target) && !target.startsWith("#");
      return isPackage ? this.find(target, path.join(own.folder, "package.json")) : this.mappedFile(own.folder, target);
    });
  }

  private mappedFile(folder: string, target: string): Found {
    const isInside = target.startsWith("./") && !/\/(?:\.\.|node_modules)(?:\/|$)/.test(target);
    return isInside ? this.namedFile(path.join(folder, target)) : undefined;
  }

  private moduleAt(target: string): Found {
    return this.fileAt(target) ?? (this.rules.needsExtensions ? undefined : this.inFolder(target));
  }

  private inFolder(folder: string): Found {
    const manifest = packageIn(this.disk, folder)?.manifest ?? {};
    const entry = this.entryOf(manifest);
    // Whoever imports it, a CommonJS package may leave out the extension of its own entry point.
    const inside = manifest.type === "module" ? this : this.with({ needsExtensions: false });
    return inside.versioned({ folder, manifest }, path.posix.normalize(entry ?? "index"), () => {
      const found = entry && inside.entryAt(path.resolve(folder, entry));
      return found ?? this.addingExtension(path.join(folder, "index"));
    });
  }

  private entryOf({ typings, types, main }: Manifest): Found {
    const fields = this.rules.accepts === "untyped" ? [main] : [typings, types, main];
    return fields.find((field): field is string => typeof field === "string" && field !== "");
  }

  /** A path in a package.json, other than in `exports` and `imports`. */
  private entryAt(target: string): Found {
    return this.namedFile(target) ?? this.fileAt(target) ?? this.addingExtension(path.join(target, "index"));
  }

  /** A file that a package.json or tsconfig.json names in full. A script stands for the declarations beside it. */
  private namedFile(target: string): Found {
    if (!TYPESCRIPT.test(target)) return this.replacingExtension(target);
    return this.rules.accepts === "untyped" ? undefined : (this.existing(target, [""]) ?? this.existing(target));
  }

  private fileAt(target: string): Found {
    return this.replacingExtension(target) ?? this.addingExtension(target);
  }

  private addingExtension(target: string): Found {
    return this.rules.needsExtensions ? undefined : this.withExtension(target, "");
  }

  private replacingExtension(target: string): Found {
    const extension = extensionOf(target);
    return extension ? this.withExtension(target.slice(0, -extension.length), extension) : undefined;
  }

  private withExtension(stem: string, written: string): Found {
    const { accepts } = this.rules;
    const { typed, untyped } = replacementsFor(written);
    const extensions = [...(accepts === "untyped" ? [] : typed), ...(accepts === "typed" ? [] : untyped)];
    return findMap(extensions, (extension) => this.existing(stem + extension));
  }

  /** The file, with one of `moduleSuffixes`. For a file that a build emits, its source is given instead. */
  private existing(filename: string, suffixes = this.options.moduleSuffixes): Found {
    const extension = extensionOf(filename);
    return findMap(suffixes?.length ? suffixes : [""], (suffix) => {
      const candidate = filename.slice(0, -extension.length) + suffix + extension;
      const source = sourceOfOutput(this.disk, this.configs, candidate);
      return source ?? (this.disk.kindOf(candidate, !isInPackage(candidate)) === "file" ? candidate : undefined);
    });
  }
}
