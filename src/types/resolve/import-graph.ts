import type * as t from "@babel/types";
import { remember } from "../../collections";
import { unlessProblem } from "../../diagnostics";
import type { Module } from "../../syntax/reader/module";
import type { Path } from "../../syntax/reader/path";
import { usesOf } from "../../syntax/reader/variables";
import { derivationsIn } from "../../syntax/sites/derivations";
import { contains, isInPackage } from "../../source";
import { isErased, topLevelOf } from "./block";
import { readLoading } from "./loading";
import type { Project } from "./project";

/** What an import loads: a source file of this package, a package or asset, or something that cannot be found. */
type Loaded = Module | "external" | "unknown";
type Request = (t.ImportDeclaration | t.ExportAllDeclaration | t.ExportNamedDeclaration) & { source: t.StringLiteral };

/** Every file that is read becomes a dependency of the expansion, so the search gives up at some point. */
const MOST_FILES = 300;
const NO_SCRIPT = /^(node|bun):|\.(css|s[ac]ss|less|json|svg|png|jpe?g|webp)$/;
/** The names by which Remix, SvelteKit and Nuxt keep a file on one side of the network. */
const ONE_SIDED = /\.(server|client)[./\\]|[/\\]server[/\\]/;
/** Frameworks remove these from a browser's copy of a file, along with the imports that only they use. */
const SERVER_CODE =
  /\bget(ServerSideProps|Static(Props|Paths))\b|\bexport\b[^;=(]*\b(loader|action|middleware|headers)\b|["']use server["']|\b(createServer\w+|createIsomorphicFn|server\$|routeLoader\$)/;

function requestsIn({ ast, isMacro }: Module): Request[] {
  return ast.program.body.filter(
    (node): node is Request => "source" in node && Boolean(node.source) && !isMacro(node.source!.value),
  );
}

/** `"use client"` and `"use server"` turn a file's exports into references, which cannot be called as they were. */
function hasDirective({ ast }: Module): boolean {
  return ast.program.directives.some(({ value }) => value.value !== "use strict");
}

/** The imports between the source files of one package, as they are at run time. */
export class ImportGraph {
  private readonly edges = new Map<Module, Loaded[]>();
  private readonly harmless = new Map<string, boolean>();
  private readonly circular = new Map<string, boolean>();
  private readonly packages = new Map<string, string>();

  constructor(
    private readonly project: Project,
    private readonly knowsAliases = false,
  ) {}

  /** The source file that a specifier names. Another package may be built already, by another version of the macro. */
  fileOf(specifier: string, importer: Module): Loaded {
    const { project } = this;
    if (NO_SCRIPT.test(specifier)) return "external";
    const files = project.files();
    const resolution = files.tentatively(() => project.resolve(specifier, importer.source));
    const found = resolution.value;
    if (found && (isInPackage(found) || this.packageOf(found) !== this.packageOf(files.main))) return "external";
    const filename = resolution.commit();
    if (filename === undefined) return "unknown";
    return /\.d\.[cm]?ts$/.test(filename) ? "unknown" : (unlessProblem(() => project.moduleAt(filename)) ?? "unknown");
  }

  /** Whether importing a name from a file gives this variable at run time, which `export type` on the way would not. */
  exportsValue(file: Loaded, name: string, variable: t.Identifier, seen = new Set<string>()): boolean {
    if (typeof file === "string" || hasDirective(file)) return false;
    const visit = `${name} ${file.source.filename}`;
    if (seen.has(visit)) return false;
    seen.add(visit);
    const passesOn = (from: string, inner: string): boolean =>
      this.exportsValue(this.fileOf(from, file), inner, variable, seen);
    const block = topLevelOf(file);
    const link = block.valueExport(name);
    if (!link)
      return name !== "default" && block.stars.some((star) => !isErased(star) && passesOn(star.source.value, name));
    if (link.from !== undefined) return passesOn(link.from, link.path![0]!);
    const declaration = file.syntaxIndex.declarations.find("value", link.path!, 0);
    const origin = declaration?.import;
    if (origin) return !origin.typeOnly && passesOn(origin.from, origin.name);
    return declaration?.nodes.some((node) => node.type === "VariableDeclarator" && node.id === variable) ?? false;
  }

  /** Whether importing a source file into the one being expanded cannot change what runs, or in which order. */
  isHarmless(specifier: string): boolean {
    return remember(this.harmless, specifier, () => {
      const target = this.fileOf(specifier, this.project.main) as Module;
      if (this.isLoadedAnyway(target)) return !this.isCircular(specifier) || this.onlyDeclares(target);
      return this.isResolvedAtRunTime(specifier) && this.onlyDeclares(target);
    });
  }

  /** Whether a source file may load the one being expanded, and so may not have run yet when that does. */
  isCircular(specifier: string): boolean {
    const { main } = this.project;
    return remember(this.circular, specifier, () => this.mayLoad(this.fileOf(specifier, main) as Module, main));
  }

  /** An alias that only types use may be known to tsc alone. */
  private isResolvedAtRunTime(specifier: string): boolean {
    const { main } = this.project;
    const loadsByAlias = (request: Request): boolean => {
      const { value } = request.source;
      return !isErased(request) && value[0] === specifier[0] && typeof this.fileOf(value, main) !== "string";
    };
    return this.knowsAliases || /^[.#]/.test(specifier) || main.cached(requestsIn).some(loadsByAlias);
  }

  /** TypeScript drops an import that only types use, and the macro drops the names in its own calls. */
  private isLoadedAnyway(target: Module): boolean {
    const { main } = this.project;
    if (SERVER_CODE.test(main.source.text)) return false;
    const calls = derivationsIn(main).map(({ span }) => span);
    const isUseAtRunTime = ({ node, parent }: Path): boolean =>
      parent.type !== "ExportSpecifier" && !calls.some((call) => contains(call, node.start!));
    const isUsed = ({ local }: t.ImportDeclaration["specifiers"][number]): boolean => {
      const binding = main.syntaxIndex.topScope.getBinding(local.name);
      return binding !== undefined && usesOf(main.syntaxIndex, binding).some(isUseAtRunTime);
    };
    const loadsTarget = (request: Request): boolean =>
      request.type === "ImportDeclaration" &&
      !isErased(request) &&
      (request.specifiers.length === 0 || request.specifiers.some(isUsed)) &&
      this.fileOf(request.source.value, main) === target;
    return main.cached(requestsIn).some(loadsTarget);
  }

  /** Whether a file and all that it loads only declare things, in whatever order they are loaded. */
  private onlyDeclares(target: Module): boolean {
    const isInert = (file: Loaded): boolean => {
      if (typeof file === "string" || hasDirective(file) || this.isOneSided(file)) return false;
      const { onlyDeclares, readsImports } = file.cached(readLoading);
      return onlyDeclares && !(readsImports && this.mayLoad(file, file));
    };
    return isInert(target) && !this.reaches(target, (file) => !isInert(file));
  }

  private isOneSided({ source }: Module): boolean {
    const { main } = this.project.files();
    const sideOf = (filename: string): string | undefined =>
      ONE_SIDED.exec(filename.slice(this.packageOf(main).length))?.[0];
    const side = sideOf(this.project.pathOf(source));
    return side !== undefined && side !== sideOf(main);
  }

  private mayLoad(file: Module, target: Module): boolean {
    return this.reaches(file, (each) => each === target || each === "unknown");
  }

  private reaches(start: Module, test: (file: Loaded) => boolean): boolean {
    const seen = new Set(this.loadedBy(start));
    for (const file of seen) {
      if (seen.size > MOST_FILES || test(file)) return true;
      if (typeof file !== "string") for (const next of this.loadedBy(file)) seen.add(next);
    }
    return false;
  }

  /** That includes the imports of types which the file's own expansion may turn into imports of companions. */
  private loadedBy(file: Module): Loaded[] {
    return remember(this.edges, file, () => {
      const derives = derivationsIn(file).length > 0;
      const loaded = requestsIn(file).flatMap((request) => {
        if (!isErased(request)) return this.fileOf(request.source.value, file);
        const target = derives && request.type === "ImportDeclaration" && this.fileOf(request.source.value, file);
        return typeof target === "object" && target.cached(mayExportCompanion) ? target : [];
      });
      return /\brequire\s*\(/.test(file.source.text) ? [...loaded, "unknown"] : loaded;
    });
  }

  /** The nearest folder around a path that has a package.json. */
  private packageOf(path: string): string {
    const folder = path.replace(/[/\\][^/\\]*$/, "");
    if (folder === path) return "";
    const files = this.project.files();
    return remember(this.packages, folder, () => {
      const hasManifest = files.tentatively(() => files.read(`${folder}/package.json`)).value;
      return hasManifest ? folder : this.packageOf(folder);
    });
  }
}

function mayExportCompanion(file: Module): boolean {
  const block = topLevelOf(file);
  const isPassedOn = (name: string): boolean => {
    const link = block.valueExport(name);
    return Boolean(link && (link.from ?? file.syntaxIndex.declarations.find("value", link.path!, 0)?.import));
  };
  const reExports = [...block.exports.keys()].some(isPassedOn) || !block.stars.every(isErased);
  return reExports || derivationsIn(file).length > 0;
}
