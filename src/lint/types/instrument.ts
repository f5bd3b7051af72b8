import * as t from "@babel/types";
import { groupBy, unique } from "../../collections";
import { messages, unlessProblem } from "../../diagnostics";
import { excerptOf } from "../../source";
import type { Snippet } from "../../syntax/attributes";
import type { BoundExpression } from "../../format/bindings";
import { holdsNode } from "../../syntax/reader/ast";
import { componentsOf, type Field, type Shape, type Variant } from "../../types";
import type { Plan } from "../../emit/output/rewrite";
import { Instrumenter, mappedTo, printed, type Instrumented, type Pieces } from "./instrumented";
import { checkCall, declarations, expressionCheck, foreignNames } from "./expressions";
import { fieldIn, insertionPointFor, type InsertionPoint, type Variants } from "./insertion-points";
import { expectType, FIELD_VALUE, ownedType, type ExpectedType } from "../../derives/shared/lint";
import { Review } from "../../warnings/review";
import { lintRulesOf } from "../rules";

/** A generic type can make new ones for as long as it is followed. */
const MOST_VISITED = 2_000;

/** The types that the file derives for, and those of their fields at any depth. */
function shapesOf({ inputs, expansion }: Plan): Shape[] {
  const shapes = inputs.map(({ shape }) => shape);
  const seen = new Set(inputs.map(({ type }) => type));
  const bodies = new Set<unknown>();
  for (const type of seen) {
    if (seen.size > MOST_VISITED + inputs.length) break;
    unlessProblem(() => {
      if (type.kind === "named") bodies.add(type.body());
      const isShape = type.kind === "named" || ("members" in type && !bodies.has(type));
      const isDerived = inputs.some((input) => input.type === type);
      if (isShape && !isDerived) shapes.push(expansion.model.types.shapeOf(type, expansion.module.source.span(0, 0)));
      for (const component of componentsOf(type)) seen.add(component);
    });
  }
  return unique(shapes);
}

const keyOf = ({ name, span }: Variant): string => `${name} ${span.start}`;

function branches(root: t.Node): boolean {
  return holdsNode(root, (node) => t.isConditional(node) || t.isLogicalExpression(node) || t.isSwitchStatement(node));
}

/**
 * A key that is equal for the uses of an expression that are checked together. An expression that branches may narrow the union that
 * it is written on, so it is checked once for all the variants in which its names are the same fields.
 */
function checkKeyOf({ snippet: { span, node }, variant, meanings }: BoundExpression): string {
  const fields = [...meanings.values()].map((each) => (Array.isArray(each) ? undefined : each?.field));
  const isShared = branches(node) && !fields.some((field) => field?.hidden || field?.access === "private");
  const names = fields.map((field) => field && `${field.access} ${field.name}`);
  return JSON.stringify([span.file.filename, span.start, isShared ? names : keyOf(variant)]);
}

/** A conditional type, since an assignment would pass without `strictFunctionTypes`. */
function parameterCheck({ node, span }: Snippet): Pieces {
  const condition =
    "typeof $given extends (data: infer $Data, ...rest: any[]) => any ? unknown extends $Data ? 1 : 0 : 1";
  const name = { ...mappedTo(span, "$takesAnything"), message: messages.narrowParameter(excerptOf(span)) };
  return [`const $given = (${printed(node, span).text});\nconst `, name, `: ${condition} = 1;\n`];
}

function valueCheck(plan: Plan, point: InsertionPoint, { snippet, type, field, getsAnything }: ExpectedType): Pieces {
  const { node, span, references } = snippet;
  const names = foreignNames(snippet, plan.expansion.module.source);
  if (field) names.push([FIELD_VALUE, fieldIn(point, field)]);
  // Only a comment calls it, so it need not be imported.
  const callsFormat =
    references.some(({ name }) => name === "format") && !plan.expansion.module.syntaxIndex.bound.has("format");
  if (callsFormat) names.push(["format", '(..._: unknown[]) => "" as string']);
  return [
    `{\n${declarations(names)}const `,
    mappedTo(span, "$value"),
    `: ${type} = `,
    // A function that was meant to be called is reported at the whole value.
    mappedTo(span, "("),
    printed(node, span),
    ");\n",
    ...(getsAnything ? parameterCheck(snippet) : []),
    "}\n",
  ];
}

/** Gives the expressions in a variant's attributes that are no part of a format, with the types that they must have. */
function typeRulesOf(plan: Plan): (shape: Shape, variant: Variant) => ExpectedType[] {
  const review = new Review(plan.expansion, plan.inputs);
  const { all, listed } = lintRulesOf(plan);
  const rules = unique(all.flatMap(({ expectedTypes }) => expectedTypes ?? []));
  const ownerType = `object & { ${unique(listed.flatMap(({ ownerMember }) => ownerMember ?? [])).join("; ")} }`;
  const ofOwners = (field: Field): ExpectedType[] =>
    (field.attributes.get("with")?.owners ?? []).flatMap((owner) =>
      expectType(owner, ownerType.split(/\bV\b/).join(ownedType(review, field, owner))),
    );
  return (shape, variant) => [
    ...variant.fields.flatMap((field) => unlessProblem(() => ofOwners(field)) ?? []),
    ...rules.flatMap((rule) => unlessProblem(() => rule(review, shape, variant)) ?? []),
  ];
}

/**
 * The file, with code added in which TypeScript meets each expression of its attributes as generated code would.
 * Undefined if there is nothing to check.
 */
export function instrument(plan: Plan): Instrumented | undefined {
  const { bindings } = plan.expansion;
  const output = new Instrumenter(plan.expansion.module.source);
  function check(shape: Shape, variants: Variants, write: (point: InsertionPoint) => Pieces): void {
    const point = insertionPointFor(plan, shape, variants);
    point?.add(output, write(point));
  }

  const inFormats = bindings.expressions.filter(({ isInner, attribute }) => !isInner && attribute !== "");
  for (const [shape, ofShape] of groupBy(inFormats, (each) => each.shape)) {
    for (const all of groupBy(ofShape, checkKeyOf).values()) {
      // A format is resolved again for each member that needs it.
      const [, ...others] = [...groupBy(all, ({ variant }) => keyOf(variant)).values()].map(([each]) => each.variant);
      check(shape, [all[0].variant, ...others], (point) => expressionCheck(point, all[0], bindings));
    }
  }
  const expectedTypesIn = typeRulesOf(plan);
  for (const shape of shapesOf(plan)) {
    for (const variant of shape.variants.flatMap((each) => each.members ?? each)) {
      const expected = expectedTypesIn(shape, variant);
      if (expected.length > 0)
        check(shape, [variant], (point) => expected.flatMap((each) => valueCheck(plan, point, each)));
    }
  }
  for (const call of bindings.calls) checkCall(output, call, bindings);
  return output.finish();
}
