import type { DeriveTable } from "../shared/derive";
import { chain } from "./chain";
import { error } from "./error";

export const ERRORS: DeriveTable = {
  Error: { members: error },
  Chain: { members: chain },
};
