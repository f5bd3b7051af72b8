import { unique } from "../../../collections";
import { isInPackage, SCRIPT } from "../../../source";
import { isJavaScript } from "../../../syntax/reader/parse";
import type { Compilation } from "../../../types/from-checker/compiler";
import type { Disk, Observation, Tracked } from "../disk";
import type { Program } from "../program";
import { resolveImport } from "../resolve";
import { tsconfigFor, type Tsconfig } from "../tsconfig";
import type { Compiler, Request } from "./request";

/** The options that can change a type. The others concern errors, output or module resolution, which we do ourselves. */
const TYPE_OPTIONS = `lib noLib strict noImplicitAny noImplicitThis strictFunctionTypes strictBindCallApply
  strictBuiltinIteratorReturn useUnknownInCatchVariables exactOptionalPropertyTypes noUncheckedIndexedAccess
  moduleDetection experimentalDecorators jsx jsxImportSource`.split(/\s+/);

/** Beyond this many files from packages, each package.json stands for its package, as it does in webpack's cache. */
const MOST_PACKAGE_FILES = 500;

function optionsFor(config: Tsconfig | undefined): Record<string, unknown> {
  const written = Object.entries(config?.options ?? { strict: true });
  return {
    jsx: "preserve",
    ...Object.fromEntries(written.filter(([name]) => TYPE_OPTIONS.includes(name))),
    // Without it the checker drops `null` from types, though values may still hold it.
    strictNullChecks: true,
    target: "esnext",
    module: "esnext",
    moduleResolution: "bundler",
    esModuleInterop: true,
    allowJs: true,
    resolveJsonModule: true,
    allowImportingTsExtensions: true,
    allowArbitraryExtensions: true,
    libReplacement: false,
    noEmit: true,
    types: [],
  };
}

/** As `resolveImport`, but tsc takes no types from a package's scripts. */
function resolveForChecker(disk: Disk, specifier: string, importer: string): string | undefined {
  const found = resolveImport(disk, specifier, importer);
  return found && isJavaScript(found) && isInPackage(found) ? undefined : found;
}

function worthWatching(all: Observation[]): Observation[] {
  const isPackageFile = ({ of, path }: Observation): boolean =>
    of === "contents" && isInPackage(path) && SCRIPT.test(path);
  return all.filter(isPackageFile).length > MOST_PACKAGE_FILES ? all.filter((each) => !isPackageFile(each)) : all;
}

/** One loaded installation of TypeScript. */
export class Session {
  /** Hosts often expand one text twice in a row: for a client and a server, or for a cache key and then for the code. */
  private latest?: Tracked<Compilation> & { key: string; text: string };

  constructor(readonly compiler: Compiler) {}

  /**
   * Compiles the text being expanded, what it imports, and the project's ambient files. The files that were expanded
   * before are left out, so that no result depends on the order of a build.
   */
  compile(program: Program, filename: string, text: string): Compilation {
    const { disk } = program;
    const config = tsconfigFor(disk);
    const request: Request = {
      disk,
      // Offsets must stay as Babel has them.
      main: { filename, text: text.replace(/^\uFEFF/, " ") },
      roots: unique([...program.globalTypes(), ...program.ambientFiles()]).filter((each) => each !== disk.main),
      options: optionsFor(config),
      config: config?.filename,
      resolve: (specifier, importer) => resolveForChecker(disk, specifier, importer),
    };
    const key = JSON.stringify([filename, request.roots, request.options, request.config, program.augmenters()]);
    if (this.latest?.key !== key || this.latest.text !== text || !disk.isCurrent(this.latest)) {
      const compiled = this.compileWithAugmenters(program, request);
      // Only now, since version 7 keeps a file parsed for as long as some program holds it.
      this.latest?.value.dispose();
      this.latest = { ...compiled, key, text };
    }
    return disk.dependOn({ value: this.latest.value, observations: worthWatching(this.latest.observations) });
  }

  /** Another file of the project may load a package that adds to a type in use here. That is rare, and costs a second try. */
  private compileWithAugmenters(program: Program, request: Request): Tracked<Compilation> {
    const { disk, roots } = request;
    const first = disk.track(() => this.compiler.compile(request));
    const loaded = new Set([
      disk.main,
      ...first.observations.flatMap(({ of, path }) => (of === "contents" ? path : [])),
    ]);
    const isMissed = (filename: string): boolean => !loaded.has(filename) && program.addsTo(filename, loaded);
    const missed = disk.untracked(() => program.augmenters().filter(isMissed));
    if (missed.length === 0) return first;
    const second = disk.track(() => this.compiler.compile({ ...request, roots: [...roots, ...missed] }));
    first.value.dispose();
    return second;
  }
}
