import { isInPackage } from "../../../source";
import type { Disk } from "../disk";
import { resolveImport } from "../resolve";
import type { Tsconfig } from "../tsconfig";
import { isJavaScript } from "../../../syntax/reader/parse";

/** The options that can change a type. The others concern errors, output or resolution, which is ours. */
const KEPT = `lib noLib strict noImplicitAny noImplicitThis strictFunctionTypes strictBindCallApply
  strictBuiltinIteratorReturn useUnknownInCatchVariables exactOptionalPropertyTypes noUncheckedIndexedAccess
  moduleDetection experimentalDecorators jsx jsxImportSource`.split(/\s+/);

export function optionsFor(config: Tsconfig | undefined): Record<string, unknown> {
  const written = Object.entries(config?.options ?? { strict: true });
  return {
    jsx: "preserve",
    ...Object.fromEntries(written.filter(([name]) => KEPT.includes(name))),
    // Without it the checker forgets `null`, which the values do not.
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
export function resolveForChecker(disk: Disk, specifier: string, importer: string): string | undefined {
  const found = resolveImport(disk, specifier, importer);
  return found && isJavaScript(found) && isInPackage(found) ? undefined : found;
}
