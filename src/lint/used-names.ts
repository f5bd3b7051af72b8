import * as t from "@babel/types";
import { rootName, selectorsOf } from "../syntax/attributes";
import type { Format, FormatCall, Settings, Snippet, WrittenType } from "../syntax/attributes";
import { unique } from "../collections";
import { unlessProblem } from "../diagnostics";
import type { Plan } from "../emit/output/rewrite";
import { pathOf } from "../syntax/reader/ast";
import type { Span } from "../source";
import { lintRulesOf } from "./rules";

export interface Use {
  name: string;
  span: Span;
}

function typeNamesIn({ node, span }: Snippet | WrittenType): Use[] {
  const uses: Use[] = [];
  t.traverseFast(node, (each) => {
    const head = t.isTSTypeReference(each) ? each.typeName : t.isTSTypeQuery(each) ? each.exprName : undefined;
    const name = head && pathOf(head)?.[0];
    if (name) uses.push({ name, span: span.file.spanOf(each) });
  });
  return uses;
}

function namesIn(written: Snippet | WrittenType): Use[] {
  const references = "references" in written ? written.references.filter(({ dotted }) => !dotted) : [];
  return [...references, ...typeNamesIn(written)];
}

function namesInFormat(format: Format): Use[] {
  return selectorsOf(format).flatMap((selector) => {
    const name = rootName(selector);
    return name ? { name, span: selector.span } : [];
  });
}

function callsIn({ layout, fallback, alt }: Settings): FormatCall[] {
  return [layout?.kind === "format" ? layout.call : [], fallback ?? [], alt ?? []].flat();
}

/** The expressions and types of an attribute, outside its formats. */
function valuesIn({ layout, expression, owners = [], types = [], bounds = [] }: Settings): (Snippet | WrittenType)[] {
  const callee = layout?.kind === "function" ? [layout.callee] : [];
  return [...callee, ...(expression ? [expression] : []), ...owners, ...types, ...bounds.map(({ type }) => type)];
}

/**
 * The variables and types that the attributes and `format()` strings of a file name. A format that no code was written
 * for, because of an error say, is not known to mean a field by any name, so all of its names count.
 */
export function usedNames(plan: Plan): Use[] {
  const { expansion } = plan;
  const { model, module, output } = expansion;
  const resolved = new Set(expansion.bindings.formats.map(({ call }) => call));
  const inCode = output.symbols.entries.flatMap((entry) => {
    if (entry.kind !== "snippet") return [];
    const variables = entry.snippet.references.filter(({ node }) => !entry.replaced.includes(node));
    return [...variables, ...typeNamesIn(entry.snippet)];
  });
  const readers = unique(lintRulesOf(plan).listed.flatMap(({ codeIn }) => codeIn ?? []));
  const inComments = model.attributeStore.all.flatMap((attributes) => {
    const settings = attributes.settings.map(([, each]) => each);
    const unresolved = settings.flatMap(callsIn).filter((call) => !resolved.has(call));
    const args = unresolved.flatMap((call) => call.args.map(({ value }) => value));
    const interpreted = readers.flatMap((codeIn) => unlessProblem(() => codeIn(attributes)) ?? []);
    const values = [...settings.flatMap(valuesIn), ...args, ...interpreted];
    return [...values.flatMap(namesIn), ...unresolved.flatMap(({ format }) => namesInFormat(format))];
  });
  // A format may be bound and never written, and an imported `format` that only an argument calls is gone from the code.
  const inFormats = expansion.bindings.expressions.flatMap(({ snippet, meanings, inner }) =>
    snippet.references.filter(({ node }) => inner.has(node) || !meanings.get(node)),
  );
  return [...inCode, ...inComments, ...inFormats].filter(({ span }) => span.file === module.source);
}
