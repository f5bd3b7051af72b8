import type { DeriveTable } from "../shared/derive";
import { fromStr } from "./from-str";

export const PARSING: DeriveTable = {
  FromStr: { members: fromStr, typeArguments: 1 },
};
