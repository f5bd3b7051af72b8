const fc = require("fast-check");

const some = (...values) => fc.constantFrom(...values);
const optional = (record) => fc.record(record, { requiredKeys: [], noNullPrototype: true });

const STEMS = ["index", "a", "a.ios", "a/index", "lib/a", "lib/index", "new/a", "new/index", "new/lib/a"];
const ENDINGS = [".ts", ".tsx", ".d.ts", ".d.ts", ".js", ".d.mts", ".d.cts", ".json", ".d.css.ts", ".d.json.ts"];

/** Some of the files that a folder could have. */
const sources = fc
  .array(fc.tuple(some(...STEMS), some(...ENDINGS)), { minLength: 8, maxLength: 24, size: "max" })
  .map((names) => Object.fromEntries(names.map((parts) => [parts.join(""), ""])));

const CONDITIONS = ["types", "import", "require", "node", "default", "source", "types@>=5.2", "types@<6", "types@~6.0"];

function targetAmong(...paths) {
  const conditional = (inner) =>
    fc.array(fc.tuple(some(...CONDITIONS), inner), { minLength: 1, maxLength: 4 }).map(Object.fromEntries);
  const path = some(...paths);
  return fc.oneof(path, conditional(fc.oneof(path, conditional(path))), fc.array(path, { minLength: 2, maxLength: 2 }));
}

const FILES = ["./a.js", "./a.d.ts", "./a.mjs", "./a.cjs", "./lib/a.js", "./index.d.ts", "./new/a.d.ts", "./a.json"];
const target = targetAmong(...FILES);
const starred = targetAmong("./*.js", "./lib/*.d.ts", "./new/*.js", "./*");
const entry = some("a.js", "./a.d.ts", "lib", "lib/a", "./lib/a.js", "gone.d.ts");
const versioned = some({ "*": ["new/*"] }, { a: ["lib/a.d.ts"] }, { "*": ["gone/*", "lib/*"], "lib/*": ["new/*"] });

const manifest = optional({
  type: some("module", "commonjs"),
  main: entry,
  types: entry,
  exports: fc.oneof(target, optional({ ".": target, "./a": target, "./*": starred, "./lib/*": starred })),
  typesVersions: fc
    .array(fc.tuple(some("*", "<6", ">=6.0", "<=5.9", ">5.9", "^5.1", "5.0 - 5.9", "<4 || 6"), versioned), {
      maxLength: 2,
    })
    .map(Object.fromEntries),
});

const under = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
const packageAt = (folder) =>
  fc.tuple(manifest, sources).map(([json, files]) => under(folder, { "package.json": json, ...files }));

const modules = some(
  {},
  { module: "commonjs" },
  { module: "commonjs", moduleResolution: "node10" },
  { module: "commonjs", moduleResolution: "bundler" },
  { module: "esnext", moduleResolution: "bundler" },
  { module: "esnext", moduleResolution: "bundler", resolvePackageJsonExports: false },
  { module: "preserve" },
  { module: "node16" },
  { module: "NodeNext" },
);
const options = optional({
  allowJs: fc.boolean(),
  baseUrl: some(".", "./src", null),
  customConditions: some(["source"], null),
  moduleSuffixes: some([".ios", ""], null),
  paths: some(
    { "@/*": ["./made/*", "./src/*"] },
    { p: ["./src/a.d.ts"], "@/*": ["./src/*"], "@/lib/*": ["./made/*"] },
    null,
  ),
  rootDirs: some(["src", "made"], null),
  typeRoots: some(["./typings"], null),
});
const ownManifest = optional({
  type: some("module", "commonjs"),
  exports: some({ "./*": "./src/*.js" }, { import: "./src/a.js", require: "./made/a.js" }),
  imports: optional({ "#a": targetAmong("./src/a.js", "./made/a.ts", "p", "p/a"), "#lib/*": some("./src/lib/*.js") }),
});

/** Folders of types hold declarations only. */
const isPlausible = ([name]) => !/^typings|@types/.test(name) || /\.d\.|package\.json/.test(name);

/** The files of a project with some packages, by their paths. */
const layouts = fc
  .record({
    compilerOptions: fc.tuple(modules, options).map(([a, b]) => ({ ...a, ...b, resolveJsonModule: true })),
    own: ownManifest,
    src: sources,
    made: sources,
    typings: sources,
    packages: fc.tuple(
      ...["p", "@s/q", "@types/p", "@types/s__q", "p/lib"].map((name) => packageAt(`node_modules/${name}`)),
    ),
  })
  .map(({ compilerOptions, own, src, made, typings, packages }) => ({
    "tsconfig.json": { compilerOptions },
    "package.json": { name: "me", ...own },
    ...Object.fromEntries(
      [...under("src", src), ...under("made", made), ...under("typings", typings), ...packages.flat()].filter(
        isPlausible,
      ),
    ),
  }));

const SPECIFIERS = `. ./a ./a/ ./a.js ./a.jsx ./a.ts ./a.mjs ./a.cjs ./a.json ./a.css ./lib ./lib/a ../made/a a lib/a
  @/a @/a.js @/a.json @/a.css @/lib @/lib/a #a #lib/a me me/a p p/a p/a.js p/a.json p/lib p/lib/a p/new @s/q @s/q/a
  @s/q/a.css @s/q/lib @s/q/lib/a`.split(/\s+/);

module.exports = { layouts, SPECIFIERS };
