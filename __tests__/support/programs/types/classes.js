const { pairs } = require("./containers");
const { fieldCode, fieldFor, memberText } = require("./fields");
const { probed } = require("./objects");
const { NUMBER, STRING } = require("./scalars");
const { unionOf } = require("./unions");

// A class is `{ text, parameters }`, where each parameter of its constructor is `{ name, text, draw(spot) }`.

const parameter = (name, text, draw) => ({ name, text, draw });

function builtIn(text, parameterText, draw, more) {
  const make = (place) => ({ text, parameters: [parameter(place.key("p"), parameterText, draw)], ...more });
  return { isLeaf: true, isUnordered: true, make };
}

const PARENTS = {
  "no parent": { isLeaf: true, weight: 9, make: () => ({ parameters: [] }) },
  "Error parent": { ...builtIn("Error", "string", STRING.draw), isUnordered: false, weight: 2 },
  "Map parent": builtIn("Map<string, number>", "[string, number][]", (spot) => pairs(spot, STRING, NUMBER)),
  "Set parent": builtIn("Set<string>", "string[]", (spot) => `reordered(${spot.items(STRING.draw)})`),
  "Array parent": builtIn("Array<string>", "string", STRING.draw),
  "Date parent": builtIn("Date", "number", (spot) => spot.but({ isUnprinted: true }).number()),
  "local parent": { weight: 3, make: (place, child) => parentClass(place, child) },
  "imported parent": { weight: 2, make: (place, child) => parentClass(place.but({ file: "other" }), child) },
  "unread parent": {
    isUnordered: true,
    make(place) {
      const [name, type] = [place.key(), place.type({ isErased: true })];
      const body = `class { constructor(public ${name}: ${type.text}) {} }`;
      const text = place.declareValue("Made", (own) => `const ${own} = (() => ${body})();`);
      return { text, parameters: [parameter(name, type.text, type.draw)] };
    },
  },
};

/** Only a class that derives can be the parent of another that inherits what it derives. */
function parentClass(place, { derives }) {
  return classOf(place.but({ depth: place.depth - 1 }), {
    isParent: true,
    derives: derives && place.random.chance(0.5),
  });
}

const parameterFor = (field) =>
  parameter(field.name, `${field.type.text}${field.isOptional ? " | undefined" : ""}`, (spot) =>
    fieldCode(field, spot),
  );

/** The ways for a constructor to store its fields. Each gives members, parameters and statements. */
const STORAGE = {
  "parameter properties": {
    isLeaf: true,
    weight: 3,
    make: (place, fields) => ({
      parameters: fields.map((field) => ({
        ...parameterFor(field),
        prefix: `${field.comment}${place.random.pick(["public", "readonly", "private", "protected"])} `,
      })),
    }),
  },
  assignments: {
    isLeaf: true,
    weight: 2,
    make: (_, fields) => ({
      members: fields.map(memberText),
      parameters: fields.map(parameterFor),
      statements: fields.map(({ name }) => `this.${name} = ${name};`),
    }),
  },
  "options object": {
    isLeaf: true,
    make(place, fields) {
      const [name, each] = [place.key("options"), fields.map(parameterFor)];
      const list = (write) => `{ ${each.map((one) => `${one.name}: ${write(one)}`).join(", ")} }`;
      return {
        members: fields.map(memberText),
        parameters: [
          parameter(
            name,
            list(({ text }) => text),
            (spot) => list(({ draw }) => draw(spot)),
          ),
        ],
        statements: fields.map((field) => `this.${field.name} = ${name}.${field.name};`),
      };
    },
  },
  "changed parameter": {
    isLeaf: true,
    make: (_, fields) => ({
      members: fields.map(memberText),
      parameters: fields
        .map(parameterFor)
        .map(({ name, text, draw }) => parameter(name, `[${text}]`, (spot) => `[${draw(spot)}]`)),
      statements: fields.map(({ name }) => `this.${name} = ${name}[0];`),
    }),
  },
  "#private": {
    isLeaf: true,
    weight: 2,
    when: (place) => place.mayBePrivate,
    make: (place, fields) => ({
      members: [
        ...fields.map((field) => memberText({ ...field, key: `#${field.name}` })),
        `${place.key("peek")}() { return [${fields.map(({ name }) => `this.#${name}`).join(", ")}]; }`,
      ],
      parameters: fields.map(parameterFor).map((each) => ({ ...each, isPrivate: true })),
      statements: fields.map(({ name }) => `this.#${name} = ${name};`),
    }),
  },
};

