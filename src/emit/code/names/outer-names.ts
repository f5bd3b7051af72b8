import { closest, fail, listed, messages } from "../../../diagnostics";
import { GLOBAL_VALUES } from "../../../types";
import type { Scope } from "../../../syntax/reader/scopes";
import type { Site } from "../../../syntax/sites/site";
import { contains, rangeOf, type Span } from "../../../source";
import type { Expansion } from "../expansion";

function encloses({ block }: Scope, offset: number): boolean {
  return block.type === "Program" || contains(rangeOf(block), offset);
}

function adviceFor(name: string, site: Site, fields: string[]): string {
  const variables = site.path.scope.chain.flatMap(({ bindings }) => [...bindings.keys()]);
  const nearest = closest(name, fields) ?? closest(name, variables);
  if (nearest) return `Write \`${nearest}\`.`;
  const declare = `declare \`${name}\`, or write \`globalThis.${name}\` for a global`;
  return fields.length ? `Use one of ${listed(fields)}, ${declare}.` : `Pass it as an argument, ${declare}.`;
}

/**
 * Makes sure that a name written at `span` means the same in the code generated for `site`. A variable that hides it
 * there is renamed.
 */
export function resolveOuter(
  { module, model, output }: Expansion,
  site: Site,
  name: string,
  span: Span,
  fields = (): string[] => [],
): void {
  const declaration = module.syntaxIndex.declarations.find("value", [name], span.start);
  if (declaration?.import?.typeOnly) fail(span, messages.typeOnlyName(name));
  const scopes = site.path.scope.chain.filter(({ bindings }) => bindings.has(name));
  const own = scopes.find((scope) => encloses(scope, span.start));
  const isMacro = own && module.importsMacro(own.bindings.get(name)!.path);
  if (isMacro && !model.derives.get(name)?.isGlobal) fail(span, messages.strayReference(name));
  const isVisible = declaration && contains(declaration.scope, site.span.start);
  const isNamespace = (): boolean => module.namespaces().some((each) => each.name === name);
  if (own || isVisible || GLOBAL_VALUES.has(name) || isNamespace()) {
    for (const scope of scopes.slice(0, own && scopes.indexOf(own))) output.shadowing.add(scope.bindings.get(name)!);
  } else if (!scopes.some((scope) => encloses(scope, output.placementOf(site).statement.start ?? site.span.start))) {
    fail(span, messages.unknownName(name, adviceFor(name, site, fields())));
  }
}
