import { unlessProblem, type Problems } from "../../diagnostics";
import type { Bindings } from "../../format/bindings";
import type { Reference, Snippet } from "../../syntax/attributes";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Site } from "../../syntax/sites/site";
import type { DeriveRegistry, Types } from "../../types";
import type { DeriveGenerator, Expansion } from "./expansion";
import { importPathTo } from "./names/imported-names";
import { UserNames } from "./names/user-names";

/** What a derive checks a type with, on behalf of one call site. It cannot write code: a `Writer` does that. */
export class DeriveContext {
  /** Derives may not use `expansion` itself. A lint rule holds them to that. */
  constructor(
    readonly expansion: Expansion,
    readonly site: Site,
  ) {}

  get types(): Types {
    return this.expansion.model.types;
  }

  get problems(): Problems {
    return this.expansion.problems;
  }

  /** The formats that have been bound in this file. */
  get bindings(): Bindings {
    return this.expansion.bindings;
  }

  /** The derives that this file may list. */
  get derives(): DeriveRegistry<DeriveGenerator> {
    return this.expansion.model.derives;
  }

  /** Only then are the members typed, and so must agree with `api/typings`. */
  get isTypeScript(): boolean {
    return this.expansion.module.source.isTypeScript;
  }

  /** Whether the file declares a variable of this name, in any scope. */
  declaresVariable(name: string): boolean {
    return this.expansion.module.syntaxIndex.bound.has(name);
  }

  /** Whether a name, at the call, is one that the file imports from the macro. */
  isMacroImport(name: string): boolean {
    const binding = this.site.path.scope.getBinding(name);
    return binding !== undefined && this.expansion.module.importsMacro(binding.path);
  }

  isMacroSpecifier(specifier: string): boolean {
    return this.expansion.module.isMacro(specifier);
  }

  /** Reports a variable in an attribute that is not in scope. `fields` gives the names to suggest in its place. */
  checkVariable(reference: Reference, fields?: () => string[]): void {
    const { expansion, site } = this;
    if (reference.span.file === expansion.module.source) new UserNames(expansion, site).resolve(reference, fields);
  }

  /** Whether generated code can name all that an expression in an attribute does. */
  isInScope(snippet: Snippet): boolean {
    return unlessProblem(() => new UserNames(this.expansion, this.site).expression(snippet)) !== undefined;
  }

  /** Whether generated code can name a declaration: it is in this file, or imported as a value. */
  canName(declaration: Declaration): boolean {
    const { expansion } = this;
    return declaration.span.file === expansion.module.source || importPathTo(expansion, declaration) !== undefined;
  }
}
