import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { snakeCase } from "../../names";
import { keysIn, type Invocation, type Variant } from "../../types";
import { requirePascalNames, requireVisibleNames } from "../shared/requirements";
import { namesCall, requireTypeArgument, selected } from "../shared/selection";

/** The variants that get a member of their own: those that the comments choose, narrowed by the type argument. */
export function chosenVariants(context: DeriveContext, invocation: Invocation): Variant[] {
  const { derive, shape, span } = invocation;
  const [argument] = invocation.typeArguments;
  const marked = selected(shape.variants, snakeCase(derive));
  const call = (): string => namesCall(derive, marked.map(nameOf));
  if (marked.length < shape.variants.length)
    requireTypeArgument(context, invocation, "which variants the comments leave out", call());
  const names = argument ? keysIn(argument) : marked.map(nameOf);
  const wanted = new Set(names);
  const chosen = marked.filter(({ name }) => wanted.has(name));
  if (argument && (!names || chosen.length !== wanted.size)) fail(span, messages.falseTypeArgument(derive, call()));
  requirePascalNames(context, invocation, chosen);
  return chosen;
}

function nameOf({ name }: Variant): string {
  return name;
}

export function checkArmNames(context: DeriveContext, invocation: Invocation): void {
  requireVisibleNames(context, invocation);
  const reserved = invocation.shape.variants.find(({ name }) => name === "_");
  if (reserved) fail(reserved.span, messages.unusableName("Match", "_", "that key is for the remaining variants"));
}
