/** Code that has a function, symbol or promise, or a class that may have an `equals` and no `hash`. */
const MAY_HASH_AS_ABSENT = /identities\.|new Own/;

/**
 * A place in a value. The code for a value may use these names:
 *
 * - `changed(n)`: whether leaf `n` is to take its other value.
 * - `twin`: whether to spell the value in another way that is equal, and `reordered(items)`, which does so.
 * - `tied(object, key)`: the object, with `key` leading back to it.
 * - `identities`: functions, symbols and promises, which are equal only to themselves.
 */
class Spot {
  /** Which derives are told to leave out what is here: `eq`, `ord`, `hash` and `debug`. */
  skips = {};
  /** No derived Debug can see what is here. */
  isUnprinted = false;
  /** No hash can depend on what is here. */
  isUnhashed = false;
  /** 1, or -1 under `@ord(reverse)`. It is 0 where the order is not specified. */
  direction = 1;
  /** This is part of a leaf's other value, and has no leaves of its own. */
  isInert = false;
  /** How many more times a recursive type may be entered. */
  fuel = 2;

  constructor(random) {
    this.random = random;
    this.leaves = [];
    this.counter = { next: 7001 };
  }

  but(changes) {
    return Object.assign(Object.create(this), changes);
  }

  get inert() {
    return this.but({ isInert: true });
  }

  /** A number that nothing else in the value has, nor its successor. */
  fresh() {
    return (this.counter.next += 2);
  }

  /** `shown` is text that Debug prints for the original. `sign` is how it compares with the other, if that is known. */
  leaf(original, other, { shown, sign = -1, mayHashAlike = false } = {}) {
    if (this.isInert) return original;
    const { skips, isUnprinted, direction } = this;
    const isUnhashed = this.isUnhashed || mayHashAlike || MAY_HASH_AS_ABSENT.test(other);
    const index = this.leaves.push({ original, other, shown, skips, isUnprinted, isUnhashed, sign: sign * direction });
    return `(changed(${index - 1}) ? ${other} : ${original})`;
  }

  either(original, twin) {
    return `(twin ? ${twin} : ${original})`;
  }

  text() {
    const shown = `s${this.fresh()}`;
    return this.leaf(`"${shown}"`, `"${shown}x"`, { shown });
  }

  number() {
    const number = this.fresh();
    return this.leaf(`${number}`, `${number + 1}`, { shown: `${number}` });
  }

  /** A few items to spread, and a leaf that adds one. */
  items(draw) {
    const items = this.random.several(0, this.fuel > 0 ? 2 : 0, () => draw(this));
    const extra = this.fuel > 0 ? [`...${this.leaf("[]", `[${draw(this.inert)}]`)}`] : [];
    return `[${[...items, ...extra].join(", ")}]`;
  }
}

module.exports = { Spot };
