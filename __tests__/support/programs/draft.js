const { Random } = require("./random");

/**
 * A place in a program where a type is wanted. The program's text and random choices are shared by all its places.
 *
 * A type is `{ text, draw(spot) }`: how it is written, and a function that gives the code for a value of it. A table of
 * forms maps the name of a feature to `{ make(place), weight, isLeaf, isUnordered, when(place) }`.
 */
class Draft {
  /** How many more levels of types may be nested here. */
  depth = 0;
  /** `main`, or `other`, which `main` imports from. */
  file = "main";
  /** Values here are handled by what they are at run time, so an attribute would have no effect. */
  isErased = false;
  /** Only types that have an order may stand here. */
  isOrdered = false;

  constructor(seed, forms, without) {
    this.random = new Random(seed);
    this.shared = { seed, forms, without, count: 0, taken: new Set() };
    this.features = new Set();
    this.declarations = { main: [], other: [] };
    this.typeNames = new Set();
    this.valueNames = new Set();
    /** The object types and unions that can be written in `main`, to be read by TypeScript as well. */
    this.probes = [];
    this.derives = [];
  }

  but(changes) {
    return Object.assign(Object.create(this), changes);
  }

  allows(feature) {
    return !this.shared.without.includes(feature);
  }

  /** Decides whether to use a feature, and records it if so. */
  uses(feature, probability) {
    const isUsed = this.allows(feature) && this.random.chance(probability);
    if (isUsed) this.features.add(feature);
    return isUsed;
  }

  choose(table, ...args) {
    const fitting = Object.entries(table)
      .map(([feature, form]) => ({ feature, ...form }))
      .filter(({ feature, isLeaf }) => this.allows(feature) && (isLeaf || this.depth > 0))
      .filter(({ isUnordered, when }) => !(isUnordered && this.isOrdered) && (when?.(this) ?? true));
    const { feature, make } = this.random.weighted(fitting);
    this.features.add(feature);
    return make(this, ...args);
  }

  /** Any type, to stand inside the one being made. */
  type(changes) {
    return this.but({ depth: this.depth - 1, ...changes }).choose(this.shared.forms);
  }

  key(stem = "f") {
    return `${stem}${this.shared.count++}`;
  }

  /** True the first time that it is asked for a word. */
  claim(word) {
    return !this.shared.taken.has(word) && Boolean(this.shared.taken.add(word));
  }

  /** Exports a declaration under a new name, which no other program has. */
  declare(stem, write, { isValue = false } = {}) {
    const name = `${this.key(stem)}x${this.shared.seed}`;
    (isValue ? this.valueNames : this.typeNames).add(name);
    this.declarations[this.file].push(`export ${write(name)}`);
    return name;
  }

  declareValue(stem, write) {
    return this.declare(stem, write, { isValue: true });
  }

  alias(type) {
    return { ...type, text: this.declare("Alias", (name) => `type ${name} = ${type.text};`), isName: true };
  }

  named(type) {
    return type.isName ? type : this.alias(type);
  }

  /** Gives a named type a companion of the same name. */
  companion({ text }) {
    if (this.valueNames.has(text)) return;
    this.valueNames.add(text);
    this.declarations[this.file].push(`export const ${text} = ${this.deriveCall}.for<${text}>();`);
  }

  probe(type) {
    if (this.file === "main") this.probes.push(type.text);
    return type;
  }

  get deriveCall() {
    const listed = this.derives.filter((name) => this.isOrdered || !name.endsWith("Ord"));
    return `derive(${listed.join(", ")})`;
  }
}

module.exports = { Draft };
