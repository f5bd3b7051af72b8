import fs from "node:fs";
import NodeModule from "node:module";
import path from "node:path";
import type ts from "typescript";
import type * as native from "typescript7/sync" with { "resolution-mode": "import" };
import { unique } from "../../collections";
import type { Range } from "../../source";

export interface Complaint extends Range {
  filename: string;
  code: number;
  text: string;
}

/** Checks these texts, by filename, among the files of a tsconfig and under its options. */
export type Compiler = (texts: ReadonlyMap<string, string>, config: string | undefined) => Complaint[];

const WITHOUT_CONFIG = {
  compilerOptions: {
    strict: true,
    target: "esnext",
    module: "esnext",
    moduleResolution: "bundler",
    jsx: "preserve",
    types: ["node"],
  },
  files: [],
};

/** Added code leaves names unused, and a project may leave all checking to another tool. */
const OVERRIDES = { noUnusedLocals: false, noUnusedParameters: false, noCheck: false, noEmit: true, allowJs: true };

const slashed = (filename: string): string => filename.replaceAll(path.sep, "/");

function classicCompiler(typescript: typeof ts): Compiler {
  function settingsOf(config: string | undefined): ts.ParsedCommandLine {
    const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic: () => undefined };
    const parsed = config === undefined ? undefined : typescript.getParsedCommandLineOfConfigFile(config, {}, host);
    return parsed ?? typescript.parseJsonConfigFileContent(WITHOUT_CONFIG, typescript.sys, process.cwd());
  }
  return (texts, config) => {
    const settings = settingsOf(config);
    const options = { ...settings.options, ...OVERRIDES };
    const host = typescript.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (filename) => texts.get(path.resolve(filename)) ?? readFile(filename);
    const rootNames = unique([...settings.fileNames, ...[...texts.keys()].map(slashed)]);
    const program = typescript.createProgram({ rootNames, options, host });
    return [...texts.keys()].flatMap((filename) =>
      program
        .getSemanticDiagnostics(program.getSourceFile(filename))
        .map(({ start = 0, length = 0, code, messageText }) => {
          const text = typescript.flattenDiagnosticMessageText(messageText, "\n");
          return { filename, start, end: start + length, code, text };
        }),
    );
  };
}

function nativeCompiler(library: typeof native): Compiler {
  const textOf = ({ text, messageChain = [] }: native.Diagnostic): string =>
    [text, ...messageChain.map(textOf)].join("\n");
  return (texts, config) => {
    const api = new library.API({});
    try {
      const settings =
        config === undefined
          ? api.parseJsonConfigFileContent(WITHOUT_CONFIG, { configDirectory: process.cwd() })
          : api.parseConfigFile(config);
      const rootFiles = unique([...settings.fileNames, ...[...texts.keys()].map(slashed)]);
      const snapshot = api.createSnapshot({
        fileSystem: { kind: "layer", files: Object.fromEntries(texts) },
        createPrograms: [{ rootFiles, compilerOptions: { ...settings.options, ...OVERRIDES } }],
      });
      const { program } = snapshot.getProjects()[0]!;
      return [...texts.keys()].flatMap((filename) =>
        program
          .getSemanticDiagnostics(filename)
          .map((each) => ({ filename, start: each.pos, end: each.end, code: each.code, text: textOf(each) })),
      );
    } finally {
      api.close();
    }
  };
}

/** The package.json of the `typescript` that a file would import, or else of this package's peer. */
export function typescriptFor(filename: string): string | undefined {
  for (const importer of [filename, __filename]) {
    try {
      return NodeModule.createRequire(importer).resolve("typescript/package.json");
    } catch {
      continue;
    }
  }
  return undefined;
}

/** A string says why that installation cannot be used. */
export function compilerAt(manifest: string | undefined): Compiler | string {
  if (manifest === undefined) return "it is not installed";
  const { version } = JSON.parse(fs.readFileSync(manifest, "utf8")) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 7 && minor === 0)) return `the installed version, ${version}, cannot be asked`;
  const load = NodeModule.createRequire(manifest);
  try {
    return major < 7
      ? classicCompiler(load("./") as typeof ts)
      : nativeCompiler(load("typescript/sync") as typeof native);
  } catch (error) {
    return `version ${version} failed to load (${(error as Error).message.split("\n")[0]})`;
  }
}
