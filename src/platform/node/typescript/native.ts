import path from "node:path";
import type ts from "typescript";
import type * as native from "typescript7/sync" with { "resolution-mode": "import" };
import { remember } from "../../../collections";
import { isInPackage } from "../../../source";
import { distinct, type Disk, type Tracked } from "../disk";
import type { Compilation, DeclarationSite, Enums, SharedChecker } from "../../../types/from-checker/compiler";
import { rootNamesFor, type Check, type Compiler, type Request, type TypeDiagnostic } from "./request";

export type NativeApi = typeof native;
export type NativeAst = Pick<Enums, "SyntaxKind">;

type Entry = { moduleName: string; containingDirectory: string; result: { resolvedFileName: string | undefined } };

const LIBRARY = /typescript[^/]*\/(?:[^/]+\/)?lib\/lib\.[^/]*d\.ts$|^bundled:/;

// These only cast. Both APIs describe the same objects, and `Compilation` keeps to what they have in common.
const toNative = <T = native.Type>(value: ts.Type | ts.Symbol): T => value as T;
const toClassic = <T = ts.Type>(value: object | undefined): T => value as T;

function compilationOf(enums: Enums, snapshot: native.Snapshot): Compilation {
  const project = snapshot.getProjects()[0]!;
  const { checker, program } = project;
  function siteOf(handle: native.NodeHandle): DeclarationSite {
    const isLibrary = Boolean(program.getSourceFileMetadataByPath(handle.path)?.isDefaultLibrary);
    const node = (): ts.NamedDeclaration => toClassic(handle.resolve(project));
    return {
      filename: isLibrary ? handle.path : node().getSourceFile().fileName,
      isLibrary,
      kind: handle.kind as number,
      node,
    };
  }
  return {
    enums,
    checker: toClassic<SharedChecker>(checker),
    sourceFile: (filename) => toClassic(program.getSourceFile(filename)),
    symbolOf: (type) => toClassic(toNative(type).getSymbol()),
    aliasOf(type) {
      const symbol = toNative(type).getAliasSymbol();
      return symbol && { symbol: toClassic(symbol), args: toClassic(toNative(type).getAliasTypeArguments()) };
    },
    partsOf: (type) => toClassic(toNative<native.UnionType>(type).getTypes()),
    originOf: (union) => toClassic(toNative<native.UnionType>(union).getOrigin()),
    targetOf: (reference) => toClassic(toNative<native.TypeReference>(reference).getTarget()),
    baseOf: (substitution) => toClassic(toNative<native.SubstitutionType>(substitution).getBaseType()),
    indexesOf: (type) =>
      checker
        .getIndexInfosOfType(toNative(type))
        .map((each) => ({ key: toClassic(each.keyType), item: toClassic(each.valueType), readonly: each.isReadonly })),
    sitesOf: (symbol) => toNative<native.Symbol>(symbol).declarations.map(siteOf),
    labelsOf: (tuple) =>
      toNative<native.TupleType>(tuple).labeledElementDeclarations?.map((each) => each && siteOf(each)) ?? [],
    isReadonly: (property) => checker.isReadonlySymbol(toNative(property)),
    dispose: () => snapshot.dispose(),
  };
}

/** Each import that the child process asks us to resolve costs a round trip, so it is given those of packages in advance. */
class PackageImports {
  private known: Tracked<Map<string, Entry>> = { value: new Map(), observations: [] };

  entries(disk: Disk): Entry[] {
    this.known.observations = distinct(this.known.observations);
    if (!disk.isCurrent(this.known)) this.known = { value: new Map(), observations: [] };
    return [...this.known.value.values()];
  }

  resolve(request: Request, moduleName: string, containingDirectory: string): string | undefined {
    // Only the folder is given, so each importer is taken for a plain TypeScript file.
    const importer = path.resolve(containingDirectory, "index.ts");
    if (!isInPackage(importer)) return request.resolve(moduleName, importer);
    const { value, observations } = request.disk.track(() => request.resolve(moduleName, importer));
    this.known.value.set(`${importer}\0${moduleName}`, {
      moduleName,
      containingDirectory,
      result: { resolvedFileName: value },
    });
    this.known.observations.push(...observations);
    return value;
  }
}

function textOf({ text, messageChain = [] }: native.Diagnostic): string {
  return [text, ...messageChain.map(textOf)].join("\n");
}

function diagnosticsFor(api: native.API, check: Check): TypeDiagnostic[] {
  const { texts, config, fallback, overrides } = check;
  const { fileNames, options } =
    config === undefined
      ? api.parseJsonConfigFileContent(fallback, { configDirectory: process.cwd() })
      : api.parseConfigFile(config);
  const snapshot = api.createSnapshot({
    fileSystem: { kind: "layer", files: Object.fromEntries(texts) },
    createPrograms: [{ rootFiles: rootNamesFor(check, fileNames), compilerOptions: { ...options, ...overrides } }],
  });
  const { program } = snapshot.getProjects()[0]!;
  const found = [...texts.keys()].flatMap((filename) =>
    program
      .getSemanticDiagnostics(filename)
      .map((each) => ({ filename, start: each.pos, end: each.end, code: each.code, text: textOf(each) })),
  );
  snapshot.dispose();
  return found;
}

/** TypeScript 7, which runs as a child process that does not keep this one alive. */
export function nativeCompiler(library: NativeApi, { SyntaxKind }: NativeAst): Compiler {
  const enums = toClassic<Enums>({ ...library, SyntaxKind });
  const api = new library.API({});
  const importsByConfig = new Map<string | undefined, PackageImports>();

  function resolverFor(request: Request, options: native.CompilerOptions): native.ModuleResolver {
    const imports = remember(importsByConfig, request.config, () => new PackageImports());
    return api.createModuleResolver(options, {
      moduleResolutions: { fallback: "resolve", entries: imports.entries(request.disk) },
      resolveModuleName(name, folder) {
        const resolvedFileName = imports.resolve(request, name, folder);
        return resolvedFileName === undefined ? undefined : { resolvedFileName };
      },
    });
  }

  function compile(request: Request): Compilation {
    const { disk, main, roots } = request;
    const config = { compilerOptions: request.options, files: [] };
    const { options } = api.parseJsonConfigFileContent(config, { configDirectory: path.dirname(main.filename) });
    const moduleResolver = resolverFor(request, options);
    const snapshot = api.createSnapshot({
      fileSystem: { kind: "layer", files: { [main.filename]: main.text } },
      createPrograms: [
        { rootFiles: roots.concat(main.filename), compilerOptions: options, options: { moduleResolver } },
      ],
    });
    const filenames = snapshot.getProjects()[0]!.program.getSourceFileNames();
    for (const filename of filenames) if (!LIBRARY.test(filename)) disk.read(path.resolve(filename));
    const compilation = compilationOf(enums, snapshot);
    return { ...compilation, dispose: () => (compilation.dispose(), moduleResolver.dispose()) };
  }

  return { compile, check: (check) => diagnosticsFor(api, check) };
}
