import * as t from "@babel/types";
import type { Snippet } from "../../syntax/attributes";
import type { Meaning } from "../../format/template";
import type { Bindings, BoundCall, BoundExpression } from "../../format/bindings";
import { GLOBAL_VALUES, isNullish, leavesOf, primitiveOf } from "../../types";
import type { Source, Span } from "../../source";
import { printed, type Instrumenter, type Piece, type Pieces } from "./instrumented";
import { SELF } from "../../derives/shared/lint";
import { fieldIn, type InsertionPoint } from "./insertion-points";

const ANYTHING = "(null as any)";

/** Declarations that give each variable in a snippet from another file a type, since here it may have another name. */
export function foreignNames({ references, span }: Snippet, source: Source): [name: string, value: string][] {
  const variables =
    span.file === source ? [] : references.filter(({ name }) => !GLOBAL_VALUES.has(name) && name !== "this");
  return variables.map(({ name }) => [name, ANYTHING]);
}

export function declarations(values: Iterable<[name: string, value: string]>): string {
  return [...new Map(values)].map(([name, value]) => `const ${name} = ${value};\n`).join("");
}

function valueOf(point: InsertionPoint, meaning: Meaning): string {
  if (Array.isArray(meaning)) return '("" as string)';
  const { field, isSelf, type } = meaning;
  if (isSelf) return SELF;
  if (!field) return type.kind === "primitive" ? `(null as any as ${primitiveOf(type)})` : ANYTHING;
  // Under `opt`, a field's format sees it only where it is there.
  const isPresent = leavesOf(field.type).some(isNullish) && !leavesOf(type).some(isNullish);
  return fieldIn(point, field) + (isPresent ? "!" : "");
}

/** Passes an expression to a function that wants a number, if its placeholder does. */
function used(expression: Piece, { file, start, end }: Span, { numeric }: Bindings): Pieces {
  const use = numeric.find(({ span }) => span.file === file && span.start === start && span.end === end);
  // An object may derive the format, and an absent value prints as it is.
  const wanted = use?.isCount ? "number | bigint | undefined" : "number | bigint | object | null | undefined";
  return use ? [`((value: ${wanted}) => 0)(`, expression, ")"] : ["void (", expression, ")"];
}

/** Statements that evaluate an argument or chain of an attribute's format, with its names declared. */
export function expressionCheck(point: InsertionPoint, outermost: BoundExpression, bindings: Bindings): Pieces {
  const { snippet, site } = outermost;
  const names = new Map(foreignNames(snippet, site.span.file));
  const replacements = new Map<t.Node, t.Node>();
  function resolve({ meanings, inner }: BoundExpression): void {
    for (const [node, meaning] of meanings) {
      const parts = inner.get(node);
      if (parts) {
        parts.forEach(resolve);
        const list = t.arrayExpression(parts.map((part) => part.snippet.node));
        replacements.set(node, t.callExpression(t.memberExpression(list, t.identifier("join")), []));
      } else if (t.isThisExpression(node)) replacements.set(node, t.identifier(SELF));
      else if (meaning && t.isIdentifier(node) && !(names.has(node.name) && snippet.locals.has(node.name)))
        names.set(node.name, valueOf(point, meaning));
    }
  }
  resolve(outermost);
  return [
    `{\n${declarations(names)}`,
    ...used(printed(snippet.node, snippet.span, replacements), snippet.span, bindings),
    ";\n}\n",
  ];
}

/** What a `format()` string names is passed as further arguments, where the types are narrowed as at the call. */
export function checkCall(output: Instrumenter, { site, captured }: BoundCall, bindings: Bindings): void {
  const { file } = site.span;
  for (const node of site.args) output.watch(file.spanOf(node));
  const named = captured.map(({ node, span, references }) => {
    const numbered = references.filter(({ dotted, name }) => dotted && site.args[Number(name)]);
    const replacements = new Map(numbered.map((each) => [each.node, site.args[Number(each.name)]!]));
    return used(printed(node, span, replacements), span, bindings);
  });
  const numeric = site.args
    .filter((node) => bindings.numeric.some(({ span }) => span.file === file && span.start === node.start))
    .map((node) => used(printed(node, file.spanOf(node)), file.spanOf(node), bindings));
  for (const pieces of [...named, ...numeric]) output.insert(site.literal.end!, [", ", ...pieces]);
}
