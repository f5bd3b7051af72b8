import { stringCode, type Code } from "../../../emit/code/expressions";
import type { Writer } from "../../../emit/code/writer";
import type { Case, TaggedWire } from "../plan/wire";
import { readCode } from "../read";
import { GIVEN, propertyCode, REQUIRE_OBJECT } from "../read/steps";
import { lines } from "../routines";
import type { Describer } from "../schema/describer";
import { described, objectWith, type Schema } from "../schema/keywords";
import { writeCode } from "../write";
import { byName, otherNames, returnUnit, type Style } from "./style";

/** Reads `data`, an object, as one of these cases. */
export function readByTagKey(writer: Writer, wire: TaggedWire, cases: readonly Case[]): Code {
  const place = { tag: propertyCode(wire.tagKey), tagKey: stringCode(wire.tagKey) };
  return byName(writer, wire, cases, place, (each) => {
    const { content, variant } = each;
    const isBare = content.kind === "object" && variant.fields.length === 0 && !content.closed && !content.index;
    return isBare && !content.error ? returnUnit(writer, each) : `return ${readCode(writer, content, GIVEN)};`;
  });
}

export function describeByTagKey(describer: Describer, wire: TaggedWire, cases: readonly Case[]): Schema[] {
  return [
    ...cases.map(({ content, names, doc }) => described(describer.tagged(content, names), doc)),
    ...otherNames(describer, wire, cases).map((name) => objectWith([[wire.tagKey, name]])),
  ];
}

/** `{ "type": "Move", "x": 1 }` */
export const internal: Style = {
  read: (writer, wire) => lines(REQUIRE_OBJECT, readByTagKey(writer, wire, wire.cases)),
  write: (writer, _, { content }) => writeCode(writer, content, "value", "depth"),
  describe: (describer, wire) => describeByTagKey(describer, wire, wire.cases),
};
