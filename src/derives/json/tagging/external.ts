import { literalCode } from "../../../emit/code/access";
import type { Case, TaggedWire } from "../plan/wire";
import { readCode } from "../read";
import { enter, inside, mismatchCode, REQUIRE_OBJECT } from "../read/steps";
import { lines, objectCode } from "../routines";
import { described, objectWith, type Schema } from "../schema/keywords";
import { byName, otherNames, returnUnit, wrappedContent, type Style } from "./style";

function unitsOf({ cases }: TaggedWire): Case[] {
  return cases.filter(({ content }) => content.kind === "unit");
}

/** `{ "Move": { "x": 1 } }`, and `"Stop"` for a variant with no fields. */
export const external: Style = {
  read(writer, wire) {
    const units = unitsOf(wire);
    // The name of a variant that has content is not an unknown one.
    const readBare = (each: Case): string =>
      units.includes(each) ? returnUnit(writer, each) : `return ${mismatchCode("an object for this variant")};`;
    return lines(
      units.length > 0 &&
        `if (typeof data === "string") {\n${byName(writer, wire, wire.cases, { tag: "data" }, readBare)}\n}`,
      units.length > 0 ? `if (!$isJsonObject(data)) return ${mismatchCode("a string or an object")};` : REQUIRE_OBJECT,
      enter(wire),
      "const names = Object.keys(data);",
      "if (names.length !== 1) return $addIssue(issues, `expected one key, the name of a variant, found ${names.length}`, key);",
      "const name = names[0];",
      byName(writer, wire, wire.cases, { tag: "name" }, ({ content }) => {
        return `return $checkedUnder(${readCode(writer, content, inside("data[name]", "name"))}, issues, mark, key);`;
      }),
    );
  },

  write(writer, _, each) {
    const [name] = each.names;
    if (each.content.kind === "unit") return literalCode(writer, name);
    return objectCode([{ key: String(name.value), code: wrappedContent(writer, each) }]);
  },

  describe(describer, wire) {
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
  },
};
