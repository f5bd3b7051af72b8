import type { DeriveTable } from "../shared/derive";
import { comparison } from "./compare";
import { hashing } from "./hash";

export const ORDER: DeriveTable = {
  PartialOrd: { members: comparison },
  Ord: { members: comparison },
  Hash: { members: hashing },
};
