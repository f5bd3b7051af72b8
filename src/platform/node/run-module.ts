import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import vm from "node:vm";
import { createJiti } from "jiti";
import { once } from "../../collections";
import * as define from "../../define";
import { isInPackage, PACKAGE } from "../../source";
import type { RunResult } from "../platform";
import type { Disk } from "./disk";
import { resolveImport } from "./resolve";

const DECLARATIONS = /\.d\.[cm]?ts$/;

const jiti = once(() => createJiti(__filename, { fsCache: false }));

/** CommonJS with the same line numbers. */
function compile(filename: string, source: string): string {
  const code = jiti().transform({ filename, source, ts: /tsx?$/.test(filename), retainLines: true, async: false });
  // jiti reports a syntax error as a module that exports it.
  const failure = /^exports\.__JITI_ERROR__ = (.*)$/s.exec(code)?.[1];
  if (!failure) return code;
  const { message, line } = JSON.parse(failure) as { message: string; line: number };
  throw Object.assign(new SyntaxError(message.trim()), { stack: `at ${filename}:${line}` });
}

/**
 * Runs the modules of users' derives. Node's own loader would keep them for good, and tell nobody which files they are.
 * Here each expansion runs them afresh, and depends on them as it does on the files of its types.
 */
export class ModuleRunner {
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly texts = new Map<string, string>();

  constructor(private readonly disk: Disk) {}

  run(specifier: string, importer: string): RunResult | undefined {
    const filename = this.locate(specifier, importer);
    if (!filename) return undefined;
    try {
      return { exports: this.evaluate(filename), texts: this.texts };
    } catch (error) {
      this.modules.clear();
      return { error, texts: this.texts };
    }
  }

  private locate(specifier: string, importer: string): string | undefined {
    const source = isInPackage(importer) ? undefined : resolveImport(this.disk, specifier, importer);
    if (source && !DECLARATIONS.test(source) && !isInPackage(source)) return source;
    // In a package, that is where the types are. Its script is found by Node's rules.
    const url = jiti().esmResolve(specifier, { parentURL: pathToFileURL(importer), try: true });
    return url?.startsWith("file:") ? this.disk.realPath(fileURLToPath(url)) : undefined;
  }

  private require(specifier: string, importer: string): unknown {
    if (specifier === `${PACKAGE}/define`) return define;
    const native = createRequire(importer);
    const filename = isBuiltin(specifier) ? undefined : this.locate(specifier, importer);
    if (!filename) return native(specifier);
    if (specifier.startsWith(".") || !isInPackage(filename)) return this.evaluate(filename);
    // A library may be large, so it is left to Node, unless this version cannot `require` it.
    this.disk.read(filename);
    try {
      return native(filename);
    } catch {
      return this.evaluate(filename);
    }
  }

  private evaluate(filename: string): unknown {
    const known = this.modules.get(filename);
    if (known) return known.exports;
    const contents = this.disk.read(filename);
    if (!contents) throw new Error(`${filename} cannot be read.`);
    const module = { exports: filename.endsWith(".json") ? (JSON.parse(contents.text.trim()) as unknown) : {} };
    this.modules.set(filename, module);
    if (filename.endsWith(".json")) return module.exports;

    this.texts.set(filename, contents.text);
    const code = (contents.commonJs ??= compile(filename, contents.text));
    const require = Object.assign((name: string) => this.require(name, filename), {
      resolve: createRequire(filename).resolve,
    });
    const scope = { module, exports: module.exports, require, __filename: filename, __dirname: path.dirname(filename) };
    vm.compileFunction(code, Object.keys(scope), { filename }).apply(module.exports, Object.values(scope));
    return module.exports;
  }
}
