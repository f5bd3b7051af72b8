// What derives use of the reader and of call sites. Attributes have their own index.
export {
  annotationOf,
  forEachChild,
  holdsNode,
  keyName,
  memberName,
  parameterName,
  pathOf,
  typeParametersOf,
  unwrap,
} from "./reader/ast";
export { commentsSay } from "./reader/comments";
export type { Declaration } from "./reader/declarations";
export { Module } from "./reader/module";
export { Path } from "./reader/path";
export { lists, type ClassSite, type DeriveSite, type FormatSite, type Listed, type Site } from "./sites/site";
