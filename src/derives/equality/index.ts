import { family, type DeriveTable } from "../shared/derive";
import { equality } from "./equality";

export const EQUALITY: DeriveTable = family(["PartialEq", "Eq"], { members: equality });
