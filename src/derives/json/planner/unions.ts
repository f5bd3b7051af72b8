import type * as t from "@babel/types";
import { groupBy, only, remember } from "../../../collections";
import type { Span } from "../../../source";
import { annotatedNodesOf, leavesOf, unfold, type Alternative, type Target, type Type } from "../../../types";
import { hasAny, hasNone, optionsAt, overlay, picked, refuseOptions, WITH_OPTIONS, writtenOptions } from "../options";
import type { Option, Options } from "../options";
import type { ChoiceMember, Plan } from "../plan";
import { bodyPlan } from "./bodies";
import { brandedBase } from "./brands";
import { isEncapsulated } from "./classes";
import { withTypeConstraints } from "./constraints";
import { converterOf, isSkipped } from "./fields";
import type { Planner, Usage } from "./planner";
import { fieldOptions, NAMING, taggedPlan } from "./variants";

/** The options that give a type a format of its own, which it keeps as a member of a union. */
const FORMAT_OPTIONS: Option[] = ["tag", "external", "transparent", "from", "into", "display"];
/** These do so too, unless they stand before one member of a union. There they are about that variant. */
const TYPE_OR_VARIANT_OPTIONS: Option[] = ["untagged", ...WITH_OPTIONS];
const TAGGING: Option[] = ["tag", "content", "external", "untagged"];

/** Empty for a type that is no union. */
export function alternativesOf(type: Type): Alternative[] {
  const inner = unfold(type);
  return inner.kind === "union" ? inner.alternatives : [];
}

function alternative(type: Type, span: Span): Alternative {
  return { type, annotated: [], groups: [], span };
}

/** Whether a type is `null` or `undefined`, and no member of an enum. */
export function isNull(type: Type): boolean {
  const inner = unfold(type);
  return inner.kind === "literal" && inner.value == null && !inner.member;
}

/** The union that a member was taken from by `&` or `Exclude`, if that union says how it is tagged. */
function taggingGroup({ types }: Planner, { groups }: Alternative): t.Node | undefined {
  return groups
    .flat()
    .findLast((node) => hasAny(writtenOptions(types.attributes([node], "union", "variant")), TAGGING));
}

/** The members, with those that were taken from one tagged union made one again. */
function regrouped(planner: Planner, alternatives: Alternative[]): Alternative[] {
  const groups = groupBy(alternatives, (each) => (isNull(each.type) ? each : (taggingGroup(planner, each) ?? each)));
  if (groups.size === 1) return alternatives;
  return [...groups].map(([key, group]) =>
    key === group[0] ? key : alternative({ kind: "union", alternatives: group }, group[0].span),
  );
}

/** The tagging of the union that all of these members were taken from. */
function inheritedTagging(planner: Planner, alternatives: Alternative[]): Options {
  const node = only([...new Set(alternatives.map((each) => taggingGroup(planner, each)))]);
  return node ? picked(writtenOptions(planner.types.attributes([node], "union")), TAGGING) : {};
}

/** Whether a member of a union must be planned as a type of its own, and not as a variant. */
function hasOwnFormat(planner: Planner, { type, annotated }: Alternative, seen = new Set<Type>()): boolean {
  const { types } = planner;
  if (seen.has(type)) return false;
  seen.add(type);
  const says = (nodes: t.Node[], options: Option[]): boolean =>
    hasAny(writtenOptions(types.attributes(nodes)), options);
  const all = [...annotated, ...annotatedNodesOf(type)];
  const ofType = type.kind === "named" ? annotatedNodesOf(type) : type.kind === "union" ? all : [];
  if (says(all, FORMAT_OPTIONS) || says(ofType, TYPE_OR_VARIANT_OPTIONS)) return true;
  if (types.errorCompanionOf(type) || isEncapsulated(planner, type)) return true;
  return alternativesOf(type).some((each) => taggingGroup(planner, each) || hasOwnFormat(planner, each, seen));
}

/** `null` and `undefined` stay what they are, however the other variants are tagged. */
function nullableTaggedPlan(planner: Planner, target: Target, options: Options, usage: Usage): Plan {
  const plan = taggedPlan(planner, target, options, usage);
  const leaves = leavesOf(target.shape.type);
  const nulls = leaves.filter(isNull).map((type) => ({ type, plan: planner.planOf(type, usage) }));
  if (nulls.length === 0) return plan;
  const alternatives = leaves.filter((leaf) => !isNull(leaf)).map((leaf) => alternative(leaf, usage.span));
  return { kind: "choice", members: [...nulls, { type: { kind: "union", alternatives }, plan }] };
}

