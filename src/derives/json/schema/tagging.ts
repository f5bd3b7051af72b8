import { casesByForm, mayLackContent, otherKinds, unitsOf } from "../plan/cases";
import type { Case, TaggedWire, Tagging } from "../plan/wire";
import type { Describer } from "./describer";
import { described, objectWith, type Schema } from "./keywords";

/** The schema of a name that none of the cases has, if that is read as the `other` variant. */
function otherNames(describer: Describer, wire: TaggedWire, cases: readonly Case[]): Schema[] {
  const known = cases.flatMap(({ names }) => names);
  return otherKinds(wire, cases).map((type) => ({ type, not: describer.names(known) }));
}

function describeByTagKey(describer: Describer, wire: TaggedWire, cases: readonly Case[]): Schema[] {
  const schemaOf = ({ content, names }: Case): Schema =>
    content.kind === "custom" ? objectWith([[wire.tagKey, describer.names(names)]]) : describer.tagged(content, names);
  return [
    ...cases.map((each) => described(schemaOf(each), each.doc)),
    ...otherNames(describer, wire, cases).map((name) => objectWith([[wire.tagKey, name]])),
  ];
}

function describeOwn(describer: Describer, wire: TaggedWire): Schema[] {
  const [objects, tuples, bare] = casesByForm(wire);
  const literals: Schema[] = bare.some(({ doc }) => doc)
    ? bare.map(({ names, doc }) => described(describer.names(names), doc))
    : bare.slice(0, 1).map(() => describer.names(bare.flatMap(({ names }) => names)));
  return [
    ...literals,
    ...otherNames(describer, wire, bare),
    ...describeByTagKey(describer, wire, objects),
    ...tuples.map(({ content, names, doc }) => described(describer.tagged(content, names), doc)),
    ...otherNames(describer, wire, tuples).map((name) => describer.tuple([name], 1, true)),
  ];
}

function describeAdjacent(describer: Describer, wire: TaggedWire): Schema[] {
  const { tagKey, contentKey, closed, cases } = wire;
  const pair = (name: Schema, content: Schema, isOptional: boolean): Schema => {
    const required = isOptional ? [tagKey] : [tagKey, contentKey];
    const properties: [string, Schema][] = [
      [tagKey, name],
      [contentKey, content],
    ];
    return { ...objectWith(properties, required), ...(closed && { additionalProperties: false }) };
  };
  return [
    ...cases.map((each) =>
      described(pair(describer.names(each.names), describer.of(each.content), mayLackContent(each)), each.doc),
    ),
    ...otherNames(describer, wire, cases).map((name) => pair(name, {}, true)),
  ];
}

function describeExternal(describer: Describer, wire: TaggedWire): Schema[] {
  const { cases } = wire;
  const keyed = cases.flatMap(({ names, content, doc }) =>
    names.map(({ value }): Schema => {
      return described({ ...objectWith([[String(value), describer.of(content)]]), additionalProperties: false }, doc);
    }),
  );
  const others = otherNames(describer, wire, cases).flatMap((name): Schema[] => [
    name,
    { type: "object", propertyNames: name, minProperties: 1, maxProperties: 1 },
  ]);
  return [...unitsOf(wire).map(({ names, doc }) => described(describer.names(names), doc)), ...keyed, ...others];
}

const DESCRIBERS: Record<Tagging, (describer: Describer, wire: TaggedWire) => Schema[]> = {
  own: describeOwn,
  internal: (describer, wire) => describeByTagKey(describer, wire, wire.cases),
  adjacent: describeAdjacent,
  external: describeExternal,
  untagged: (describer, { cases }) => cases.map(({ content, doc }) => described(describer.of(content), doc)),
};

/** The schemas of which the data of a union must fit one. */
export function describeTagged(describer: Describer, wire: TaggedWire): Schema[] {
  return DESCRIBERS[wire.tagging](describer, wire);
}
