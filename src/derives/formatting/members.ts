// The members of Display, and of the derives such as LowerHex that work as it does.
import { remember } from "../../collections";
import { messages } from "../../diagnostics";
import type { DeriveContext, Member } from "../../emit/code";
import { bareSlotsOf, factsOf, formatMember, formatTargetOf, formatterOf, hasFlags } from "../../format";
import type { CodeSpec, Slot } from "../../format";
import { bodyOf, derivesError, describe, fieldsOf, layersOf, leavesOf, primitivesOf, reaches } from "../../types";
import type { Invocation, Shape, Variant } from "../../types";
import { followingMessage, printsGivenMessage } from "./given-message";

/** Past this many types inside one another, the alternate form is taken to differ. */
const DEEPEST = 32;

function checkSeparators({ problems }: DeriveContext, shape: Shape): void {
  for (const { attributes, type } of fieldsOf(shape)) {
    const span = attributes.option("display", "separator");
    if (span && !leavesOf(type).some(({ kind }) => kind === "array" || kind === "tuple" || kind === "unknown"))
      problems.report(span, messages.wrongFormatType("`separator`", describe(type), "Put it on an array field."));
  }
}

export function displayMembers(context: DeriveContext, { shape, input }: Invocation): Member[] {
  checkSeparators(context, shape);
  const usesGivenMessage =
    derivesError(input) && input!.site.kind === "class" && printsGivenMessage(context, bodyOf(shape));
  return [false, true].map((isAlternate) => {
    const member = formatMember(context, shape, "Display", isAlternate);
    return usesGivenMessage ? followingMessage(bodyOf(shape), member, isAlternate) : member;
  });
}

export function hasAltFormat(variant: Variant): boolean {
  return layersOf(variant).some((attributes) => attributes.get("display")?.alt);
}

/** Whether `{:#}` of a type can differ from `{}`. */
export function hasAlternate(context: DeriveContext, shape: Shape, depth = 0): boolean {
  function differs({ operand, spec }: Slot): boolean {
    if (spec.type !== "") return true;
    const target = formatTargetOf(context, operand, "Display");
    if (target) return target.input?.site.kind === "class" || hasAlternate(context, target.shape, depth + 1);
    return !primitivesOf(operand.type) || reaches(operand.type, (each) => each.kind === "named");
  }
  const facts = factsOf(context, shape);
  if (!facts.has("alternate") && depth <= DEEPEST) {
    // A type that is met again inside itself is taken to differ.
    facts.set("alternate", true);
    facts.set("alternate", shape.variants.some(hasAltFormat) || bareSlotsOf(context, shape, "Display").some(differs));
  }
  return facts.get("alternate") ?? true;
}

/** If a variant's format is just `{field}`, flags pass through to the field: `{:.2}` of a `Meters` prints `1.50`. */
export function passedFlags(context: DeriveContext, shape: Shape, spec: CodeSpec): CodeSpec | undefined {
  const { name, alternate } = formatterOf(context, spec);
  if (!hasFlags(alternate ? { ...spec, alternate: false } : spec)) return undefined;
  const isBare = remember(factsOf(context, shape), `bare ${name}`, () => bareSlotsOf(context, shape, name).length > 0);
  return isBare ? spec : undefined;
}
