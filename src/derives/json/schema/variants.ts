import type { Literal } from "../../../types";
import { casesByForm, delegatesOf, mayAccept, otherKinds, type Case, type Plan, type TaggedPlan } from "../plan";
import type { Describer } from "./describer";
import { anyOfSchemas, described, objectWith, tupleOf, type Schema } from "./keywords";
import { objectSchema } from "./objects";

/** The schemas of a tag that none of the cases has, if that is read as the `other` variant. */
function otherTags(describer: Describer, plan: TaggedPlan, cases: readonly Case[]): Schema[] {
  const known = cases.flatMap(({ names }) => names);
  return otherKinds(plan, cases).map((type) => ({ type, not: describer.literals(known) }));
}

/** The content of a variant that holds its own tag, which may be any of `tags`. */
function taggedContent(describer: Describer, content: Plan, tags: readonly Literal[]): Schema {
  if (content.kind === "object") return objectSchema(describer, content, tags);
  if (content.kind === "tuple") return describer.tuple(content, tags);
  return anyOfSchemas(delegatesOf(content).map((member) => taggedContent(describer, member, tags)));
}

function internal(describer: Describer, plan: TaggedPlan, cases = plan.cases): Schema[] {
  const withTag = (tag: Schema): Schema => objectWith([[plan.tagKey, tag]]);
  const schemaOf = ({ content, names }: Case): Schema =>
    content.kind === "custom" ? withTag(describer.literals(names)) : taggedContent(describer, content, names);
  const schemas = cases.map((each) => described(schemaOf(each), each.doc));
  return [...schemas, ...otherTags(describer, plan, cases).map(withTag)];
}

function own(describer: Describer, plan: TaggedPlan): Schema[] {
  const [objects, tuples, bare] = casesByForm(plan);
  const isOneEnum = bare.length > 0 && !bare.some(({ doc }) => doc);
  const literals = isOneEnum
    ? [describer.literals(bare.flatMap(({ names }) => names))]
    : bare.map(({ names, doc }) => described(describer.literals(names), doc));
  return [
    ...literals,
    ...otherTags(describer, plan, bare),
    ...internal(describer, plan, objects),
    ...tuples.map(({ content, names, doc }) => described(taggedContent(describer, content, names), doc)),
    ...otherTags(describer, plan, tuples).map((tag) => tupleOf([tag], 1, true)),
  ];
}

function adjacent(describer: Describer, plan: TaggedPlan): Schema[] {
  const { tagKey, contentKey, closed, cases } = plan;
  const pair = (tag: Schema, content: Schema, isOptional: boolean): Schema => ({
    type: "object",
    properties: { [tagKey]: tag, [contentKey]: content },
    required: isOptional ? [tagKey] : [tagKey, contentKey],
    ...(closed && { additionalProperties: false }),
  });
  const schemas = cases.map(({ names, content, doc }) =>
    described(pair(describer.literals(names), describer.of(content), mayAccept(content, "null")), doc),
  );
  return [...schemas, ...otherTags(describer, plan, cases).map((tag) => pair(tag, {}, true))];
}

function external(describer: Describer, plan: TaggedPlan): Schema[] {
  const { cases } = plan;
  const units = cases.filter(({ content }) => content.kind === "unit");
  const keyed = cases.flatMap(({ names, content, doc }) =>
    names.map(({ value }) =>
      described({ ...objectWith([[String(value), describer.of(content)]]), additionalProperties: false }, doc),
    ),
  );
  const others = otherTags(describer, plan, cases).flatMap((tag): Schema[] => [
    tag,
    { type: "object", propertyNames: tag, minProperties: 1, maxProperties: 1 },
  ]);
  return [...units.map(({ names, doc }) => described(describer.literals(names), doc)), ...keyed, ...others];
}

function untagged(describer: Describer, { cases }: TaggedPlan): Schema[] {
  return cases.map(({ content, doc }) => described(describer.of(content), doc));
}

/** The schemas of which the data of a union must fit one. */
export function variantSchemas(describer: Describer, plan: TaggedPlan): Schema[] {
  return { own, internal, adjacent, external, untagged }[plan.tagging](describer, plan);
}
