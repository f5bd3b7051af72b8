import { Problems } from "../../diagnostics";
import type { Module } from "../reader/module";
import { readSites } from "./read";
import type { DeriveSite } from "./site";

function readDerivations(module: Module): DeriveSite[] {
  return readSites(module, new Problems()).sites.filter((site) => site.kind !== "format");
}

/** What a file derives. Its mistakes are left for its own expansion to report. */
export function derivationsIn(module: Module): DeriveSite[] {
  return module.cached(readDerivations);
}
