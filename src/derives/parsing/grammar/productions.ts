import { findMap, groupBy, remember } from "../../../collections";
import { fail, messages } from "../../../diagnostics";
import { fixedText, type DeriveContext } from "../../../emit/code";
import { casingOf, checkedFormat, separateMembers, slotsOf, type Request, type Template } from "../../../format";
import { snakeCase } from "../../../names";
import type { Span } from "../../../source";
import { parseFormat, type LocatedText } from "../../../syntax/attributes";
import type { Site } from "../../../syntax";
import { layersOf, type Invocation, type Shape, type Types, type Variant } from "../../../types";
import { withValidShape } from "../../shared/requirements";

/** One way in which a variant is written: its format, or an alias. */
export interface Production {
  variant: Variant;
  template: Template;
  /** No attribute gives it a format. */
  isUnformatted: boolean;
  /** Its whole text, if that is always the same. */
  text?: string;
  ignoresCase: boolean;
  isAlias: boolean;
  /** The attribute that gives the format. */
  span: Span;
}

/** All the ways in which a type is written by one formatting derive, such as Display. */
export interface Rule {
  shape: Shape;
  derive: string;
  productions: Production[];
  /** The first call that parses it. */
  site: Site;
  /** How many placeholders it has with all other rules inlined, once that is known. */
  inlinedSize?: number;
  /** The rules that its text may start with, once those are known. */
  leading?: { rule: Rule; span: Span }[];
}

export function refuseFormat(span: Span, why: string, fix: string): never {
  fail(span, messages.unparsable(why, fix));
}

export function requireVariants(invocation: Invocation): void {
  if (withValidShape(invocation).shape.variants.length === 0)
    fail(invocation.span, messages.wrongShape("FromStr", "a type with no variants", "Add a variant."));
}

export function isSkipped(variant: Variant): boolean {
  return layersOf(variant).some((attributes) => attributes.option("from_str", "skip"));
}

/** What the nearest `ignore_case` says, if there is one. */
function ignoreCaseOption(variant: Variant): boolean | undefined {
  return findMap(layersOf(variant), (attributes) => attributes.get("from_str")?.ignoresCase);
}

function fixedParts(template: Template): string {
  return template.map((piece) => (typeof piece === "string" ? piece : fixedParts(piece.inner ?? []))).join("");
}

/** Where several members share a tag and a format, parsing makes the first that has all the printed fields. */
function memberToMake(variant: Variant, template: Template, span: Span): Variant {
  const fields = slotsOf(template).flatMap(({ operand }) => operand.field ?? operand.within?.field ?? []);
  const printed = fields.map(({ name }) => name);
  const able = variant.members!.filter(({ fields }) =>
    printed.every((name) => fields.some((each) => each.name === name)),
  );
  const isComplete = ({ fields }: Variant): boolean =>
    fields.every(({ name, optional }) => optional || printed.includes(name));
  const why = `no one member with the tag \`${variant.name}\` has all the fields that it prints`;
  const member =
    able.find(isComplete) ?? able[0] ?? refuseFormat(span, why, "Give each of those members a format of its own.");
  return { ...member, attributes: variant.attributes };
}

function productionOf(
  context: DeriveContext,
  shape: Shape,
  derive: string,
  variant: Variant,
  alias?: LocatedText,
): Production {
  const attribute = snakeCase(derive);
  const bind = (of: Variant, replacement?: Request["alias"]): Pick<Production, "template" | "isUnformatted"> =>
    checkedFormat(context, shape, of, { derive, casingFrom: "from_str", alias: replacement });

  /** An alias stands for the name where the format prints that, and otherwise for the variant's format. */
  function replacementIn(of: Variant): Request["alias"] {
    if (!alias) return undefined;
    const format = of.fields.length > 0 ? parseFormat(alias) : { pieces: [alias.text], span: alias.span };
    const name = fixedText(format.pieces);
    const textWithName = (trial: string): string => fixedParts(bind(of, { name: trial }).template);
    const printsName = textWithName("") !== textWithName("_");
    if (name !== undefined && printsName) return { name };
    const own = of.attributes.get(attribute)?.layout;
    const overrides = own?.kind === "format" && own.overrides;
    return { layout: { kind: "format", call: { format, args: [] }, overrides, span: alias.span } };
  }

  const bound = bind(variant, replacementIn(variant));
  const isUnformatted = bound.isUnformatted && !alias;
  const text = fixedText(bound.template);
  const isBareName = isUnformatted && text !== undefined && !casingOf(variant, ["from_str", "display"]);
  const ignoresCase = ignoreCaseOption(variant) ?? isBareName;
  const span = alias?.span ?? findMap(layersOf(variant), (each) => each.get(attribute)?.span) ?? variant.span;
  const made = variant.members ? memberToMake(variant, bound.template, span) : variant;
  const { template } = made === variant ? bound : bind(made, replacementIn(made));
  return { variant: made, template, isUnformatted, text, ignoresCase, isAlias: alias !== undefined, span };
}

function refuseTakenAliases(productions: readonly Production[]): void {
  for (const [text, group] of groupBy(productions, (production) => production.text)) {
    const alias = text === undefined ? undefined : group.findLast(({ isAlias }) => isAlias);
    const owner = alias && group.find(({ variant }) => variant.name !== alias.variant.name)?.variant;
    if (owner)
      fail(alias.span, messages.takenAlias(text!, owner.name), { span: owner.span, label: "the other variant" });
  }
}

/** Texts that differ only in case must each be read as written. Only `ignore_case` then lets other cases through too. */
function withCasesApart(productions: readonly Production[], skipped: readonly Variant[]): Production[] {
  const alike = groupBy(productions, ({ text }) => text?.toLowerCase());
  const skippedNames = new Set(skipped.map(({ name }) => name.toLowerCase()));
  return productions.flatMap((production) => {
    const text = production.text?.toLowerCase();
    const group = alike.get(text)!;
    if (text === undefined) return production;
    if (!skippedNames.has(text) && group.every(({ variant }) => variant === production.variant)) return production;
    const exact = production === group[0] ? group.map((each) => ({ ...each, ignoresCase: false })) : [];
    return ignoreCaseOption(production.variant) ? [...exact, production] : exact;
  });
}

function productionsOf(context: DeriveContext, shape: Shape, derive: string): Production[] {
  const variants = shape.variants.flatMap((variant) => separateMembers(context, variant, derive) ?? variant);
  const parsed = variants.filter((variant) => !isSkipped(variant));
  if (parsed.length === 0 && variants.length > 0)
    refuseFormat(shape.span, "every variant is skipped", "Remove a `@from_str(skip)`.");
  const byVariant = context.problems.each(parsed, (variant) => {
    const aliases = variant.attributes.get("from_str")?.aliases ?? [];
    return [undefined, ...aliases].map((alias) => productionOf(context, shape, derive, variant, alias));
  });
  const productions = byVariant.flat();
  refuseTakenAliases(productions);
  return withCasesApart(productions, variants.filter(isSkipped));
}

const newRuleTable = (): Map<string, Map<Shape, Rule>> => new Map();

/** The rules that the file being expanded has needed so far. */
export function knownRules(types: Types, derive: string): Map<Shape, Rule> {
  return remember(types.cached(newRuleTable), derive, () => new Map());
}

export function ruleOf(context: DeriveContext, shape: Shape, derive: string): Rule {
  if (shape.problem) throw shape.problem;
  return remember(knownRules(context.types, derive), shape, () => {
    return { shape, derive, productions: productionsOf(context, shape, derive), site: context.site };
  });
}
