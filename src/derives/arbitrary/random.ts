import { js, type Code } from "../../define";

/** The functions that generated code draws values with. Each is written into a file only if it is used. */
type Draw =
  | "randomFrom"
  | "pickFrom"
  | "numberIn"
  | "bigintIn"
  | "sizeIn"
  | "wordOf"
  | "textIn"
  | "addressIn"
  | "anyDate"
  | "listIn"
  | "firstPassing"
  | "preferPassing";

const DRAWS: Record<Draw, (draw: Drawer) => Code> = {
  /** `random()` is in [0, 1). `random.fuel` is how many more values of recursive types may be made. */
  randomFrom: () => js`(seed) => {
    let state = 0;
    for (const digit of String(seed)) state = Math.imul(state ^ digit.charCodeAt(0), 0x01000193) + 1 | 0;
    const random = () => {
      state = state + 0x9e3779b9 | 0;
      let bits = Math.imul(state ^ state >>> 16, 0x85ebca6b);
      bits = Math.imul(bits ^ bits >>> 13, 0xc2b2ae35);
      return ((bits ^ bits >>> 16) >>> 0) / 2 ** 32;
    };
    return Object.assign(random, { fuel: 20 });
  }`,

  pickFrom: () => js`(random, choices) => choices[Math.floor(random() * choices.length)]`,

  /** A third are at an edge. The rest are near zero or the nearer bound, more often than far from it. */
  numberIn: (draw) => js`(random, least, most, multiple) => {
    const low = Number(least ?? Math.min(Number.MIN_SAFE_INTEGER, Number(most ?? 0)));
    const high = Number(most ?? Math.max(Number.MAX_SAFE_INTEGER, low));
    const step = Number(multiple);
    if (step) {
      const reach = Number.isInteger(step) ? Number.MAX_SAFE_INTEGER / step : 1e6;
      const rounded = (value) => Number.isInteger(step) ? value : Number(value.toPrecision(15));
      const first = Math.ceil(rounded(low / step));
      const last = Math.floor(rounded(high / step));
      const from = Math.min(Math.max(first, Math.ceil(-reach)), last);
      const to = Math.max(Math.min(last, Math.floor(reach)), from);
      return rounded(Math.round(${draw("numberIn")}(random, from, to)) * step) + 0;
    }
    if (random() < 1 / 3) return ${draw("pickFrom")}(random, [low, high, 0, 1, -1].filter((edge) => edge >= low && edge <= high));
    const centre = Math.min(Math.max(0, low), high);
    const spread = 10 ** Math.ceil(random() ** 2 * 9);
    const from = Math.max(low, centre - spread);
    return Math.min(high, from + random() * (Math.min(high, centre + spread) - from));
  }`,

  bigintIn: (draw) => js`(random, least, most, multiple = 1) => {
    const step = BigInt(multiple);
    const whole = (limit, round) => typeof limit === "bigint" ? limit : BigInt(round(limit));
    const span = BigInt(2 ** 64);
    const low = least === undefined ? whole(most ?? 0, Math.floor) - span : whole(least, Math.ceil);
    const high = most === undefined ? low + span + span : whole(most, Math.floor);
    const first = low + (step - low % step) % step;
    const last = high - (step + high % step) % step;
    const near = BigInt(${draw("numberIn")}(random, undefined, undefined, 1)) * step;
    const offset = near < 0 ? -near : near;
    return ${draw("pickFrom")}(random, [first, last, near, near, first + offset].filter((each) => each >= first && each <= last));
  }`,

  sizeIn: () => js`(random, least = 0, most = Infinity, usual = 4) => {
    const roll = random();
    if (roll < 0.2) return least;
    if (roll < 0.3 && most <= least + 50 * usual) return most;
    return Math.min(most, least + 1 + Math.floor(random() * usual));
  }`,

  wordOf: (draw) => js`(random, length, letters = "abcdefghijklmnopqrstuvwxyz") =>
    Array.from({ length }, () => ${draw("pickFrom")}(random, [...letters])).join("")`,

  /** A quarter have the characters that programs forget to escape or to count. */
  textIn: (draw) => js`(random, least, most) =>
    ${draw("wordOf")}(random, ${draw("sizeIn")}(random, least, most, 12), random() < 0.25 ? "aZ09 \n\"'\\<&%/é日😀" : undefined)`,

  /** The first of the forms that is short enough, with a word in place of its star. */
  addressIn: (draw) => js`(random, forms, least = 0, most = Infinity) => {
    const form = forms.find(({ length }) => length <= most) ?? forms.at(-1);
    const fixed = form.length - 1;
    const shortest = Math.max(1, least - fixed);
    const longest = Math.max(shortest, Math.min(20, most - fixed));
    return form.replace("*", ${draw("wordOf")}(random, ${draw("sizeIn")}(random, shortest, longest, 8)));
  }`,

  /** Between the years 1900 and 2100. */
  anyDate: (draw) => js`(random) => new Date(random() < 0.2
    ? ${draw("pickFrom")}(random, [0, -1, Date.UTC(2000, 1, 29), 2 ** 31 * 1000])
    : Date.UTC(1900, 0, 1) + Math.floor(random() * 6.3e12))`,

  listIn: (draw) => js`(random, least, most, make, isSame) => {
    const items = [];
    const size = ${draw("sizeIn")}(random, least, most);
    for (let tries = 0; items.length < size && tries < size * 100; tries++) {
      const item = make();
      if (!isSame || !items.some((other) => isSame(item, other))) items.push(item);
    }
    if (items.length < least) throw new RangeError("Arbitrary found too few different items. Give them with @arbitrary(with = …).");
    return items;
  }`,

  /** A value is refused if `passes` throws, as it is by Validate, or if `build` does, which calls a constructor. */
  firstPassing: () => js`(random, what, make, passes, build = (made) => made) => {
    const { fuel } = random;
    let cause;
    for (let tries = 0; tries < 1000; tries++) {
      random.fuel = fuel;
      const made = make();
      try {
        const value = build(made);
        if (passes(value)) return value;
      } catch (error) {
        cause = error;
      }
    }
    throw new RangeError("Arbitrary found no valid " + what + " in 1,000 tries. Make one with @arbitrary(with = …).", { cause });
  }`,

  /** Overrides may be invalid on purpose. Then no try passes, and the last one stands, even if it throws. */
  preferPassing: () => js`(random, make, passes) => {
    const { fuel } = random;
    for (let tries = 0; tries < 200; tries++) {
      try {
        const value = make();
        if (passes(value)) return value;
      } catch {}
      random.fuel = fuel;
    }
    return make();
  }`,
};

/** Gives the name of one of those functions. */
export type Drawer = (name: Draw) => Code;

export function drawerOf(functionFor: (name: string, type: undefined, write: () => Code) => Code): Drawer {
  const draw: Drawer = (name) => functionFor(name, undefined, () => DRAWS[name](draw));
  return draw;
}
