import { PACKAGE } from "../../source";

interface Compilation {
  errors: Error[];
  warnings: Error[];
}

interface Compiler {
  options: { name?: string };
  hooks: { afterCompile: { tap(name: string, listener: (compilation: Compilation) => void): void } };
}

const OURS = /\[DM\d+\]/;

function withoutRepeats(problems: Error[], earlier: string[] = []): Error[] {
  const seen = new Set(earlier);
  return problems.filter(({ message }) => !OURS.test(message) || (!seen.has(message) && seen.add(message)));
}

/** A webpack plugin. Next.js builds a file once for each layer of each compiler, and would print its problems as often. */
export class DropRepeatedProblems {
  /** The warnings that each compiler printed last. */
  private readonly printed = new Map<string | undefined, string[]>();

  apply({ options: { name }, hooks }: Compiler): void {
    hooks.afterCompile.tap(PACKAGE, (compilation) => {
      this.printed.delete(name);
      // A compiler must fail on its own errors, whatever the others have said.
      compilation.errors = withoutRepeats(compilation.errors);
      compilation.warnings = withoutRepeats(compilation.warnings, [...this.printed.values()].flat());
      const messages = compilation.warnings.map(({ message }) => message);
      this.printed.set(name, messages);
    });
  }
}
