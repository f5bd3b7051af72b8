import type { MacroParams } from "babel-plugin-macros";
import { derive } from "./api/exports";

export * from "./api/exports";

/** babel-plugin-macros calls the default export, which to users is `derive`. The macro is loaded only for the former. */
function entry(params?: MacroParams & { isBabelMacrosCall?: boolean }): unknown {
  if (!params?.isBabelMacrosCall) return derive(Error);
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require("./hosts/babel/macro") as typeof import("./hosts/babel/macro")).macro(params);
}

export default Object.assign(entry, {
  isBabelMacro: true,
  options: {},
}) as unknown as typeof derive;
