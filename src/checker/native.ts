import path from "node:path";
import type ts from "typescript";
import type * as native from "typescript7/sync" with { "resolution-mode": "import" };
import { remember } from "../collections";
import { isInPackage, type Proved } from "../project/disk";
import type { Compilation, Compiler, Enums, Place, Request, SharedChecker } from "./compiler";

export type NativeApi = typeof native;
export type NativeAst = Pick<Enums, "SyntaxKind">;

type Entry = { moduleName: string; containingDirectory: string; result: { resolvedFileName: string | undefined } };

// The two APIs describe the same objects, and `Compilation` keeps to what they have in common.
const theirs = <T = native.Type>(value: ts.Type | ts.Symbol): T => value as T;
const ours = <T = ts.Type>(value: object | undefined): T => value as T;

function compilationOf(enums: Enums, snapshot: native.Snapshot): Compilation {
  const project = snapshot.getProjects()[0]!;
  const { checker, program } = project;
  function placeOf(handle: native.NodeHandle): Place {
    const isLibrary = Boolean(program.getSourceFileMetadataByPath(handle.path)?.isDefaultLibrary);
    const node = (): ts.NamedDeclaration => ours(handle.resolve(project));
    return {
      filename: isLibrary ? handle.path : node().getSourceFile().fileName,
      isLibrary,
      kind: handle.kind as number,
      node,
    };
  }
  return {
    enums,
    checker: ours<SharedChecker>(checker),
    sourceFile: (filename) => ours(program.getSourceFile(filename)),
    symbolOf: (type) => ours(theirs(type).getSymbol()),
    aliasOf(type) {
      const symbol = theirs(type).getAliasSymbol();
      return symbol && { symbol: ours(symbol), args: ours(theirs(type).getAliasTypeArguments()) };
    },
    partsOf: (type) => ours(theirs<native.UnionType>(type).getTypes()),
    originOf: (union) => ours(theirs<native.UnionType>(union).getOrigin()),
    targetOf: (reference) => ours(theirs<native.TypeReference>(reference).getTarget()),
    indexesOf: (type) =>
      checker
        .getIndexInfosOfType(theirs(type))
        .map((each) => ({ key: ours(each.keyType), item: ours(each.valueType), readonly: each.isReadonly })),
    placesOf: (symbol) => theirs<native.Symbol>(symbol).declarations.map(placeOf),
    labelsOf: (tuple) =>
      theirs<native.TupleType>(tuple).labeledElementDeclarations?.map((each) => each && placeOf(each)) ?? [],
    isReadonly: (property) => checker.isReadonlySymbol(theirs(property)),
    dispose: () => snapshot.dispose(),
  };
}

/** TypeScript 7, which runs as a child process that does not keep this one alive. */
export function nativeCompiler(library: NativeApi, { SyntaxKind }: NativeAst): Compiler {
  const enums = ours<Enums>({ ...library, SyntaxKind });
  const api = new library.API({});
  /** Each question from the child costs a round trip, so it is told beforehand how packages import their own files. */
  const withinPackages = new Map<string, Proved<Entry>>();

  function resolverFor(request: Request, options: native.CompilerOptions): native.ModuleResolver {
    const { disk } = request;
    for (const [key, known] of withinPackages) if (!disk.confirms(known)) withinPackages.delete(key);
    return api.createModuleResolver(options, {
      moduleResolutions: { fallback: "resolve", entries: [...withinPackages.values()].map(({ value }) => value) },
      resolveModuleName(moduleName, containingDirectory) {
        const importer = path.resolve(containingDirectory, "index.ts");
        const resolve = (): Entry => ({
          moduleName,
          containingDirectory,
          result: { resolvedFileName: request.resolve(moduleName, importer) },
        });
        const { result } =
          moduleName.startsWith(".") && isInPackage(importer)
            ? remember(withinPackages, `${importer}\0${moduleName}`, () => disk.prove(resolve)).value
            : resolve();
        return result.resolvedFileName === undefined ? undefined : result;
      },
    });
  }

  return (request) => {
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
  };
}

const LIBRARY = /typescript[^/]*\/(?:[^/]+\/)?lib\/lib\.[^/]*d\.ts$|^bundled:/;
