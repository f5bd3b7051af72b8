const { NUMBER, STRING } = require("./scalars");

/** Different each time it is drawn, so that a set or map keeps them all. */
function keyType(place) {
  if (!place.uses("object key", 0.3)) return place.random.pick([STRING, NUMBER]);
  return { text: "{ id: number }", draw: (spot) => `{ id: ${spot.number()} }` };
}

const pairs = (spot, key, item) => `reordered(${spot.items((each) => `[${key.draw(each)}, ${item.draw(each)}]`)})`;

function arrayOf(item, text = `${item.text}[]`) {
  return { text, draw: (spot) => spot.items(item.draw) };
}

const CONTAINERS = {
  array: {
    weight: 4,
    make(place) {
      const item = place.type();
      const { text } = item;
      return arrayOf(item, place.random.pick([`${text}[]`, `Array<${text}>`, `(readonly ${text}[])`]));
    },
  },
  tuple: {
    weight: 2,
    make(place) {
      const items = place.random.several(1, 3, () => place.type());
      const last = place.uses("open tuple", 0.4) && place.type();
      const isRest = place.random.chance(0.5);
      const tail = !last ? [] : [isRest ? `...${last.text}[]` : `${last.text}?`];
      const drawTail = (spot) => (isRest ? spot.items(last.draw) : spot.leaf("[]", `[${last.draw(spot.inert)}]`));
      return {
        text: `[${[...items.map(({ text }) => text), ...tail].join(", ")}]`,
        draw: (spot) => `[${items.map(({ draw }) => draw(spot)).join(", ")}${last ? `, ...${drawTail(spot)}` : ""}]`,
      };
    },
  },
  "tuple with a leading rest": {
    weight: 0.3,
    make(place) {
      const last = place.type({ isErased: true });
      const draw = (spot) => `[...${spot.items(STRING.draw)}, ${last.draw(spot)}]`;
      return { text: `[...string[], ${last.text}]`, draw: (spot) => draw(spot.but({ direction: 0 })) };
    },
  },
  Set: {
    isUnordered: true,
    weight: 2,
    make(place) {
      const [key, extra] = [keyType(place), place.random.chance(0.4) && place.type()];
      const draw = extra ? (spot) => `[${key.draw(spot)}, ${extra.draw(spot)}]` : key.draw;
      return {
        text: `${place.random.pick(["Set", "ReadonlySet"])}<${extra ? `[${key.text}, ${extra.text}]` : key.text}>`,
        draw: (spot) => `new Set(reordered(${spot.items(draw)}))`,
      };
    },
  },
  Map: {
    isUnordered: true,
    weight: 2,
    make(place) {
      const [key, item] = [keyType(place), place.type()];
      return {
        text: `${place.random.pick(["Map", "ReadonlyMap"])}<${key.text}, ${item.text}>`,
        draw: (spot) => `new Map(${pairs(spot, key, item)})`,
      };
    },
  },
  Record: {
    isUnordered: true,
    weight: 2,
    make(place) {
      const item = place.type();
      const record = `Record<string, ${item.text}>`;
      // The key of an absent item is no part of the value.
      const key = { draw: (spot) => `"k${spot.fresh()}"` };
      return {
        text: place.random.pick([record, `Partial<${record}>`, `{ [key: string]: ${item.text} }`]),
        draw: (spot) => `Object.fromEntries(${pairs(spot, key, item)})`,
      };
    },
  },
};

module.exports = { arrayOf, CONTAINERS, pairs };
