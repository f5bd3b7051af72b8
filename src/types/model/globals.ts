const words = (text: string): Set<string> => new Set(text.split(/\s+/));

export const TYPED_ARRAYS = words(`Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array
  Float16Array Float32Array Float64Array BigInt64Array BigUint64Array`);

export const ERROR_CLASSES = words(`Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError
  URIError DOMException`);

/** Global types that are also classes, so that `instanceof` can test for them. */
export const GLOBAL_CLASSES = new Set([
  ...ERROR_CLASSES,
  ...words(`Date RegExp Promise ArrayBuffer DataView WeakMap WeakSet WeakRef URL URLSearchParams Blob File FormData
    Headers Request Response Event Buffer AbortSignal`),
]);

/** The globals an attribute's expression may use. A fixed list, so that a file builds alike on every Node. */
export const GLOBAL_VALUES = new Set([
  ...GLOBAL_CLASSES,
  ...TYPED_ARRAYS,
  ...words(`globalThis undefined NaN Infinity Object Array String Number BigInt Boolean Symbol Function Map Set Math
    JSON Intl Reflect Proxy Temporal Iterator isNaN isFinite parseInt parseFloat encodeURI encodeURIComponent decodeURI
    decodeURIComponent atob btoa structuredClone TextEncoder TextDecoder AbortController console crypto performance
    process navigator window document`),
]);
