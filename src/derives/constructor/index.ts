import type { Derive } from "../shared/derive";
import { constructors } from "./code";

export const CONSTRUCTOR: Derive = {
  name: "Constructor",
  needs: { target: "whole", variantNames: true },
  constructs: true,
  members: constructors,
};
