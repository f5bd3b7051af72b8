import { js } from "../code";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { presentPart } from "../types/expressions/expression-type";
import { describe } from "../types/model/relate";
import type { Field } from "../types/shapes/shape";
import { isNullish } from "../types/model/type";
import { leavesOf } from "../types/model/unfold";
import type { Span } from "../source";
import { bindAttribute, asOperand } from "./bind";
import { isNumeric } from "./numbers";
import type { Scope } from "./scope";
import { onlyPads, PLAIN, withoutPadding, type Flags, type Slot, type Template } from "./template";

function optOf(scope: Scope, field: Field): Span | undefined {
  return scope.appliesFormatOf(field) ? field.attributes.option("display", "opt") : undefined;
}

/** A slot that prints `inner` for a field, and under `opt` nothing where the field is absent. */
function ownSlot(outer: Scope, field: Field, inner: Template): Slot {
  const opt = optOf(outer, field);
  if (opt) outer.bindings.usedOptions.add(opt);
  const mayBeAbsent = leavesOf(field.type).some(
    (leaf) => isNullish(leaf) || leaf.kind === "unknown" || leaf.kind === "with",
  );
  if (opt && !mayBeAbsent)
    fail(opt, messages.wrongFormatType("`opt`", describe(field.type), "Make the field optional, or remove `opt`."));
  const text = asOperand(outer.writer, inner, field.span);
  const code = opt ? js`(${outer.field(field).code} == null ? "" : ${text.code})` : text.code;
  return { operand: { ...text, code }, spec: PLAIN, inner, formatOf: field, omitsAbsent: Boolean(opt) };
}

/** What a field's own `@display(…)` makes of it, if it has one that applies here. */
export function fieldTemplate(outer: Scope, field: Field): Template | undefined {
  const layout = outer.appliesFormatOf(field) ? field.attributes.get("display")?.layout : undefined;
  const call = layout?.kind === "format" ? layout.call : undefined;
  if (!call && !optOf(outer, field)) return undefined;
  const scope = outer.inFormatOf(field);
  return [ownSlot(outer, field, call ? bindAttribute(scope, call) : [{ operand: scope.field(field), spec: PLAIN }])];
}

/** Padding goes around what is left out, so that a column keeps its width. Zeros belong to the value. */
function optionalSlot(scope: Scope, field: Field, span: Span, spec: Flags): Slot {
  const { width, fill, zero } = spec;
  const isPadded = width && !zero;
  const operand = scope.inFormatOf(field).field(field, span);
  const own = ownSlot(scope, field, [{ operand, spec: isPadded ? withoutPadding(spec) : spec }]);
  if (!isPadded) return own;
  const align = spec.align ?? (isNumeric(presentPart(field.type)) ? ">" : "<");
  return { operand: own.operand, spec: { type: "", width, fill, align }, inner: [own] };
}

/** The field, if all that a slot does is pad one that has `opt` and no format. */
function paddedField({ inner, formatOf }: Slot): Field | undefined {
  const [first, second] = formatOf ? [] : (inner ?? []);
  const field = typeof first === "object" && second === undefined ? first.formatOf : undefined;
  return field?.attributes.get("display")?.layout ? undefined : field;
}

/** Makes `opt` hold for each placeholder that prints such a field, whatever its spec. */
export function withAbsentOmitted(scope: Scope, template: Template): Template {
  return template.map((piece) => {
    if (typeof piece === "string") return piece;
    const field = piece.operand.field ?? (onlyPads(piece.spec) ? paddedField(piece) : undefined);
    return field && optOf(scope, field) ? optionalSlot(scope, field, piece.operand.span, piece.spec) : piece;
  });
}
