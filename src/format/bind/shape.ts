// Binds and checks the formats of a type's variants, on behalf of a derive that prints or parses it.
import { fail, messages } from "../../diagnostics";
import { planMembers, type Branch, type DeriveContext } from "../../emit/code";
import type { Shape, Variant } from "../../types";
import { Bindings, type BoundVariant } from "../bindings";
import { formatterNamed, formatterOf } from "../formatter";
import { bareSlot, type Slot, type Template } from "../template";
import { isDefault } from "./attribute";
import { hasAttribute } from "./targets";
import { possibleFields, VariantBinder, type Request } from "./variant";

/** The format of a variant, for a question about it. It leaves no record, since it may never be printed. */
function peekAtFormat(context: DeriveContext, shape: Shape, variant: Variant, request: Request): Template {
  return new VariantBinder(context, shape, variant, request, new Bindings()).bind().template;
}

/** Refuses a format that prints `self` under its own derive, directly or through the formats of other derives. */
function refuseRecursion(context: DeriveContext, { shape, variant, derive, template, structure }: BoundVariant): void {
  function check(pieces: Template, visited: string[]): void {
    for (const piece of pieces) {
      if (typeof piece === "string") continue;
      if (piece.inner) check(piece.inner, visited);
      if (!piece.operand.isSelf) continue;
      const next = formatterOf(context, piece.spec).name;
      // `{self:p}` prints an id, and uses no format.
      if (next === derive && piece.spec.type !== "p") fail(piece.operand.span, messages.selfRecursion(derive));
      if (!visited.includes(next) && hasAttribute(context, shape, next))
        check(peekAtFormat(context, shape, variant, { derive: next, ignoresUnformatted: true }), [...visited, next]);
    }
  }
  check(template, []);
  for (const field of structure?.fields.values() ?? []) if (Array.isArray(field)) check(field, []);
}

/** Binds and checks the format of a variant that the file prints or parses. */
export function checkedFormat(context: DeriveContext, shape: Shape, variant: Variant, request: Request): BoundVariant {
  const bound = new VariantBinder(context, shape, variant, request, context.bindings).bind();
  refuseRecursion(context, bound);
  context.bindings.variants.push(bound);
  return bound;
}

/** The members that share a variant's tag, if each is printed in a way of its own. */
export function separateMembers(context: DeriveContext, variant: Variant, derive: string): Variant[] | undefined {
  const { members, fields, unions } = variant;
  if (!members) return undefined;
  const { attribute, docs, structure } = formatterNamed(context, derive);
  const formatted = members.filter((each) => each.attributes.get(attribute)?.layout ?? docs?.formatOf(each));
  if (formatted.length > 0) return formatted.length > 1 ? members : undefined;
  const hasDefault = unions.some((union) => union.get(attribute)?.fallback ?? isDefault(union.get(attribute)?.layout));
  const needNoFormat = members.every((each) => possibleFields(each).length < 2);
  return !structure && !hasDefault && needNoFormat && fields.some(({ isPartial }) => isPartial) ? members : undefined;
}

/** The tests that tell those members apart, if there are any such members. */
export function planSeparateMembers(
  context: DeriveContext,
  variant: Variant,
  derive: string,
): Branch<Variant>[] | undefined {
  const members = separateMembers(context, variant, derive);
  const branches = members && planMembers(context, members);
  if (!branches || !("clash" in branches)) return branches;
  const [one, other] = branches.clash.toSorted((a, b) => a.span.start - b.span.start);
  fail(other!.span, messages.indistinctFormats(variant.name, derive), { span: one!.span, label: "the other one" });
}

/** The placeholders that are each the whole text of a variant, and so get the flags that the type is printed with. */
export function bareSlotsOf(context: DeriveContext, shape: Shape, derive: string): Slot[] {
  const { attribute } = formatterNamed(context, derive);
  const variants = shape.variants.flatMap((variant) => separateMembers(context, variant, derive) ?? variant);
  return variants.flatMap((variant) => {
    const layout = variant.attributes.get(attribute)?.layout;
    // A format with fixed text is never bare, and most have some, so they are not bound just to find that out.
    if (layout?.kind === "format" && layout.call.format.pieces.some((piece) => typeof piece === "string")) return [];
    return context.problems.attempt(() => bareSlot(peekAtFormat(context, shape, variant, { derive }))) ?? [];
  });
}
