import { literalCode } from "../../../emit/code/access";
import { stringCode } from "../../../emit/code/expressions";
import { jsonKindsOf } from "../plan/graph";
import type { Case } from "../plan/wire";
import { readCode } from "../read";
import { enter, inside, LEAVE, propertyCode, REQUIRE_OBJECT } from "../read/steps";
import { keysCode, lines, objectCode } from "../routines";
import { described, objectWith, type Schema } from "../schema/keywords";
import { byName, otherNames, wrappedContent, type Style } from "./style";

/** Content that may be `null` may also be left out. */
function mayLackContent({ content }: Case): boolean {
  return jsonKindsOf(content).includes("null");
}

/** `{ "t": "Move", "c": { "x": 1 } }` */
export const adjacent: Style = {
  read(writer, wire) {
    const { tagKey, contentKey, closed } = wire;
    const place = { tag: propertyCode(tagKey), tagKey: stringCode(tagKey) };
    return lines(
      REQUIRE_OBJECT,
      enter(wire),
      closed && lines(`$denyUnknown(data, issues, ${keysCode([tagKey, contentKey])});`, LEAVE),
      `const content = ${propertyCode(contentKey)};`,
      byName(writer, wire, wire.cases, place, (each) => {
        const spot = inside(mayLackContent(each) ? "(content ?? null)" : "content", stringCode(contentKey));
        return `return $checkedUnder(${readCode(writer, each.content, spot)}, issues, mark, key);`;
      }),
    );
  },

  write(writer, { tagKey, contentKey }, each) {
    const content = each.content.kind === "unit" ? [] : [{ key: contentKey, code: wrappedContent(writer, each) }];
    return objectCode([{ key: tagKey, code: literalCode(writer, each.names[0]) }, ...content]);
  },

  describe(describer, wire) {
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
  },
};
