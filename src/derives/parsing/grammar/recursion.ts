// Which types a format leads to, and what follows if it leads back to itself.
import { LIMITS } from "../../../diagnostics";
import type { DeriveContext } from "../../../emit/code";
import { formatTargetOf, formatterOf, slotsOf, type Flags, type Slot, type Template } from "../../../format";
import type { Span } from "../../../source";
import { layersOf, partsOf, primitiveOf, unfold, type Target, type Type } from "../../../types";
import { refuseFormat, ruleOf, type Rule } from "./productions";

/** A pattern with more placeholders than this, counting those of nested types, is called through `$rule` and not inlined. */
const LARGEST_INLINED = 500;

/** The type whose format a value is read by. One that has no format or derive may still have `@from_str` options. */
export function parseTargetOf(context: DeriveContext, type: Type, spec: Flags, span: Span): Target | undefined {
  const printed = formatTargetOf(context, { type, span }, formatterOf(context, spec).name);
  if (printed || spec.type !== "") return printed;
  const derived = context.types.invocationFor(type, ["FromStr"]);
  if (derived || type.kind !== "named" || /unknown|function/.test(unfold(type).kind)) return derived;
  const shape = context.types.shapeOf(type, span);
  const hasOptions = shape.variants.flatMap(layersOf).some((attributes) => attributes.get("from_str"));
  return hasOptions && !shape.problem ? { shape } : undefined;
}

/** The rules that a placeholder uses: for its own type, or for the items or members of that. */
function rulesIn(context: DeriveContext, { operand, spec }: Slot): Rule[] {
  if (!(operand.field ?? operand.within) || spec.type.endsWith("?")) return [];
  const targetOf = (type: Type): Target | undefined => parseTargetOf(context, type, spec, operand.span);
  const rules: Rule[] = [];
  const reached = new Set([operand.type]);
  for (const declared of reached) {
    const type = context.types.follow(declared, "FromStr", operand.span);
    const [target, inner] = [targetOf(type), unfold(type)];
    if (target) rules.push(ruleOf(context, target.shape, formatterOf(context, spec).name));
    else if (inner.kind === "array") reached.add(inner.item);
    else if (inner.kind === "tuple") for (const member of inner.members) reached.add(member.type());
    else if (inner.kind === "union")
      for (const part of partsOf(type, (each) => targetOf(each) !== undefined))
        if (part.kind === "named" || !primitiveOf(part)) reached.add(part);
  }
  return rules;
}

/** It is infinite for a recursive rule. */
function inlinedSize(context: DeriveContext, rule: Rule, depth: number): number {
  if (depth > LIMITS.nesting.most) return Infinity;
  if (rule.inlinedSize === undefined) {
    rule.inlinedSize = Infinity;
    const slots = rule.productions.flatMap(({ template }) => slotsOf(template));
    const used = slots.flatMap((slot) => rulesIn(context, slot));
    rule.inlinedSize = used.reduce((total, inner) => total + inlinedSize(context, inner, depth + 1), slots.length);
  }
  return rule.inlinedSize;
}

export function canInline(context: DeriveContext, rule: Rule): boolean {
  return inlinedSize(context, rule, 0) <= LARGEST_INLINED;
}

function isNeverEmpty(piece: Template[number]): boolean {
  if (typeof piece === "string") return piece !== "";
  const { operand, spec, inner, omitsAbsent } = piece;
  if (inner) return !omitsAbsent && inner.some(isNeverEmpty);
  if (operand.field?.attributes.get("from_str")?.regex?.test("") === false) return true;
  return spec.type.endsWith("?") || /number|bigint|boolean/.test(primitiveOf(operand.type) ?? "");
}

/** The placeholders that may be reached before any text has been read. */
function leadingSlots(template: Template): Slot[] {
  const end = template.findIndex(isNeverEmpty);
  const leading = end < 0 ? template : template.slice(0, end + 1);
  return leading.flatMap((piece) => (typeof piece === "string" ? [] : piece.inner ? leadingSlots(piece.inner) : piece));
}

export function refuseLeftRecursion(context: DeriveContext, start: Rule): void {
  const fix = "Put fixed text before this placeholder, such as an opening bracket.";
  const reached = new Set([start]);
  for (const outer of reached) {
    outer.leading ??= outer.productions
      .flatMap(({ template }) => leadingSlots(template))
      .flatMap((slot) => rulesIn(context, slot).map((rule) => ({ rule, span: slot.operand.span })));
    for (const { rule, span } of outer.leading) {
      if (rule.shape === start.shape) refuseFormat(span, "it can start with itself", fix);
      reached.add(rule);
    }
  }
}
