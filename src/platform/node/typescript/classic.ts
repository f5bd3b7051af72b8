import path from "node:path";
import type ts from "typescript";
import { remember } from "../../../collections";
import { Cache } from "../../../cache";
import type { Compilation, DeclarationSite } from "../../../types/from-checker/compiler";
import { rootNamesFor, type Check, type Compiler, type Request, type TypeDiagnostic } from "./request";

type TypeScript = typeof ts;

/** TypeScript's `CheckFlags.Readonly`, which is how a mapped type or `as const` marks a property. */
const MADE_READONLY = 8;

function compilationOf(typescript: TypeScript, program: ts.Program): Compilation {
  const checker = program.getTypeChecker();
  function siteOf(node: ts.Declaration): DeclarationSite {
    const file = node.getSourceFile();
    const isLibrary = program.isSourceFileDefaultLibrary(file);
    return { filename: file.fileName, isLibrary, kind: node.kind, node: () => node };
  }
  function isReadonly(property: ts.Symbol): boolean {
    const { links, valueDeclaration, flags } = property as ts.Symbol & { links?: { checkFlags: number } };
    if ((links?.checkFlags ?? 0) & MADE_READONLY) return true;
    if ((flags & typescript.SymbolFlags.Accessor) === typescript.SymbolFlags.GetAccessor) return true;
    const modifiers = valueDeclaration ? typescript.getCombinedModifierFlags(valueDeclaration) : 0;
    return Boolean(modifiers & typescript.ModifierFlags.Readonly);
  }
  return {
    enums: typescript,
    checker,
    sourceFile: (filename) => program.getSourceFile(filename),
    symbolOf: (type) => type.getSymbol(),
    aliasOf: ({ aliasSymbol: symbol, aliasTypeArguments: args = [] }) => symbol && { symbol, args },
    partsOf: (type) => (type as ts.UnionType).types,
    originOf: (union) => (union as { origin?: ts.Type }).origin,
    targetOf: (reference) => (reference as ts.TypeReference).target,
    baseOf: (substitution) => (substitution as ts.SubstitutionType).baseType,
    indexesOf: (type) =>
      checker
        .getIndexInfosOfType(type)
        .map((each) => ({ key: each.keyType, item: each.type, readonly: each.isReadonly })),
    sitesOf: (symbol) => symbol.declarations?.map(siteOf) ?? [],
    labelsOf: (tuple) => (tuple as ts.TupleType).labeledElementDeclarations?.map((each) => each && siteOf(each)) ?? [],
    isReadonly,
    dispose: () => undefined,
  };
}

function resolvedModule(filename: string | undefined): ts.ResolvedModuleFull | undefined {
  if (filename === undefined) return undefined;
  const extension = /(?:\.d)?\.[cm]?ts$/.exec(filename)?.[0] ?? path.extname(filename);
  return { resolvedFileName: filename.replaceAll(path.sep, "/"), extension };
}

function hostFor(
  typescript: TypeScript,
  request: Request,
  options: ts.CompilerOptions,
  parsed: Cache<ts.SourceFile>,
): ts.CompilerHost {
  const { disk, main } = request;
  const library = typescript.getDefaultLibFilePath(options);
  const libraries = path.dirname(path.resolve(library));
  function readFile(name: string): string | undefined {
    const filename = path.resolve(name);
    if (filename === main.filename) return main.text;
    // TypeScript's package.json stands for its libraries among the dependencies.
    return (path.dirname(filename) === libraries ? disk.peek(filename) : disk.read(filename))?.text;
  }
  return {
    jsDocParsingMode: typescript.JSDocParsingMode?.ParseForTypeInfo,
    getSourceFile(filename, settings) {
      const text = readFile(filename);
      if (text === undefined) return undefined;
      if (parsed.get(filename)?.text !== text)
        parsed.set(filename, typescript.createSourceFile(filename, text, settings, true));
      return parsed.get(filename);
    },
    resolveModuleNameLiterals: (literals, importer) =>
      literals.map(({ text }) => ({ resolvedModule: resolvedModule(request.resolve(text, path.resolve(importer))) })),
    readFile,
    fileExists: (filename) => disk.kindOf(path.resolve(filename)) === "file",
    directoryExists: (folder) => disk.kindOf(path.resolve(folder)) === "directory",
    realpath: (filename) => disk.realPath(path.resolve(filename)),
    getDefaultLibFileName: () => library,
    getCurrentDirectory: () => path.dirname(main.filename),
    getCanonicalFileName: (filename) => filename,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => undefined,
  };
}

function diagnosticsFor(typescript: TypeScript, check: Check): TypeDiagnostic[] {
  const { texts, config, fallback, overrides } = check;
  const system = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
  const parsed = config === undefined ? undefined : typescript.getParsedCommandLineOfConfigFile(config, {}, system);
  const settings = parsed ?? typescript.parseJsonConfigFileContent(fallback, system, process.cwd());
  const options = { ...settings.options, ...overrides };
  const host = typescript.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (filename) => texts.get(path.resolve(filename)) ?? readFile(filename);
  const program = typescript.createProgram({ rootNames: rootNamesFor(check, settings.fileNames), options, host });
  return [...texts.keys()].flatMap((filename) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(filename))
      .map(({ start = 0, length = 0, code, messageText }) => {
        const text = typescript.flattenDiagnosticMessageText(messageText, "\n");
        return { filename, start, end: start + length, code, text };
      }),
  );
}

/** TypeScript 5 and 6. Each file has a program of its own, made of syntax trees that are parsed and bound only once. */
export function classicCompiler(typescript: TypeScript): Compiler {
  const parsedByOptions = new Map<string, Cache<ts.SourceFile>>();
  function compile(request: Request): Compilation {
    const { options } = typescript.convertCompilerOptionsFromJson(request.options, "/");
    const { alwaysStrict, strict, jsx, moduleDetection } = options;
    const parserOptions = JSON.stringify([alwaysStrict, strict, jsx, moduleDetection]);
    const parsed = remember(parsedByOptions, parserOptions, () => new Cache(5000));
    const host = hostFor(typescript, request, options, parsed);
    const rootNames = [...request.roots, request.main.filename];
    return compilationOf(typescript, typescript.createProgram({ rootNames, options, host }));
  }
  return { compile, check: (check) => diagnosticsFor(typescript, check) };
}
