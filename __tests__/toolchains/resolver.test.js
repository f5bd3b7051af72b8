const path = require("node:path");
const fc = require("fast-check");
const { nodePlatform } = require("../../dist/platform/node");
const { Source } = require("../../dist/source");
const { folderWith, root } = require("../support/folders");
const { layouts, SPECIFIERS } = require("../support/layouts");
const { link } = require("../support/reading");

const RUNS = Number(process.env.LAYOUTS ?? 60);
const IMPORTERS = ["src/main.ts", "src/main.mts", "src/main.cts", "node_modules/@s/q/main.d.ts"];

/** Resolves as the program would that `tsc -p` makes. Gives nothing where tsc would have no types for the import. */
function resolverOf(ts, folder) {
  const { config } = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, { ...ts.sys, readDirectory: () => [] }, folder);
  return (specifier, importer) => {
    const impliedNodeFormat = ts.getImpliedNodeFormatForFile(importer, undefined, ts.sys, options);
    const file = ts.createSourceFile(importer, `import "${specifier}"`, { impliedNodeFormat }, true);
    file.packageJsonScope = ts.getImpliedNodeFormatForFileWorker(
      importer,
      undefined,
      ts.sys,
      options,
    )?.packageJsonScope;
    const mode = ts.getModeForUsageLocation(file, file.statements[0].moduleSpecifier, options);
    const found = ts.resolveModuleName(specifier, importer, options, ts.sys, undefined, undefined, mode).resolvedModule;
    const isScript = /^\.[cm]?jsx?$/.test(found?.extension);
    return isScript && (!options.allowJs || found.resolvedFileName.includes("/node_modules/"))
      ? undefined
      : found?.resolvedFileName;
  };
}

test.each(["typescript", "typescript5"])("whatever %s resolves, we resolve to the same file", (compiler) => {
  const ts = require(compiler);
  const differences = [];
  let compared = 0;
  for (const files of fc.sample(layouts, { numRuns: RUNS, seed: compiler.length })) {
    const folder = folderWith(files);
    link(folder, "node_modules/typescript", path.join(root, "node_modules", compiler));
    const inputs = { dependencies: new Set(), missingDependencies: new Set(), links: new Set() };
    const ours = nodePlatform.filesAround(new Source("", path.join(folder, IMPORTERS[0]), true), inputs);
    const theirs = resolverOf(ts, folder);
    const short = (filename) => filename && path.relative(folder, filename);
    for (const importer of IMPORTERS) {
      for (const specifier of SPECIFIERS) {
        const [expected, found] = [theirs, ours.resolve.bind(ours)].map((resolve) =>
          short(resolve(specifier, path.join(folder, importer))),
        );
        // With `moduleSuffixes`, tsc may name a file that is not there.
        if (!(expected?.replaceAll(path.sep, "/") in files)) continue;
        compared++;
        const settings = JSON.stringify(Object.entries(files).filter(([, json]) => json));
        if (found !== expected) differences.push({ importer, specifier, expected, found, settings });
      }
    }
  }
  expect(differences.slice(0, 3)).toEqual([]);
  expect(compared).toBeGreaterThan(RUNS * 20);
});