/** A member with no tag, under what its union says of fields. Undefined if it is skipped. */
function plainMember(planner: Planner, member: Alternative, union: Options, usage: Usage): ChoiceMember | undefined {
  const { type, annotated, span } = member;
  const { types } = planner;
  const own = optionsAt(types.attributes(annotated), "variant");
  if (isSkipped(planner, own)) return undefined;
  refuseOptions(own, NAMING, "this member has no tag", "Give it one, or remove the option.");
  const by = converterOf(planner, own);
  if (by) return { type, span, plan: { kind: "custom", by } };
  const hasFields = ["object", "tuple"].includes(unfold(type).kind);
  if (!hasFields || hasNone(fieldOptions(union, own)) || (hasOwnFormat(planner, member) && !own.transparent))
    return { type, span, plan: planner.planOf(type, usage) };
  const shape = types.shapeOf(brandedBase(planner, type, usage) ?? type, span);
  const options = overlay(fieldOptions(union, optionsAt(shape.attributes, "record", "variant")), own);
  const plan = bodyPlan(planner, { shape }, options, usage);
  return { type, span, plan: "fields" in plan ? withTypeConstraints(planner, plan, type) : plan };
}

/** These members of a mixed union as one, if a tag tells them apart. */
function taggedMember(
  planner: Planner,
  members: Alternative[],
  options: Options,
  usage: Usage,
): ChoiceMember | undefined {
  const type: Type = { kind: "union", alternatives: members };
  const shape = planner.types.shapeOf(type, usage.span);
  if (shape.kind !== "union") return undefined;
  // Among other members, a bare literal is its own content.
  const hasLiterals = shape.variants.some(({ form }) => form === "literal");
  const own = hasLiterals ? { ...options, untagged: undefined } : options;
  return { type, span: members[0]!.span, plan: nullableTaggedPlan(planner, { shape }, own, usage) };
}

/** A union that no one tag tells apart. Its literals, its objects and its tuples may each still have one. */
function mixedPlan(planner: Planner, alternatives: Alternative[], options: Options, usage: Usage): Plan {
  const candidates = alternatives.filter((each) => !isNull(each.type) && !hasOwnFormat(planner, each));
  const hasAnyOption = ({ annotated }: Alternative): boolean =>
    !hasNone({ ...options, ...writtenOptions(planner.types.attributes(annotated)) });
  // A tagged group stands in the place of its first member, and the others have no place.
  const grouped = new Map<Alternative, ChoiceMember | undefined>();
  for (const kind of ["literal", "object", "tuple"]) {
    const group = candidates.filter(({ type }) => leavesOf(type).every((leaf) => leaf.kind === kind));
    const member = (group.length > 1 || group.some(hasAnyOption)) && taggedMember(planner, group, options, usage);
    if (member) for (const each of group) remember(grouped, each, () => (each === group[0] ? member : undefined));
  }
  const members = planner.problems
    .each(alternatives, (each) => (grouped.has(each) ? grouped.get(each) : plainMember(planner, each, options, usage)))
    .filter((member) => member !== undefined);
  return { kind: "choice", members, takesFirst: Boolean(options.untagged) };
}

export function unionPlan(planner: Planner, target: Target, own: Options, usage: Usage): Plan {
  const { shape } = target;
  const isUnion = unfold(shape.type).kind === "union";
  const written = isUnion ? alternativesOf(shape.type) : [alternative(shape.type, usage.span)];
  const options = hasAny(own, TAGGING) ? own : { ...inheritedTagging(planner, written), ...own };
  if (!options.tag) refuseOptions(options, ["content"], "there is no tag beside it", 'Add `tag = "…"`.');
  if (hasAny(options, ["tag", "external"]) && shape.problem) throw shape.problem;
  const alternatives = hasAny(own, TAGGING) ? written : regrouped(planner, written);
  const isOptional = alternatives.length > 1 && alternatives.filter(({ type }) => !isNull(type)).length === 1;
  const isMixed = (): boolean =>
    (isOptional && hasNone(options)) || (isUnion && alternatives.some((each) => hasOwnFormat(planner, each)));
  const hasOneTag = shape.kind === "union" && (hasAny(options, TAGGING) || target.input || !isMixed());
  if (!hasOneTag || shape.variants.length === 0) return mixedPlan(planner, alternatives, options, usage);
  return nullableTaggedPlan(planner, target, options, usage);
}
