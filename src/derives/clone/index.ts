import type { DeriveTable } from "../shared/derive";
import { clone } from "./clone";

export const CLONE: DeriveTable = { Clone: { members: clone } };
