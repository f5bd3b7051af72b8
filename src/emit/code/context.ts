import type { Problems } from "../../diagnostics/problems";
import type { Snippet } from "../../syntax/attributes/snippet";
import type { Site } from "../../syntax/sites/site";
import type { Declaration } from "../../syntax/reader/declarations";
import type { Types } from "../../types";

/** What a derive checks a type with, on behalf of one call site. It cannot write code. */
export interface DeriveContext {
  readonly site: Site;
  readonly types: Types;
  readonly problems: Problems;
  /** Only then are the members typed, and so must agree with `api/typings`. */
  readonly isTypeScript: boolean;
  /** Whether generated code can name a declaration: it is in this file, or imported as a value. */
  canName(declaration: Declaration): boolean;
  /** Whether the file declares a variable of this name, in any scope. */
  declaresVariable(name: string): boolean;
  /** Whether generated code can name all that an expression in an attribute does. */
  isInScope(snippet: Snippet): boolean;
}
