import type { Types } from "../../types/inputs/types";
import type { Site } from "../../syntax/sites/site";
import type { Overlap } from "./plan/overlaps";

/** What planning has found for the warnings, which can so read it without loading the JSON derives. */
export const overlapsFound = new WeakMap<Types, (Overlap & { site: Site })[]>();
