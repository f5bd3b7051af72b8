// All that the layers above use of attributes.
export type { Comment } from "./comments/comment";
export { commentsOf, assignComments, type Owner } from "./comments/ownership";
export { readParenthesised, scanComment, scanFor, tagsIn, type Attribute, type Tag } from "./comments/scanner";
export { FOREIGN_TAGS } from "./comments/mistakes";
export type { Item, Value } from "./parser";
export * from "./schema";
export type * from "./settings";
export { AttributeStore, Attributes, type Layer, type Role } from "./store";
export * from "./formats/format-call";
export * from "./formats/format-string";
export * from "./free-references";
export * from "./formats/located-text";
export * from "./snippet";
export * from "./option-values";
