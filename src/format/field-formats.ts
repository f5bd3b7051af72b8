import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { describe } from "../model/relate";
import type { Field } from "../model/shape";
import { isNullish } from "../model/type";
import { leavesOf } from "../model/unfold";
import { bindAttribute, operandOf } from "./bind";
import type { Scope } from "./scope";
import { PLAIN, type Template } from "./template";
import { heeded } from "./transcript";

/** What a field's own `@display(…)` makes of it, if it has one that applies here. */
export function fieldTemplate(outer: Scope, field: Field): Template | undefined {
  const { layout, options } = (outer.appliesFormatOf(field) && field.notes.get("display")) || {};
  const opt = options?.get("opt");
  const call = layout?.kind === "format" ? layout.call : undefined;
  if (!call && !opt) return undefined;
  if (opt) heeded.add(opt);
  const scope = outer.inFormatOf(field);
  const inner = call ? bindAttribute(scope, call) : [{ operand: scope.field(field), spec: PLAIN }];
  const mayBeAbsent = leavesOf(field.type).some(
    (leaf) => isNullish(leaf) || leaf.kind === "unknown" || leaf.kind === "with",
  );
  if (opt && !mayBeAbsent)
    fail(opt, messages.wrongFormatType("`opt`", describe(field.type), "Make the field optional, or remove `opt`."));
  const text = operandOf(outer.writer, inner, field.span);
  const code = opt ? `(${outer.field(field).code} == null ? "" : ${text.code})` : text.code;
  return [{ operand: { ...text, code }, spec: PLAIN, inner, formatOf: field, omitsAbsent: Boolean(opt) }];
}
