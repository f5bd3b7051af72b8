import type { DeriveTable } from "../shared/derive";

export const ORDER: DeriveTable = {};
