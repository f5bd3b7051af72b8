import type { Problems } from "../../diagnostics/problems";
import type { Bindings } from "../../format/bindings";
import type { Reference, Snippet } from "../../syntax/attributes";
import type { Site } from "../../syntax/sites/site";
import type { Declaration } from "../../syntax/reader/declarations";
import type { DeriveRegistry, Types } from "../../types";

/** What a derive checks a type with, on behalf of one call site. It cannot write code. */
export interface DeriveContext {
  readonly site: Site;
  readonly types: Types;
  readonly problems: Problems;
  /** Only then are the members typed, and so must agree with `api/typings`. */
  readonly isTypeScript: boolean;
  /** The derives that this file may list. */
  readonly derives: DeriveRegistry;
  /** The formats that have been bound in this file. */
  readonly bindings: Bindings;
  /** Whether a name, at the call, is one that the file imports from the macro. */
  isMacroImport(name: string): boolean;
  isMacroSpecifier(specifier: string): boolean;
  /** Reports a variable in an attribute that is not in scope. `fields` gives the names to suggest in its place. */
  checkVariable(reference: Reference, fields?: () => string[]): void;
  /** Whether generated code can name a declaration: it is in this file, or imported as a value. */
  canName(declaration: Declaration): boolean;
  /** Whether the file declares a variable of this name, in any scope. */
  declaresVariable(name: string): boolean;
  /** Whether generated code can name all that an expression in an attribute does. */
  isInScope(snippet: Snippet): boolean;
}
