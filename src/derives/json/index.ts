import type { DeriveTable } from "../shared/derive";

export const JSON_DERIVES: DeriveTable = {};
