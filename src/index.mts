export * from "./api/exports.js";
export { derive as default } from "./api/exports.js";
