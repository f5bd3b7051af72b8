// Binds a call of `format` in the program, where a name is a variable and a number is an argument.
import * as t from "@babel/types";
import { fail, messages, unlessProblem } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import type { Span } from "../../source";
import type { Selector, Snippet } from "../../syntax/attributes";
import type { FormatSite } from "../../syntax";
import { primitiveOf, UNKNOWN, type Type } from "../../types";
import { parseSelector, parseSiteFormat } from "../parse";
import { hasFixedCounts, slotsOf, type Operand, type Origin, type Slot, type Template } from "../template";
import { bindFormat } from "./placeholders";
import { printerOf } from "./printers";
import { isAnnotatedElsewhere, tracedType } from "./targets";

function typeOf(context: DeriveContext, node: t.Node): Type {
  const { variables } = context.types;
  const plain = variables.typeOf(node, context.site.path);
  const type = plain === UNKNOWN ? tracedType(context, node, variables.tracedAt(context.site.path)) : plain;
  // An argument has nowhere to put `@with`, and narrowing may have ruled out members of a union written in place.
  const isMixed = type.kind === "union" && type.alternatives.every((each) => each.type.kind === "primitive");
  return (type.kind === "unknown" && !isAnnotatedElsewhere(context, type)) || isMixed ? UNKNOWN : type;
}

const isInert = (node: t.Node): boolean => t.isIdentifier(node) || (t.isLiteral(node) && !t.isTemplateLiteral(node));

/** Whether the code for a slot has its width and precision once each, where those are known only at run time. */
function usesCountsOnce(context: DeriveContext, { operand, spec }: Slot): boolean {
  if (hasFixedCounts(spec)) return true;
  const printer = unlessProblem(() => printerOf(context, operand, spec));
  // Each member of a union would repeat them, and so may each number inside an object under `{:0width$?}`.
  if (printer?.by === "members" || (spec.zero && spec.type.endsWith("?"))) return false;
  // Most other values have no use for a precision.
  const isRounded = /^[eE]?$/.test(spec.type) && /^(number|string)$/.test(primitiveOf(operand.type) ?? "");
  return (
    typeof spec.precision !== "object" ||
    (operand.type === UNKNOWN && spec.type === "") ||
    (isRounded && printer?.by !== "format")
  );
}

/** Whether each argument is still evaluated once and in order, if it stands where it is used. */
function canInline(args: readonly t.Node[], used: readonly number[], captures: number): boolean {
  const haveNoEffects = args.every(
    (node) => isInert(node) || (t.isMemberExpression(node) && !node.computed && isInert(node.object)),
  );
  const isInOrder = used.every((index, position) => index === position || isInert(args[index]!));
  return used.length === args.length && (used.length + captures === 1 || haveNoEffects) && isInOrder;
}

/** `passed` are the arguments that must be evaluated before the text: none, or all. */
export function bindCall(context: DeriveContext, site: FormatSite): { template: Template; passed: t.Node[] } {
  const { file } = site.span;
  const format = parseSiteFormat(site);
  const origins = site.args.map((_, index): Origin & { kind: "argument" } => ({ kind: "argument", index }));
  const used: number[] = [];
  const captured: Snippet[] = [];

  function argument(index: number, span: Span): Operand {
    const node = site.args[index] ?? fail(span, messages.missingArgument(site.args.length));
    used.push(index);
    return { origin: origins[index]!, type: typeOf(context, node), span: file.spanOf(node) };
  }

  function resolve(selector: Selector): Operand {
    if ("index" in selector) return argument(selector.index, selector.span);
    const snippet = parseSelector(selector);
    const operands = new Map<t.Node, Operand>();
    for (const reference of snippet.references) {
      const { node, name, dotted, span } = reference;
      if (name === "this") operands.set(node, { origin: { kind: "this" }, type: UNKNOWN, span });
      else if (!dotted) context.checkVariable(reference);
      else if (/^\d+$/.test(name)) operands.set(node, argument(Number(name), selector.span));
      else fail(span, messages.unknownName(`#${name}`, `Pass \`this.#${name}\` as an argument.`));
    }
    captured.push(snippet);
    return {
      origin: { kind: "expression", snippet, operands },
      type: typeOf(context, snippet.node),
      span: snippet.span,
    };
  }

  context.bindings.calls.push({ site, captured, typeOfName: context.types.variables.declaredAt(site.path) });
  const template = bindFormat(context, format, resolve);
  const unused = site.args.find((_, index) => !used.includes(index));
  if (unused) context.problems.report(file.spanOf(unused), messages.unusedArgument(false));
  const isInlined =
    canInline(site.args, used, captured.length) && slotsOf(template).every((slot) => usesCountsOnce(context, slot));
  if (!isInlined) return { template, passed: site.args };
  for (const origin of origins) origin.inlined = site.args[origin.index];
  return { template, passed: [] };
}
