import type * as t from "@babel/types";
import { groupBy, only } from "../../../collections";
import { messages } from "../../../diagnostics/catalogue";
import { fail } from "../../../diagnostics/problems";
import { bodyOf } from "../../../types/shapes/shape";
import type { Target } from "../../../types/inputs/derive-inputs";
import { isNullish, type Alternative, type Type } from "../../../types/model/type";
import { leavesOf, annotatedNodesOf, unfold } from "../../../types/model/unfold";
import { bodyWire, converterOf, isSkipped } from "./bodies";
import { brandedBase } from "./brands";
import { isEncapsulated } from "./classes";
import {
  namesIn,
  optionsAt,
  overlay,
  picked,
  refuseOptions,
  WITH_OPTIONS,
  writtenOptions,
  type Option,
  type Options,
} from "./options";
import type { Planner, Use } from "./planner";
import { fieldOptions, taggedWire } from "./variants";
import type { ChoiceWire, Wire } from "./wire";

type Member = ChoiceWire["members"][number];

/** The options by which a type has a form of its own, which it keeps as a member of a union. */
const OWN_FORM: Option[] = ["tag", "external", "transparent", "from", "into", "display"];
/** These also give a type a form of its own, unless they stand before one member of a union, where they are about that variant. */
const TYPE_OR_VARIANT_FORM: Option[] = ["untagged", ...WITH_OPTIONS];

function alternativesOf(type: Type, use: Use): Alternative[] {
  const inner = unfold(type);
  return inner.kind === "union" ? inner.alternatives : [{ type, annotated: [], groups: [], span: use.span }];
}

const TAGGING: Option[] = ["tag", "content", "external", "untagged"];

/** The comments of the union, if any, that a member was taken from by `&` or `Exclude`, and that says how it is tagged. */
function taggingGroup({ types }: Planner, { groups }: Alternative): t.Node | undefined {
  return groups.flat().findLast((node) => {
    const options = writtenOptions(types.attributes([node], "union", "variant"));
    return TAGGING.some((option) => options[option]);
  });
}

/** The members, with those that were taken from one tagged union made one again. */
function regrouped(planner: Planner, alternatives: Alternative[]): Alternative[] {
  const groups = groupBy(alternatives, (each) => (isAbsence(each) ? each : (taggingGroup(planner, each) ?? each)));
  if (groups.size === 1) return alternatives;
  return [...groups].map(([key, group]) =>
    key === group[0]
      ? key
      : { type: { kind: "union", alternatives: group }, annotated: [], groups: [], span: group[0]!.span },
  );
}

/** The tagging of the union that all of these members were taken from. */
function inheritedTagging(planner: Planner, alternatives: Alternative[]): Options {
  const node = only([...new Set(alternatives.map((each) => taggingGroup(planner, each)))]);
  return node ? picked(writtenOptions(planner.types.attributes([node], "union")), TAGGING) : {};
}

function hasOwnForm(planner: Planner, { type, annotated, span }: Alternative, seen = new Set<Type>()): boolean {
  const { types } = planner;
  if (seen.has(type)) return false;
  seen.add(type);
  const says = (nodes: t.Node[], options: Option[]): boolean => {
    const written = writtenOptions(types.attributes(nodes));
    return options.some((option) => written[option]);
  };
  const all = [...annotated, ...annotatedNodesOf(type)];
  const ofType = type.kind === "named" ? annotatedNodesOf(type) : type.kind === "union" ? all : [];
  if (says(all, OWN_FORM) || says(ofType, TYPE_OR_VARIANT_FORM)) return true;
  if (types.errorCompanionOf(type) || isEncapsulated(planner, type)) return true;
  const isUnion = unfold(type).kind === "union";
  const members = isUnion ? alternativesOf(type, { label: "", span }) : [];
  return members.some((each) => taggingGroup(planner, each) !== undefined || hasOwnForm(planner, each, seen));
}

function isAbsence({ type }: Alternative): boolean {
  const inner = unfold(type);
  return isNullish(inner) && inner.kind === "literal" && !inner.member;
}

/** `null` and `undefined` stay what they are, however the other variants are tagged. */
function withAbsences(planner: Planner, { shape }: Target, wire: Wire, use: Use): Wire {
  const absences = leavesOf(shape.type).filter((leaf) => leaf.kind === "literal" && isNullish(leaf) && !leaf.member);
  if (absences.length === 0) return wire;
  const present: Type = {
    kind: "union",
    alternatives: leavesOf(shape.type)
      .filter((leaf) => !absences.includes(leaf))
      .map((type) => ({ type, annotated: [], groups: [], span: use.span })),
  };
  const members = [...absences.map((type) => ({ type, wire: planner.wireOf(type, use) })), { type: present, wire }];
  return { kind: "choice", members };
}

