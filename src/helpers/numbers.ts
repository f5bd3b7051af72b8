export type Numeric = number | bigint;

function nonFinite(value: number): string {
  return value > 0 ? "inf" : value < 0 ? "-inf" : "NaN";
}

/** The exact value of a non-negative number, as digits and how many of them follow the point. */
function exactDigits(value: Numeric): [string, number] {
  if (typeof value === "bigint") return [String(value), 0];
  let places = 0;
  let fives = BigInt(1);
  for (; value % 1 !== 0; places++) {
    value *= 2;
    fives *= BigInt(5);
  }
  return [String(BigInt(value) * fives), places];
}

/** The first digits of a number, with a tie rounded to even. A carry makes the result one digit longer. */
function roundDigits(digits: string, kept: number): string {
  if (kept >= digits.length) return digits.padEnd(kept, "0");
  const head = digits.slice(0, kept);
  const rest = digits.slice(kept);
  const roundsUp = /^50*$/.test(rest) ? /[13579]$/.test(head) : rest > "5";
  return roundsUp ? String(BigInt(head) + BigInt(1)).padStart(kept, "0") : head;
}

function exactFixed(size: number, precision: number): string {
  const exact = exactDigits(size);
  const digits = exact[0].padStart(exact[1] + 1, "0");
  const rounded = roundDigits(digits, digits.length - exact[1] + precision);
  return precision ? `${rounded.slice(0, -precision)}.${rounded.slice(-precision)}` : rounded;
}

const powersOfTen = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

export function fixed(value: Numeric, precision: number): string {
  if (typeof value === "bigint") return String(value);
  if (!Number.isFinite(value)) return nonFinite(value);
  const sign = value < 0 || 1 / value < 0 ? "-" : "";
  const size = Math.abs(value);
  const scale = powersOfTen[precision]!;
  const scaled = size * scale;
  const units = Math.round(scaled);
  // The product is off by less than 1e-6 here, which can change the rounding only beside a tie.
  if (!(scaled < 2e9 && Math.abs(scaled - units) < 0.499999)) return sign + exactFixed(size, precision);
  const fraction = units % scale;
  return precision ? `${sign}${(units - fraction) / scale}.${String(scale + fraction).slice(1)}` : sign + units;
}

/** Of two shortest spellings that are equally near, JavaScript picks the even one and Rust the larger. */
function shortest(size: number): string {
  const text = size.toExponential();
  const larger = text.indexOf("e") > 16 ? size.toExponential(text.indexOf("e") - 2) : text;
  return Number(larger) === size ? larger : text;
}

export function exponent(value: Numeric, precision?: number): string {
  if (typeof value === "number" && !Number.isFinite(value)) return nonFinite(value);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = sign ? -value : value;
  if (typeof size === "number" && precision === undefined) return sign + shortest(size).replace("+", "");
  const exact = exactDigits(size);
  const kept = precision === undefined ? exact[0].replace(/0+$/, "").length || 1 : precision + 1;
  const digits = roundDigits(exact[0], kept);
  const power = exact[0].length - exact[1] - 1 + digits.length - kept;
  return `${sign}${digits[0]}${kept > 1 ? "." : ""}${digits.slice(1, kept)}e${power}`;
}

export function upperDigits(text: string): string {
  return /[Nn]/.test(text) ? text : text.toUpperCase();
}

/** The bit pattern of a negative integer of a fixed size. */
export function unsigned(value: Numeric, bits: number): Numeric {
  return value < 0 && (typeof value === "bigint" || Number.isInteger(value))
    ? BigInt.asUintN(bits, BigInt(value))
    : value;
}

/** Puts the sign, then a prefix such as `0x`, then zeros in front of a number's digits. */
export function signed(text: string, plus: string, prefix = "", width = 0): string {
  const isNegative = text[0] === "-";
  const head = (isNegative ? "-" : text === "NaN" ? "" : plus) + prefix;
  return head + (isNegative ? text.slice(1) : text).padStart(width - head.length, "0");
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint";
}

export function toBigInt(value: Numeric): bigint {
  if (typeof value === "bigint" || Number.isInteger(value)) return BigInt(value);
  throw new RangeError(`${value} is not an integer, so it has no bigint`);
}

export function toNumber(value: bigint): number {
  const number = Number(value);
  if (Number.isFinite(number) && BigInt(number) === value) return number;
  throw new RangeError(`${String(value).replace(/^(.{40}).+/, "$1…")} does not fit in a number exactly`);
}

/** A scalar, as the kind of number that it is to be combined with. */
export function alike(left: unknown, scalar: Numeric): Numeric {
  return typeof left === "bigint" ? toBigInt(scalar) : Number(scalar);
}
