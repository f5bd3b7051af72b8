const leaf = (text, draw, more) => ({ isLeaf: true, make: () => ({ text, draw }), ...more });

const STRING = { text: "string", draw: (spot) => spot.text() };
const NUMBER = { text: "number", draw: (spot) => spot.number() };

/** A leaf that is built from a fresh word, which Debug should show. */
function worded(spot, write) {
  const shown = `w${spot.fresh()}`;
  return spot.leaf(write(shown), write(`${shown}x`), { shown });
}

/** One of a list of values, which are in order, changing to another. */
function among(spot, codes) {
  const from = spot.random.between(0, codes.length - 1);
  const to = (from + spot.random.between(1, codes.length - 1)) % codes.length;
  return spot.leaf(codes[from], codes[to], { sign: spot.isErased ? 0 : Math.sign(from - to) });
}

function date(spot) {
  const time = spot.fresh() * 1000;
  return spot.leaf(`new Date(${time})`, `new Date(${time + 1})`, { shown: new Date(time).toISOString() });
}

function identity(text, list) {
  const draw = (spot) => spot.leaf(`identities.${list}[0]`, `identities.${list}[1]`);
  return leaf(text, draw, { isUnordered: true, weight: 0.4 });
}

const contents = (text, write) => leaf(text, (spot) => worded(spot, write), { isUnordered: true, weight: 0.4 });

const SCALARS = {
  string: { isLeaf: true, weight: 5, make: () => STRING },
  number: { isLeaf: true, weight: 5, make: () => NUMBER },
  zero: leaf("number", (spot) => spot.leaf(spot.either("0", "-0"), spot.random.pick(["0.5", "2 ** 32", "Infinity"]))),
  NaN: leaf("number", (spot) => spot.leaf("NaN", "Infinity", { shown: "NaN", sign: 1 }), {
    when: (place) => place.derives.includes("Eq"),
    weight: 0.5,
  }),
  boolean: leaf("boolean", (spot) => among(spot, ["false", "true"])),
  bigint: leaf("bigint", (spot) => {
    const shown = `${spot.fresh()}`;
    return spot.leaf(`${shown}n`, `${shown}n + 2n ** 64n`, { shown });
  }),
  "template literal": leaf("`id_${string}`", (spot) => worded(spot, (word) => `"id_${word}"`), { weight: 0.5 }),
  brand: leaf('(number & { readonly __brand: "Meters" })', NUMBER.draw, { weight: 0.5 }),
  literals: leaf('("low" | "high" | 3)', (spot) => among(spot, ['"low"', '"high"', "3"])),
  enum: {
    isLeaf: true,
    make(place) {
      const body = place.random.pick(["B, A, C", "B = 9, A = 2, C = 5", 'B = "b", A = "a", C = "c"']);
      const text = place.declareValue("Enum", (name) => `enum ${name} { ${body} }`);
      return { text, draw: (spot) => among(spot, [`${text}.B`, `${text}.A`, `${text}.C`]) };
    },
  },
  Date: leaf("Date", date),
  "branded Date": leaf('(Date & { __brand?: "Utc" })', date, { weight: 0.4 }),
  URL: leaf("URL", (spot) => worded(spot, (word) => `new URL("file:///${word}")`), { weight: 0.4 }),
  "typed array": {
    isLeaf: true,
    weight: 0.6,
    make(place) {
      const text = place.random.pick(["Uint16Array", "Float64Array"]);
      return { text, draw: (spot) => `new ${text}(${spot.items(NUMBER.draw)})` };
    },
  },
  ArrayBuffer: leaf("ArrayBuffer", (spot) => `new Uint16Array([${spot.but({ isUnprinted: true }).number()}]).buffer`, {
    isUnordered: true,
    weight: 0.3,
  }),
  RegExp: contents("RegExp", (word) => `/${word}/g`),
  Headers: contents("Headers", (word) => `new Headers({ a: "${word}" })`),
  URLSearchParams: contents("URLSearchParams", (word) => `new URLSearchParams("a=${word}")`),
  DOMException: contents("DOMException", (word) => `new DOMException("${word}", "AbortError")`),
  Error: leaf(
    "Error",
    (spot) => {
      const cause = spot.random.chance(0.4) ? `, { cause: new Error(${spot.text()}) }` : "";
      return `new ${spot.random.pick(["Error", "RangeError"])}(${spot.text()}${cause})`;
    },
    { isUnordered: true },
  ),
  function: identity("(() => void)", "functions"),
  symbol: identity("symbol", "symbols"),
  Promise: identity("Promise<void>", "promises"),
};

module.exports = { NUMBER, SCALARS, STRING };
