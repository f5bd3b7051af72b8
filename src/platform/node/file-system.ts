import path from "node:path";
import { SCRIPT, type Source } from "../../source";
import type { Compilation } from "../../types/from-checker/compiler";
import type { Contents, FileSystem, Inputs, RunResult, Tentative } from "../platform";
import type { ModuleRunner } from "./run-module";
import { Disk } from "./disk";
import { Program } from "./program";
import { resolveImport } from "./resolve";
import { typescriptFor } from "./typescript/load";
import { compile } from "./typescript/session";

export class NodeFileSystem implements FileSystem {
  readonly disk: Disk;
  private runner?: ModuleRunner;
  private readonly program: Program;

  constructor(
    private readonly source: Source,
    inputs: Inputs,
  ) {
    this.disk = new Disk(source, inputs);
    this.program = new Program(this.disk);
  }

  get main(): string {
    return this.disk.main;
  }

  /** TypeScript accepts only the names of scripts, which a Vue or Svelte file does not have. */
  get checkedName(): string {
    return SCRIPT.test(this.main) ? this.main : `${this.main}.${this.source.isTypeScript ? "ts" : "js"}`;
  }

  realPath(filename: string): string {
    return this.disk.realPath(path.resolve(filename));
  }

  read(filename: string): Contents | undefined {
    return this.disk.read(filename);
  }

  resolve(specifier: string, importer: string): string | undefined {
    return resolveImport(this.disk, specifier, importer);
  }

  ambientFiles(): string[] {
    return this.program.ambientFiles();
  }

  augmenters(filename: string): string[] {
    return this.program.augmenters(filename);
  }

  run(specifier: string, importer: string): RunResult | undefined {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few files list a user's derive
    this.runner ??= new (require("./run-module") as typeof import("./run-module")).ModuleRunner(this.disk);
    return this.runner.run(specifier, importer);
  }

  tentatively<T>(work: () => T): Tentative<T> {
    const result = this.disk.prove(work);
    return { value: result.value, commit: () => this.disk.relyOn(result) };
  }

  compile(): Compilation | string {
    const typescript = typescriptFor(this.disk);
    if (typeof typescript === "string") return typescript;
    return compile(typescript, this.disk, this.program, { filename: this.checkedName, text: this.source.text });
  }
}
