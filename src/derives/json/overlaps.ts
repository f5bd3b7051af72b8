import type { Model } from "../../model/model";
import type { Site } from "../../sites/site";
import type { Overlap } from "./plan/overlaps";

/** What planning has found for the warnings, which can so read it without loading the JSON derives. */
export const overlapsFound = new WeakMap<Model, (Overlap & { site: Site })[]>();
