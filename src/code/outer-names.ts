import type { NodePath } from "@babel/core";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { closest, listed } from "../diagnostics/suggest";
import { GLOBAL_VALUES } from "../model/globals";
import type { Site } from "../sites/site";
import { contains, rangeOf, type Span } from "../source";
import type { Expansion } from "./expansion";

type Scope = NodePath["scope"];

function scopesBinding(site: Site, name: string): Scope[] {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = site.path.scope; scope; scope = scope.parent) {
    if (scope.hasOwnBinding(name)) scopes.push(scope);
  }
  return scopes;
}

function encloses({ block }: Scope, offset: number): boolean {
  return block.type === "Program" || contains(rangeOf(block), offset);
}

function adviceFor(name: string, site: Site, fields: string[]): string {
  const nearest = closest(name, fields) ?? closest(name, Object.keys(site.path.scope.getAllBindings()));
  if (nearest) return `Write \`${nearest}\`.`;
  const declare = `declare \`${name}\`, or write \`globalThis.${name}\` for a global`;
  return fields.length ? `Use one of ${listed(fields)}, ${declare}.` : `Pass it as an argument, ${declare}.`;
}

/**
 * Makes sure that a name written at `span` means the same in the code generated for `site`. A variable that hides it
 * there is renamed.
 */
export function resolveOuter(
  { module, output }: Expansion,
  site: Site,
  name: string,
  span: Span,
  fields = (): string[] => [],
): void {
  const declaration = module.survey.declarations.find("value", [name], span.start);
  if (declaration?.import?.typeOnly) fail(span, messages.typeOnlyName(name));
  const scopes = scopesBinding(site, name);
  const own = scopes.find((scope) => encloses(scope, span.start));
  const isMacro = own && module.importsMacro(own.getOwnBinding(name)!.path);
  if (isMacro && name !== "Error") fail(span, messages.strayReference(name));
  const isVisible = declaration && contains(declaration.scope, site.span.start);
  const isNamespace = (): boolean => module.namespaces().some((each) => each.name === name);
  if (own || isVisible || GLOBAL_VALUES.has(name) || isNamespace()) {
    for (const scope of scopes.slice(0, own && scopes.indexOf(own))) output.hidden(scope, name);
  } else if (!scopes.some((scope) => encloses(scope, output.homeOf(site).statement.start ?? site.span.start))) {
    fail(span, messages.unknownName(name, adviceFor(name, site, fields())));
  }
}
