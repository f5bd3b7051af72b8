export * from "./api.js";
export { derive as default } from "./api.js";