/** A member with no tag, under what its union says of fields. Undefined if it is skipped. */
function plainMember(planner: Planner, member: Alternative, union: Options, use: Use): Member | undefined {
  const { type, annotated, span } = member;
  const { types } = planner;
  const own = optionsAt(types.attributes(annotated), "variant");
  if (isSkipped(planner, own)) return undefined;
  refuseOptions(own, ["rename", "alias", "other"], "this member has no tag", "Give it one, or remove the option.");
  const by = converterOf(planner, own);
  if (by) return { type, wire: { kind: "custom", by } };
  const given = fieldOptions(union, own);
  const { kind } = unfold(type);
  const hasFields = kind === "object" || kind === "tuple";
  if (!hasFields || namesIn(given).length === 0 || (hasOwnForm(planner, member) && !own.transparent))
    return { type, wire: planner.wireOf(type, use) };
  const shape = types.shapeOf(brandedBase(planner, type, use) ?? type, span);
  const options = overlay(fieldOptions(union, optionsAt(shape.attributes, "record", "variant")), own);
  return { type, wire: bodyWire(planner, { shape }, bodyOf(shape), options, use) };
}

/** Those members of a mixed union that a tag tells apart, as one member. */
function taggedMember(planner: Planner, members: Alternative[], options: Options, use: Use): Member | undefined {
  const type: Type = { kind: "union", alternatives: members };
  const shape = planner.types.shapeOf(type, use.span);
  if (members.length === 0 || shape.kind !== "union") return undefined;
  // Among other members, a bare literal is its own content.
  const hasLiterals = shape.variants.some(({ form }) => form === "literal");
  const own = hasLiterals ? { ...options, untagged: undefined } : options;
  return { type, wire: withAbsences(planner, { shape }, taggedWire(planner, { shape }, own, use), use) };
}

function mixedWire(planner: Planner, alternatives: Alternative[], options: Options, use: Use): Wire {
  const candidates = alternatives.filter((each) => !isAbsence(each) && !hasOwnForm(planner, each));
  const consistingOf = (...kinds: string[]): Alternative[] =>
    candidates.filter(({ type }) => leavesOf(type).every(({ kind }) => kinds.includes(kind)));
  const hasAnyOption = ({ annotated }: Alternative): boolean =>
    namesIn({ ...options, ...writtenOptions(planner.types.attributes(annotated)) }).length > 0;
  const groups = [consistingOf("literal"), consistingOf("object"), consistingOf("tuple")]
    .filter((group) => group.length > 1 || group.some(hasAnyOption))
    .map((group) => ({ group, member: taggedMember(planner, group, options, use) }));
  const members = planner.problems.each(alternatives, (alternative) => {
    const { group, member } = groups.find((each) => each.member && each.group.includes(alternative)) ?? {};
    const planned = group ? group[0] === alternative && member : plainMember(planner, alternative, options, use);
    return planned ? { ...planned, span: alternative.span } : undefined;
  });
  return {
    kind: "choice",
    members: members.filter((member) => member !== undefined),
    takesFirst: Boolean(options.untagged),
  };
}

export function unionWire(planner: Planner, target: Target, own: Options, use: Use): Wire {
  const { shape } = target;
  const written = alternativesOf(shape.type, use);
  const saysTagging = TAGGING.some((option) => own[option]);
  const options = saysTagging ? own : { ...inheritedTagging(planner, written), ...own };
  if (options.content && !options.tag)
    fail(options.content.span, messages.unservedOption("content", "there is no tag beside it", 'Add `tag = "…"`.'));
  const isTagged = Boolean(options.tag ?? options.external);
  if (isTagged && shape.problem) throw shape.problem;
  const alternatives = saysTagging ? written : regrouped(planner, written);
  const isOptional = alternatives.length > 1 && only(alternatives.filter((each) => !isAbsence(each))) !== undefined;
  const isMixed = (): boolean =>
    (isOptional && namesIn(options).length === 0) ||
    (unfold(shape.type).kind === "union" && alternatives.some((each) => hasOwnForm(planner, each)));
  const isOneUnion = shape.kind === "union" && (isTagged || options.untagged || target.input || !isMixed());
  if (!isOneUnion || shape.variants.length === 0) return mixedWire(planner, alternatives, options, use);
  return withAbsences(planner, target, taggedWire(planner, target, options, use), use);
}
