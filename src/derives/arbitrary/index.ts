import { defineDerive, js } from "../../define";
import { Recursion } from "./recursion";
import { ATTRIBUTES } from "./schema";
import { ValueWriter } from "./values";

export const Arbitrary = defineDerive({
  name: "Arbitrary",
  attributes: ATTRIBUTES,
  expand(input) {
    const { type } = input;
    const recursion = new Recursion(type);
    if (recursion.hasNoFiniteValue(type)) {
      const fix = "Make a field that leads back to it optional, or give that field `@arbitrary(with = (seed) => …)`.";
      input.fail(type, `Every value of \`${type.text}\` would be without end.`, fix);
    }
    const writer = new ValueWriter(input, recursion);
    const made = js`${writer.functionOf(type)}(random)`;
    const overridden = writer.overridden(type);
    return {
      arbitrary: js`(seed, overrides) => {
        const random = ${writer.draw("randomFrom")}(seed);
        return ${overridden ? js`overrides ? ${overridden} : ${made}` : made};
      }`,
    };
  },
});
