import { BUILT_INS } from "../../built-ins";

/** The globals an attribute's expression may use. A fixed list, so that a file builds alike on every Node. */
export const GLOBAL_VALUES = new Set([
  ...BUILT_INS.filter(({ collection }) => !collection).map(({ name }) => name.split(".")[0]!),
  ...`globalThis undefined NaN Infinity Object Array String Number BigInt Boolean Symbol Function Map Set Math
    JSON Intl Reflect Proxy Temporal Iterator isNaN isFinite parseInt parseFloat encodeURI encodeURIComponent decodeURI
    decodeURIComponent atob btoa structuredClone TextEncoder TextDecoder AbortController console crypto performance
    process navigator window document`.split(/\s+/),
]);
