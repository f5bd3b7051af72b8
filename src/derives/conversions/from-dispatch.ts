// How `from` tells its inputs apart at run time.
import { builtInOf } from "../../built-ins";
import { firstClash } from "../../collections";
import { fail, messages, unlessProblem } from "../../diagnostics";
import { kindsOf, matchesAnyCode, patternsOf, planDispatch, type Branch, type DeriveContext } from "../../emit/code";
import type { Span } from "../../source";
import { descendsFromError, describe, leavesOf, literalsOf, resolved, unionOf, type Type } from "../../types";
import { previewOf } from "../shared/needs";
import { importedOwner } from "./convert";
import type { FromPlan, Input } from "./from-plan";

interface Option {
  type: Type;
  choice: Input;
}

function refuseClash(clash: [Input, Input]): never {
  const start = ({ variant, origin }: Input): number => (origin ?? variant).span.start;
  const [one, other] = clash.toSorted((a, b) => start(a) - start(b)) as [Input, Input];
  const label = "the other one";
  if (one.variant === other.variant && one.origin && other.origin && one.origin.span !== other.origin.span) {
    const about = messages.conflictingOptions(other.origin.label, one.origin.label);
    fail(other.origin.span, about, { span: one.origin.span, label });
  }
  const nameOf = ({ variant, type }: Input): string =>
    one.variant.name === other.variant.name ? describe(type) : variant.name;
  fail(other.variant.span, messages.ambiguousFrom(nameOf(one), nameOf(other)), { span: one.variant.span, label });
}

function takesAnyError({ type }: Input): boolean {
  return leavesOf(type).some((leaf) => builtInOf(leaf)?.isError && builtInOf(leaf)?.isBase);
}

/** Whether a type is an error that another file declares. That file is only looked at, which any host allows. */
function isImportedError({ types }: DeriveContext, type: Type): boolean {
  const isError = (read: Type): boolean => descendsFromError(read) || types.isDerivedError(read);
  return leavesOf(type).some((leaf) => leaf.resolve && types.peek(() => unlessProblem(() => isError(resolved(leaf)))));
}

/** An input's type with what other files say of it, as far as that tells its values from others. */
function withImportsRead(context: DeriveContext, type: Type, span: Span): Type {
  if (type.kind === "union") {
    const parts = type.alternatives.map((each) => withImportsRead(context, each.type, span));
    return unionOf(parts, span);
  }
  const read = previewOf(type, context.types) ? resolved(type) : type;
  if (type.kind !== "unknown" || !type.import || type.import.typeOnly || read.kind !== "named") return read;
  // An error companion that has its type's name is imported with it, and is the class of its errors.
  const site = context.types.errorCompanionOf(read)?.site;
  const { name, span: declared } = read.declaration;
  const isNamesake = site?.kind === "companion" && site.variable?.name === name && site.span.file === declared.file;
  return isNamesake ? importedOwner(type, span) : read;
}

/**
 * An imported type can take whatever fits no other input, without its file being read. It is read only if that leaves
 * two inputs alike, or if it is an error that an input of type `Error` would take first.
 */
function planByKind(context: DeriveContext, inputs: Input[]): { options: Option[]; branches: Branch<Input>[] } {
  const unread = inputs.map((choice) => ({ type: choice.type, choice }));
  const first = planDispatch(context, unread, false);
  const losesErrors = inputs.some(takesAnyError) && inputs.some(({ type }) => isImportedError(context, type));
  if (!("clash" in first) && !losesErrors) return { options: unread, branches: first };
  const options = inputs.map((choice) => ({
    type: withImportsRead(context, choice.type, choice.variant.span),
    choice,
  }));
  const branches = planDispatch(context, options, false);
  if ("clash" in branches) refuseClash(branches.clash);
  // With only its type imported, an error union is told by its tags, which must come before a test for any error.
  const byTags = options.filter(({ type }) => context.types.errorCompanionOf(type)?.shape.kind === "union");
  const rival = branches.findIndex(({ choice }) => takesAnyError(choice));
  const isEarly = ({ choice }: Branch<Input>, index: number): boolean =>
    rival < 0 || index < rival || byTags.some((each) => each.choice === choice);
  return { options, branches: [...branches.filter(isEarly), ...branches.filter((each, at) => !isEarly(each, at))] };
}

export function planBranchesOfInputs(
  context: DeriveContext,
  inputs: Input[],
): Pick<FromPlan, "branches" | "otherwise"> {
  const templates = inputs.filter(({ type }) => patternsOf(type));
  const sameText = firstClash(templates, ({ type }) => JSON.stringify(patternsOf(type)!.map(({ source }) => source)));
  if (sameText) refuseClash(sameText);
  const others = inputs.filter((input) => !templates.includes(input));
  const { options, branches } = planByKind(context, others);
  const takesAnything = options.some(({ type }) => kindsOf(context, type).some(({ kind }) => kind === "unknown"));
  // Such an input is always the last branch, and needs no test.
  const otherwise = takesAnything ? branches.pop()!.choice : undefined;
  if (templates.length === 0) return { branches, otherwise };
  // A template literal type is told by its text, after the literals and before any other string.
  const byText = templates.map((choice): Branch<Input> => {
    return { test: (_, value) => matchesAnyCode(value, patternsOf(choice.type)!), choice };
  });
  const literals = branches.filter(({ choice }) => literalsOf(choice.type));
  return {
    branches: [...literals, ...byText, ...branches.filter(({ choice }) => !literalsOf(choice.type))],
    otherwise,
  };
}
