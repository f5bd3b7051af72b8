import { remember } from "../../collections";
import { Problems } from "../../diagnostics/problems";
import { Module } from "../reader/module";
import { readSites } from "./read";
import type { DeriveSite } from "./site";

const known = new WeakMap<Module, DeriveSite[]>();

/** What a file derives. Its mistakes are left for its own expansion to report. */
export function derivationsIn(module: Module): DeriveSite[] {
  return remember(known, module, () =>
    readSites(module, new Problems()).sites.filter((site) => site.kind !== "format"),
  );
}
