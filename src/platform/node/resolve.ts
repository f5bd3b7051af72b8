import path from "node:path";
import { once } from "../../collections";
import { isInPackage, SCRIPT } from "../../source";
import { Cache } from "../../cache";
import { upwardsFrom, type Disk, type Proved } from "./disk";
import { isWithin, Outputs } from "./outputs";
import { resolveInPackages, type Endings } from "./packages";
import { tsconfigFor, type Tsconfig } from "./tsconfig";

const TYPED: Endings = {
  "": [".ts", ".tsx", ".d.ts"],
  ".js": [".ts", ".tsx", ".d.ts"],
  ".jsx": [".tsx", ".ts", ".d.ts"],
  ".mjs": [".mts", ".d.mts"],
  ".cjs": [".cts", ".d.cts"],
  ".ts": [".ts", ".tsx", ".d.ts"],
  ".tsx": [".tsx", ".ts", ".d.ts"],
  ".mts": [".mts", ".d.mts"],
  ".cts": [".cts", ".d.cts"],
};
const UNTYPED: Endings = {
  "": [".js", ".jsx"],
  ".js": [".js", ".jsx"],
  ".jsx": [".jsx"],
  ".mjs": [".mjs"],
  ".cjs": [".cjs"],
};
const RELATIVE = /^\.\.?(?:[\\/]|$)/;

const resolutions = new Cache<Proved<string | undefined>>(20_000);

