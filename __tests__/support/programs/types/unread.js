const { bareField, bodyOf, fieldsFor, objectCode } = require("./fields");
const { literal, probed } = require("./objects");

const erased = (draw) => (spot) => draw(spot.but({ isErased: true }));

/** A type that hides another from the macro's own reader. */
function hiding(write, more) {
  function make(place) {
    const inner = literal(place.but({ isErased: true }));
    return { text: write(place, place.alias(inner).text), draw: erased(inner.draw) };
  }
  return probed({ isUnordered: true, weight: 0.5, make, ...more });
}

const made = (place, text) => place.declareValue("load", (name) => `const ${name} = (): ${text} => null!;`);

const UNREAD = {
  unknown: {
    isUnordered: true,
    weight: 4,
    make(place) {
      const { draw } = place.type({ isErased: true, depth: place.depth });
      return { text: place.random.pick(["unknown", "any"]), draw: erased(draw) };
    },
  },
  "{}": hiding((place) => place.random.pick(["{}", "object"])),
  ReturnType: hiding((place, text) => `ReturnType<typeof ${made(place, text)}>`),
  "conditional type": hiding((_, text) => `(${text} extends object ? ${text} : never)`),
  "mapped type": hiding((_, text) => `{ [K in keyof ${text}]: ${text}[K] }`),
  "unread part": probed({
    isUnordered: true,
    weight: 0.7,
    make(place) {
      const [hidden, own] = [literal(place.but({ isErased: true })), fieldsFor(place)];
      const text = `(ReturnType<typeof ${made(place, hidden.text)}> & ${bodyOf(own)})`;
      return { text, draw: (spot) => objectCode([...hidden.fields, ...own], spot) };
    },
  }),
  "type parameter": {
    make(place) {
      const { text, draw } = place.type({ isErased: true });
      const field = bareField(place.key(), { text: "T" });
      const members = `constructor(readonly ${field.name}: T) { super(); }`;
      const box = place.declareValue(
        "Box",
        (name) => `class ${name}<T> extends ${place.deriveCall}.base() { ${members} }`,
      );
      return { text: `${box}<${text}>`, draw: (spot) => `new ${box}(${erased(draw)(spot.but({ direction: 0 }))})` };
    },
  },
  imported: {
    weight: 4,
    when: (place) => place.file === "main",
    make(place) {
      const home = place.but({ file: "other", isErased: place.isErased || place.random.chance(0.5) });
      return place.probe(home.named(home.type({ depth: place.depth })));
    },
  },
  alias: { weight: 2, make: (place) => place.alias(place.type()) },
  companion: {
    when: (place) => !place.isErased,
    make(place) {
      const type = place.alias(literal(place));
      place.companion(type);
      return type;
    },
  },
};

module.exports = { UNREAD };
