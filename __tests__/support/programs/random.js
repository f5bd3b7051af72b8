const { createHash } = require("node:crypto");

/** Choices that depend on the seed alone. */
class Random {
  #seed;
  #blocks = 0;
  #words = [];

  constructor(seed) {
    this.#seed = seed;
  }

  fraction() {
    if (this.#words.length === 0) {
      const block = createHash("sha512").update(`${this.#seed} ${this.#blocks++}`).digest();
      this.#words = Array.from({ length: 16 }, (_, index) => block.readUInt32LE(index * 4));
    }
    return this.#words.pop() / 2 ** 32;
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  between(least, most) {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  weighted(items) {
    let left = this.fraction() * items.reduce((sum, { weight = 1 }) => sum + weight, 0);
    return items.find(({ weight = 1 }) => (left -= weight) < 0);
  }

  several(least, most, make) {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }
}

module.exports = { Random };
