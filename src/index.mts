export * from "./unexpanded.js";
export { derive as default } from "./unexpanded.js";
