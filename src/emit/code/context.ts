import type { Problems } from "../../diagnostics/problems";
import type { Site } from "../../syntax/sites/site";
import type { Types } from "../../types/inputs/types";

/** What a derive checks a type with, on behalf of one call site. It cannot write code. */
export interface DeriveContext {
  readonly site: Site;
  readonly types: Types;
  readonly problems: Problems;
  /** Only then are the members typed, and so must agree with `api/typings`. */
  readonly isTypeScript: boolean;
}
