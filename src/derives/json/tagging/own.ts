import { literalCode } from "../../../emit/code/access";
import type { Variant } from "../../../types/shapes/shape";
import type { Case, TaggedWire } from "../plan/wire";
import { readCode } from "../read";
import { wantedOf } from "../read/checks";
import { GIVEN, mismatchCode, REQUIRE_OBJECT } from "../read/steps";
import { lines } from "../routines";
import { described, type Schema } from "../schema/keywords";
import { writeCode } from "../write";
import { describeByTagKey, readByTagKey } from "./internal";
import { byName, otherNames, returnUnit, type Style } from "./style";

function casesByForm({ cases }: TaggedWire): [objects: Case[], tuples: Case[], bare: Case[]] {
  const of = (form: Variant["form"]): Case[] => cases.filter(({ variant }) => variant.form === form);
  return [of("object"), of("tuple"), of("literal")];
}

/** Each variant has the form that it has in the program: `"Stop"`, `{ "kind": "Move", "x": 1 }` or `["Say", "hi"]`. */
export const own: Style = {
  read(writer, wire) {
    const [objects, tuples, bare] = casesByForm(wire);
    if (objects.length > 0 && objects.length === wire.cases.length)
      return lines(REQUIRE_OBJECT, readByTagKey(writer, wire, objects));
    const readTuple = ({ content }: Case): string => `return ${readCode(writer, content, GIVEN)};`;
    return lines(
      objects.length > 0 && `if ($isJsonObject(data)) {\n${readByTagKey(writer, wire, objects)}\n}`,
      tuples.length > 0 &&
        `if (Array.isArray(data)) {\n${byName(writer, wire, tuples, { tag: "data[0]", tagKey: "0" }, readTuple)}\n}`,
      bare.length > 0
        ? byName(writer, wire, bare, { tag: "data" }, (each) => returnUnit(writer, each))
        : `return ${mismatchCode(wantedOf(wire))};`,
    );
  },

  write: (writer, _, { variant, names, content }) =>
    variant.form === "literal" ? literalCode(writer, names[0]) : writeCode(writer, content, "value", "depth"),

  describe(describer, wire) {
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
  },
};