function extraMembers(place, derives) {
  // Only a declaration that is read says how to bind an arrow function to a clone.
  const isRead = derives || (!place.isErased && place.file === "main");
  return [
    place.uses("getter", 0.15) && `get ${place.key("got")}() { return 1; }`,
    place.uses("method", 0.15) && `${place.key("run")}() { return 1; }`,
    isRead && place.uses("arrow field", 0.08) && `${place.key("self")} = () => this;`,
    place.uses("static", 0.08) && `static ${place.key("shared")} = [1];`,
    place.uses("toStringTag", 0.08) && `get [Symbol.toStringTag]() { return "${place.random.pick(["Box", "Map"])}"; }`,
  ].filter(Boolean);
}

function heritageOf(place, derives, { text = "" }) {
  if (derives) return ` extends ${place.deriveCall}.base(${text})`;
  return text && ` extends ${text}`;
}

/** A parent's `#private` fields are out of sight of a subclass's Debug. */
function inherit({ name, text, draw, isPrivate }) {
  return parameter(name, text, isPrivate ? (spot) => draw(spot.but({ isUnprinted: true })) : draw);
}

function classOf(outer, { isParent = false, derives = outer.uses("derived class", 0.55), parent: given } = {}) {
  // The methods of a class that derives are found wherever its instances go.
  const place = derives ? outer.but({ isErased: false }) : outer;
  const parent = given ?? place.choose(PARENTS, { derives });
  const fields = place.random.several(parent.text ? 0 : 1, 2, () => {
    const name = place.key();
    return fieldFor(place, { name, key: name });
  });
  const storage = place.but({ mayBePrivate: derives && fields.length > 0 }).choose(STORAGE, fields);
  const inherited = parent.parameters.map(inherit);
  const parameters = [...inherited, ...storage.parameters];
  const statements = [
    parent.text || derives ? `super(${inherited.map(({ name }) => name).join(", ")});` : [],
    storage.statements ?? [],
    !isParent && place.uses("frozen", 0.12) ? "Object.freeze(this);" : [],
  ];
  const list = parameters.map(({ prefix = "", name, text }) => `${prefix}${name}: ${text}`).join(", ");
  const members = [
    storage.members ?? [],
    `constructor(${list}) { ${statements.flat().join(" ")} }`,
    extraMembers(place, derives),
  ];
  const write = (name) => `class ${name}${heritageOf(place, derives, parent)} {\n  ${members.flat().join("\n  ")}\n}`;
  const text = place.declareValue("Class", write);
  function draw(spot) {
    const inner = derives ? spot.but({ isErased: false }) : spot;
    return `new ${text}(${parameters.map((each) => each.draw(inner)).join(", ")})`;
  }
  return { text, parameters, derives, isName: true, isClass: true, draw };
}

/** A field of a class's type that holds an instance of the class, or of a subclass. */
function subclassed(place) {
  const parent = classOf(place, { isParent: true });
  const derives = parent.derives && place.random.chance(0.5);
  const child = classOf(place.but({ isErased: !derives }), { parent, derives });
  const either = unionOf([parent, child].map((each) => ({ ...each, rank: 0 })));
  return { ...parent, draw: (spot) => either.draw(spot.but({ direction: 0 })) };
}

/** A class whose own methods ignore a part of what it holds. */
function handWritten(place) {
  const hasHash = place.random.chance(0.5);
  const [key, note] = place.random.chance(0.5) ? ["#key", "#note"] : ["key", "note"];
  const write = (name) => {
    const members = [
      `${key}: number; ${note}: string;`,
      `constructor(key: number, note: string) { this.${key} = key; this.${note} = note; }`,
      `peek() { return [this.${key}, this.${note}]; }`,
      `equals(other: ${name}) { return this.${key} === other.${key}; }`,
      `clone() { return new ${name}(this.${key}, this.${note}); }`,
      place.isOrdered ? `compare(other: ${name}) { return (this.${key} - other.${key}) * 3; }` : [],
      hasHash ? `hash() { return this.${key}; }` : [],
    ];
    return `class ${name} {\n  ${members.flat().join("\n  ")}\n}`;
  };
  const text = place.declareValue("Own", write);
  function draw(outer) {
    const spot = outer.but({ isUnprinted: outer.isUnprinted || key === "#key" });
    const ignored = spot.but({ skips: { ...spot.skips, eq: true, ord: true, hash: true } });
    return `new ${text}(${spot.but({ isUnhashed: spot.isUnhashed || !hasHash }).number()}, ${ignored.text()})`;
  }
  return { text, draw };
}

const CLASSES = {
  class: probed({ weight: 7, make: (place) => classOf(place) }),
  subclass: probed({ weight: 2, make: subclassed }),
  "union of classes": { make: (place) => unionOf([classOf(place), classOf(place)]) },
  "own methods": { isLeaf: true, make: handWritten },
  "interface of methods": probed({
    isUnordered: true,
    make(place) {
      const { draw } = classOf(place.but({ isErased: true }));
      return { text: place.declare("Able", (name) => `interface ${name} { toString(): string }`), draw };
    },
  }),
};

module.exports = { CLASSES };
