const { arrayOf } = require("./containers");
const { bareField, bodyOf, fieldFor, fieldsFor, objectCode } = require("./fields");
const { NUMBER, STRING } = require("./scalars");

function shaped(text, fields, isName = false) {
  return { text, fields, isName, draw: (spot) => objectCode(fields, spot) };
}

function literal(place, fields = fieldsFor(place)) {
  return shaped(bodyOf(fields), fields);
}

function declared(place, fields = fieldsFor(place), heritage = "") {
  const text = place.declare("Face", (name) => `interface ${name}${heritage} ${bodyOf(fields)}`);
  return shaped(text, fields, true);
}

/** A named object type for another to be built from, which may be in the other file. */
function part(place) {
  const isImported = place.file === "main" && place.uses("imported part", 0.25);
  const home = place.but({ depth: place.depth - 1, file: isImported ? "other" : place.file });
  return home.named(home.choose(PARTS));
}

const quoted = (fields) => fields.map(({ name }) => `"${name}"`).join(" | ");

function utility(name, change) {
  return {
    make(place) {
      const { text, fields } = part(place);
      return shaped(`${name}<${text}>`, fields.map(change));
    },
  };
}

/** Object types whose values are plain objects with just their `fields`. */
const PARTS = {
  "object literal": { isLeaf: true, weight: 3, make: (place) => literal(place) },
  interface: { isLeaf: true, weight: 3, make: (place) => declared(place) },
  extends: {
    weight: 2,
    make(place) {
      const parents = place.random.several(1, 2, () => part(place));
      const own = declared(place, fieldsFor(place, 0), ` extends ${parents.map(({ text }) => text).join(", ")}`);
      return shaped(own.text, [...parents.flatMap(({ fields }) => fields), ...own.fields], true);
    },
  },
  intersection: {
    weight: 2,
    make(place) {
      const [left, right] = [part(place), place.random.chance(0.5) ? part(place) : literal(place)];
      return shaped(`(${left.text} & ${right.text})`, [...left.fields, ...right.fields]);
    },
  },
  "merged interface": {
    make(place) {
      const [first, more] = [declared(place), fieldsFor(place)];
      place.declarations[place.file].push(`export interface ${first.text} ${bodyOf(more)}`);
      return shaped(first.text, [...first.fields, ...more], true);
    },
  },
  generic: {
    weight: 2,
    make(place) {
      const [argument, others] = [place.type(), fieldsFor(place, 0)];
      const name = place.key();
      const wrap = place.random.pick([(type) => type, arrayOf]);
      const body = bodyOf([bareField(name, wrap({ text: "T" })), ...others]);
      const isDefaulted = place.random.chance(0.3);
      const parameter = isDefaulted ? `<T = ${argument.text}>` : "<T>";
      const generic = place.declare("Generic", (own) => `type ${own}${parameter} = ${body};`);
      return shaped(isDefaulted ? generic : `${generic}<${argument.text}>`, [
        bareField(name, wrap(argument)),
        ...others,
      ]);
    },
  },
  Partial: utility("Partial", (field) => ({ ...field, isOptional: true })),
  Readonly: utility("Readonly", (field) => field),
  Required: utility("Required", (field) => ({
    ...field,
    isOptional: false,
    type: { ...field.type, draw: (spot) => field.type.draw(spot.but({ isDefined: true })) },
  })),
  "Pick or Omit": {
    weight: 2,
    make(place) {
      const { text, fields } = part(place);
      if (fields.length < 2) return shaped(`Pick<${text}, keyof ${text}>`, fields);
      const [first, ...rest] = fields;
      return place.random.chance(0.5)
        ? shaped(`Pick<${text}, ${quoted(rest)}>`, rest)
        : shaped(`Omit<${text}, ${quoted(rest)}>`, [first]);
    },
  },
  "Record of keys": {
    make(place) {
      const item = place.type();
      const fields = [place.key(), place.key()].map((name) => bareField(name, item));
      const text = `Record<${quoted(fields)}, ${item.text}>`;
      return shaped(text, fields);
    },
  },
  "indexed access": {
    weight: 0.5,
    make(place) {
      const inner = part(place);
      const outer = declared(place, [{ ...bareField("inner", inner), isOptional: true }]);
      return shaped(`NonNullable<${outer.text}["inner"]>`, inner.fields);
    },
  },
};

function recursive(place) {
  const fields = fieldsFor(place);
  const text = place.declare(
    "Tree",
    (name) => `interface ${name} ${bodyOf(fields, `next?: ${name}; kids: ${name}[];`)}`,
  );
  const self = { draw: (spot) => draw(spot.but({ fuel: spot.fuel - 1 })) };
  const kids = bareField("kids", arrayOf(self));
  const isTied = place.uses("cycle", 0.4);
  function draw(spot) {
    if (isTied && spot.fuel === 2) return `tied(${objectCode([...fields, kids], spot)}, "next")`;
    return objectCode([...fields, { ...bareField("next", self), isOptional: true }, kids], spot);
  }
  return { text, isName: true, draw };
}

/** An object type that extends a built-in, or is intersected with one. */
function onBuiltIn(place) {
  const [parent, make] = place.random.pick([
    ["Error", (spot) => `new Error(${spot.text()})`],
    ["Array<number>", (spot) => spot.items(NUMBER.draw)],
    ["[number, string]", (spot) => `[${spot.number()}, ${spot.text()}]`],
    ["Set<string>", (spot) => `new Set([${spot.text()}])`],
    ["Map<string, number>", (spot) => `new Map([[${spot.text()}, ${spot.number()}]])`],
    ["Date", (spot) => `new Date(${spot.but({ isUnprinted: true }).number()})`],
  ]);
  const name = place.key();
  const fields = [fieldFor(place, { name, key: name })];
  const text =
    !parent.startsWith("[") && place.random.chance(0.5)
      ? declared(place, fields, ` extends ${parent}`).text
      : `(${parent} & ${bodyOf(fields)})`;
  return { text, draw: (spot) => `Object.assign(${make(spot)}, ${objectCode(fields, spot)})` };
}

const probed = (form) => ({ ...form, make: (place) => place.probe(form.make(place)) });

const OBJECTS = {
  object: probed({ weight: 12, make: (place) => place.choose(PARTS) }),
  recursive: probed({ weight: 1.5, make: recursive }),
  "object on a built-in": probed({ isUnordered: true, make: onBuiltIn }),
  "index signature": probed({
    isUnordered: true,
    make(place) {
      const fields = fieldsFor(place);
      const extra = bareField(place.key(), place.random.chance(0.5) ? STRING : place.type({ isErased: true }));
      const text = bodyOf(fields, "[key: string]: unknown;");
      return { text, draw: (spot) => objectCode([...fields, extra], spot) };
    },
  }),
};

module.exports = { declared, literal, OBJECTS, part, probed, shaped };
