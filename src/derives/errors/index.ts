import type { DeriveTable } from "../shared/derive";
import { error } from "./error";

export const ERRORS: DeriveTable = {
  Error: { members: error },
};
