// All that the layers above use of attributes.
export type { Comment } from "./comment";
export { commentsOf, assignComments, type Owner } from "./ownership";
export { readParenthesised, scanComment, scanFor, tagsIn, type Attribute, type Tag } from "./scanner";
export { FOREIGN_TAGS } from "./mistakes";
export type { Item, Value } from "./parser";
export * from "./schema";
export type * from "./settings";
export { AttributeStore, Attributes, type Layer, type Role } from "./store";
export * from "./format-call";
export * from "./format-string";
export * from "./free-references";
export * from "./located-text";
export * from "./snippet";
export * from "./option-values";
