import type * as t from "@babel/types";
import type { Path } from "../reader/path";
import type { Span } from "../../source";

/** One name in a derive list. */
export interface Listed {
  /** Until a user's derive is loaded this is its origin, such as `"./table".Table`, which no built-in derive is called. */
  name: string;
  /** Where a derive that a user wrote is imported from. `path` leads to it from that module's exports. */
  origin?: { from: string; path: string[]; statement: t.ImportDeclaration };
  typeArguments: t.TSType[];
  span: Span;
}

interface SiteBase {
  /** The whole macro expression. */
  path: Path;
  span: Span;
  /** Its attributes may use the variables around it, as those of a class expression or a type written in place may. */
  usesLocals: boolean;
}

export interface CompanionSite extends SiteBase {
  kind: "companion";
  derives: Listed[];
  target: { type: t.TSType; second?: t.TSType } | { value: t.Node };
  /** The members that are destructured or read from the call at once, if it is used for nothing else. */
  usedMembers?: { name: string; span: Span }[];
  /** The variable it is stored in. */
  variable?: t.Identifier;
}

export interface ClassSite extends SiteBase {
  kind: "class";
  derives: Listed[];
  node: t.Class;
  decorator?: t.Decorator;
  /** The argument of `.base(Parent)`. */
  parent?: t.Expression;
}

export interface FormatSite extends SiteBase {
  kind: "format";
  literal: t.StringLiteral | t.TemplateLiteral;
  args: t.Expression[];
}

export type DeriveSite = CompanionSite | ClassSite;
export type Site = DeriveSite | FormatSite;

/** Whether a call lists one of these derives. */
export function lists(site: DeriveSite | undefined, ...derives: string[]): boolean {
  return site?.derives.some(({ name }) => derives.includes(name)) ?? false;
}
