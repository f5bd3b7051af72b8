// Binds one format that is written in an attribute: its arguments, and the formats of the fields that it prints.
import { remember } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { Span } from "../../source";
import { mentions, rootName, selectorsOf } from "../../syntax/attributes";
import type { FormatCall, Layout, Reference, Selector, Spec } from "../../syntax/attributes";
import { describe, isNullish, leavesOf, presentPart, type Field } from "../../types";
import { parseSelector } from "../parse";
import { onlyPads, PLAIN, stringOperand, withoutPadding } from "../template";
import type { Flags, Meaning, Operand, Slot, Template } from "../template";
import { bindExpression } from "./expression";
import { bindFormat } from "./placeholders";
import { isNumeric } from "./printers";
import type { Scope } from "./scope";

/** Resolves the selectors of one format: to its arguments first, and then to the names in scope. */
class Resolver {
  /** The arguments that are used twice, and so must be evaluated beforehand. */
  readonly repeated = new Map<number, Operand>();
  private readonly args = new Map<number, Meaning>();
  /** By the selector of the value. That of a width or precision is not among them. */
  private readonly specs = new Map<Selector, Spec<unknown>>();

  constructor(
    private readonly scope: Scope,
    private readonly call: FormatCall,
    private readonly numbersArguments: boolean,
  ) {
    for (const piece of call.format.pieces) if (typeof piece !== "string") this.specs.set(piece.selector, piece.spec);
  }

  resolve(selector: Selector): Meaning {
    const { scope } = this;
    const { span } = selector;
    if (selector.kind === "chain")
      return bindExpression(scope, parseSelector(selector), (each) => this.named(each, span));
    const own = selector.kind === "next" && this.call.args.length === 0 && scope.formattedField(span);
    if (own) return own;
    const index = this.indexOf(selector);
    if (index >= 0) return this.argument(index, span);
    const found =
      selector.kind === "name"
        ? (scope.named(selector.name, span) ?? bindExpression(scope, parseSelector(selector)))
        : scope.fieldAt(selector.index, span);
    const field = Array.isArray(found) ? undefined : found.field;
    const spec = this.specs.get(selector);
    return (field && spec && scope.settingsOf(field)?.layout && onlyPads(spec) && fieldTemplate(scope, field)) || found;
  }

  /** Which argument a selector stands for, or -1. */
  private indexOf(selector: Selector): number {
    const { args } = this.call;
    if (selector.kind === "name" || selector.kind === "chain")
      return args.findIndex(({ name }) => name === rootName(selector));
    const isCount = !this.specs.has(selector) && selector.index < args.length;
    return selector.kind === "next" || this.numbersArguments || isCount ? selector.index : -1;
  }

  /** The argument that a name in a chain stands for, if it is one. */
  private named({ name, dotted }: Reference, span: Span): Meaning | undefined {
    if (dotted) return this.numbersArguments && /^\d/.test(name) ? this.argument(Number(name), span) : undefined;
    const index = this.call.args.findIndex((each) => each.name === name);
    return index >= 0 ? this.argument(index, span) : undefined;
  }

  private argument(index: number, span: Span): Meaning {
    const { args, format } = this.call;
    const { value } = args[index] ?? fail(span, messages.missingArgument(args.length));
    return remember(this.args, index, () => {
      const found = bindExpression(this.scope, value);
      if (Array.isArray(found) || value.node.type === "Identifier") return found;
      if (selectorsOf(format).filter((selector) => this.indexOf(selector) === index).length < 2) return found;
      this.repeated.set(index, found);
      return { ...found, origin: { kind: "argument", index } };
    });
  }
}

/** `{0}` is a field, unless the format `numbersArguments` as `format(…)` does. */
export function bindAttribute(scope: Scope, call: FormatCall, numbersArguments = false): Template {
  const resolver = new Resolver(scope, call, numbersArguments);
  const { context, shape, variant, attribute, bindings } = scope;
  const written = bindFormat(scope, call.format, (selector) => resolver.resolve(selector));
  bindings.formats.push({ site: context.site, shape, variant, attribute, call, template: written, numbersArguments });
  const template = written.map((piece) => (typeof piece === "string" ? piece : withAbsentOmitted(scope, piece)));
  if (resolver.repeated.size === 0) return template;
  const operand = stringOperand({ kind: "text", template, args: resolver.repeated }, call.format.span);
  return [{ operand, spec: PLAIN }];
}

/** What a field's own format or `opt` makes of it, if it has one that applies here. */
export function fieldTemplate(outer: Scope, field: Field): Template | undefined {
  const { layout, options } = outer.settingsOf(field) ?? {};
  if (layout?.kind !== "format" && !options?.has("opt")) return undefined;
  const scope = outer.inFormatOf(field);
  const inner =
    layout?.kind === "format" ? bindAttribute(scope, layout.call) : [{ operand: scope.field(field), spec: PLAIN }];
  return [fieldSlot(outer, field, inner)];
}

/** A slot that prints `inner` for a field, and under `opt` nothing where the field is absent. */
function fieldSlot(scope: Scope, field: Field, inner: Template): Slot {
  const opt = scope.settingsOf(field)?.options.get("opt");
  if (opt) {
    scope.bindings.usedOptions.add(opt);
    if (!leavesOf(field.type).some((leaf) => isNullish(leaf) || leaf.kind === "unknown" || leaf.kind === "with"))
      fail(opt, messages.wrongFormatType("`opt`", describe(field.type), "Make the field optional, or remove `opt`."));
  }
  const operand = stringOperand({ kind: "text", template: inner, unlessAbsent: opt && scope.field(field) }, field.span);
  return { operand, spec: PLAIN, inner, formatOf: field, omitsAbsent: Boolean(opt) };
}

/** Applies `opt`. Padding goes around what is left out, so that a column keeps its width. Zeros belong to the value. */
function withAbsentOmitted(scope: Scope, slot: Slot): Slot {
  const { field, span } = slot.operand;
  if (!field || !scope.settingsOf(field)?.options.has("opt")) return slot;
  const { spec } = slot;
  const operand = scope.inFormatOf(field).field(field, span);
  if (!spec.width || spec.zero) return fieldSlot(scope, field, [{ operand, spec }]);
  const unpadded = fieldSlot(scope, field, [{ operand, spec: withoutPadding(spec) }]);
  const align = spec.align ?? (isNumeric(presentPart(field.type)) ? ">" : "<");
  const padding: Flags = { type: "", width: spec.width, fill: spec.fill, align };
  return { operand: unpadded.operand, spec: padding, inner: [unpadded] };
}

/** Whether a union's layout serves the variants that have none, as against wrapping the text of each. */
export function isDefault(layout: Layout | undefined): boolean {
  return layout !== undefined && !(layout.kind === "format" && isWrapper(layout.call));
}

export function isWrapper(call: FormatCall): boolean {
  return mentions(call, "_variant");
}
