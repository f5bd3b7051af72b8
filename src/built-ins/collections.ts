import { js } from "../code";
import type { BuiltIn } from "./descriptor";

function collection(name: string, kind: "array" | "set" | "map", prototype: object): BuiltIn[] {
  return [
    { name, prototype, collection: { kind, isReadonly: false } },
    { name: `Readonly${name}`, prototype, collection: { kind, isReadonly: true } },
  ];
}

function integers(name: string, bits: number, signed: boolean): BuiltIn {
  return { name, isTypedArray: true, elements: { type: bits === 64 ? "bigint" : "number", integer: { bits, signed } } };
}

/** `overflow` is the magnitude from which a number is stored as infinite. */
function floats(name: string, overflow?: number): BuiltIn {
  return { name, isTypedArray: true, elements: { type: "number", overflow } };
}

export const COLLECTIONS: BuiltIn[] = [
  ...collection("Array", "array", Array.prototype),
  ...collection("Set", "set", Set.prototype),
  ...collection("Map", "map", Map.prototype),
  integers("Int8Array", 8, true),
  integers("Uint8Array", 8, false),
  integers("Uint8ClampedArray", 8, false),
  integers("Int16Array", 16, true),
  integers("Uint16Array", 16, false),
  integers("Int32Array", 32, true),
  integers("Uint32Array", 32, false),
  integers("BigInt64Array", 64, true),
  integers("BigUint64Array", 64, false),
  floats("Float16Array", 65520),
  floats("Float32Array", 2 ** 128 - 2 ** 103),
  floats("Float64Array"),
  {
    name: "Buffer",
    elements: { type: "number", integer: { bits: 8, signed: false } },
    fromElements: (elements) => js`Buffer.from(${elements})`,
    compare: (left, right) => js`$compareItems(${left}, ${right}, $compareNumbers)`,
  },
];