function firstOf<T, R>(items: Iterable<T>, find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A file of another project is read under its own config first, as it would be through `references`. */
function configsFor(disk: Disk, importer: string): Tsconfig[] {
  const own = isInPackage(importer) ? undefined : tsconfigFor(disk, importer);
  const main = tsconfigFor(disk, disk.main);
  return [own, main === own ? undefined : main].filter((config) => config !== undefined);
}

/** The search for one import, in tsc's order. */
class Resolution {
  private readonly folder: string;
  private readonly configs = once(() => configsFor(this.disk, this.importer));
  private readonly outputs = once(() => new Outputs(this.disk, this.configs()));

  constructor(
    private readonly disk: Disk,
    private readonly specifier: string,
    private readonly importer: string,
  ) {
    this.folder = path.dirname(importer);
  }

  /** Most imports are settled by the files beside the importer, whatever a config says but `moduleSuffixes`. */
  beside(): string | undefined {
    return this.isPath() ? this.fileAt(this.target(), TYPED) : undefined;
  }

  anywhere(): string | undefined {
    const found = firstOf([TYPED, UNTYPED], (endings) => (this.isPath() ? this.byPath(endings) : this.byName(endings)));
    return found && (this.sourceOf(found) ?? found);
  }

  private isPath(): boolean {
    return RELATIVE.test(this.specifier) || path.isAbsolute(this.specifier);
  }

  /** The path that is imported. It ends in a separator if it can only be a folder. */
  private target(): string {
    const isFolder = /(?:^|[\\/])\.{0,2}$/.test(this.specifier);
    return path.resolve(this.folder, this.specifier) + (isFolder ? path.sep : "");
  }

  private sourceOf(filename: string): string | undefined {
    return this.outputs().sourceOf(filename);
  }

  private candidates(target: string, endings: Endings, suffixes: readonly string[] = [""]): string[] {
    if (target.endsWith(path.sep)) return [];
    const ending = path.extname(target);
    const isScript = SCRIPT.test(target);
    const stem = isScript ? target.slice(0, -ending.length) : target;
    const tried = endings[isScript ? ending : ""] ?? [];
    return tried.flatMap((each) => suffixes.map((suffix) => stem + suffix + each));
  }

  private fileAt(target: string, endings: Endings): string | undefined {
    const file = this.candidates(target, endings).find((each) => this.disk.hasFile(each));
    if (file || this.hasManifest(target)) return file;
    if (this.disk.kindOf(target) !== "directory") return undefined;
    return this.candidates(path.join(target, "index"), endings).find((each) => this.disk.hasFile(each));
  }

  private hasManifest(folder: string): boolean {
    return this.disk.kindOf(path.join(folder, "package.json")) === "file";
  }

  private moduleAt(target: string, endings: Endings): string | undefined {
    const suffixes = this.configs()[0]?.options.moduleSuffixes;
    const among = (stem: string): string | undefined =>
      this.candidates(stem, endings, suffixes).find((each) => this.disk.hasFile(each) || this.sourceOf(each));
    const inFolder = (): string | undefined => {
      if (this.hasManifest(target)) return this.inPackages("./", target, endings, undefined);
      return SCRIPT.test(target) ? undefined : among(path.join(target, "index"));
    };
    return among(target) ?? inFolder();
  }

  private byPath(endings: Endings): string | undefined {
    const target = this.target();
    const [config] = this.configs();
    const roots = (config?.options.rootDirs ?? []).map((each) => path.resolve(path.dirname(config!.filename), each));
    const [own] = roots.filter((root) => isWithin(root, target)).sort((a, b) => b.length - a.length);
    const merged = own === undefined ? [] : roots.map((root) => root + target.slice(own.length));
    return firstOf([target, ...merged], (each) => this.moduleAt(each, endings));
  }

  private byName(endings: Endings): string | undefined {
    const aliases = this.configs().flatMap((config) => config.aliasesOf(this.specifier));
    const aliased = firstOf(aliases, (each) => this.moduleAt(path.resolve(each), endings));
    if (aliased) return aliased;
    const hasTypesPackage = endings === TYPED && !this.specifier.startsWith("#");
    const typesPackage = `@types/${this.specifier.replace(/^@([^/]+)\//, "$1__")}`;
    return firstOf(hasTypesPackage ? [this.specifier, typesPackage] : [this.specifier], (name) => {
      if (!this.mayBeInstalled(name)) return undefined;
      return firstOf(this.conditions(), (conditions) => this.inPackages(name, this.folder, endings, conditions));
    });
  }

  /** Spares the resolver a name such as `node:fs`, and notes that a package installed nearer to the importer would win. */
  private mayBeInstalled(specifier: string): boolean {
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
    if (name === undefined || name.includes(":")) return false;
    if (name.startsWith("#") || process.versions.pnp) return true;
    for (const folder of upwardsFrom(this.folder)) {
      const installed = path.join(folder, "node_modules", name);
      const isProject = !isInPackage(this.importer) && (folder === this.folder || this.hasManifest(folder));
      if (isProject) this.disk.hasFile(path.join(installed, "package.json"));
      if (this.disk.kindOf(installed) === "directory") return true;
    }
    return this.manifest().includes(JSON.stringify(name));
  }

  /** The text of the importer's own package.json. */
  private manifest(): string {
    return firstOf(upwardsFrom(this.folder), (each) => this.disk.read(path.join(each, "package.json")))?.text ?? "";
  }

  /** Where Node stops at the first condition that matches, tsc goes on until one has declarations. */
  private conditions(): (string[] | undefined)[] {
    const { module = "", moduleResolution = "", customConditions = [] } = this.configs()[0]?.options ?? {};
    const isNode = /^node(?:1[6-9]|[2-9]\d|next)$/i.test(moduleResolution || module);
    const always = ["types", ...customConditions, ...(isNode ? ["node"] : [])];
    const isCommonJs = /\.c[jt]s$/.test(this.importer) || (isNode && !this.isEsModule());
    const [own, other] = isCommonJs ? ["require", "import"] : ["import", "require"];
    const sets = [[...always, own], always, [...always, other]];
    return /^node(?:10)?$/i.test(moduleResolution) ? [undefined, ...sets] : [...sets, undefined];
  }

  private isEsModule(): boolean {
    return /\.m[jt]s$/.test(this.importer) || /"type"\s*:\s*"module"/.test(this.manifest());
  }

  private inPackages(name: string, folder: string, endings: Endings, conditions?: string[]): string | undefined {
    return resolveInPackages(this.disk, this.outputs(), { endings, conditions }, name, folder);
  }
}

/** The real path of the file that tsc would take an import's types from. */
export function resolveImport(disk: Disk, specifier: string, importer: string): string | undefined {
  const real = (found: string | undefined): string | undefined => found && disk.realPath(found);
  const resolution = once(() => new Resolution(disk, specifier, importer));
  const key = `${path.dirname(importer)}\0${specifier}`;
  const configs = configsFor(disk, importer);
  const beside = disk.cached(resolutions, key, () => real(resolution().beside()));
  if (beside !== undefined && !configs[0]?.options.moduleSuffixes) return beside;
  const setting = [path.extname(importer), ...configs.map(({ filename }) => filename)].join("\0");
  return disk.cached(resolutions, `${key}\0${setting}`, () => real(resolution().anywhere()));
}
