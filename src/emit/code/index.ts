// What derives check and write with.
export { DeriveContext } from "./context";
export type { DeriveGenerator, ErrorCode, Expansion } from "./expansion";
export { allOf, anyOf, firstOf, lambda, okCode, parameterList } from "./expressions";
export { functionName } from "./file/function-names";
export { returning, symbolNamed, type DerivedMember, type Member } from "./member";
export { builtInClass } from "./names/built-in-class";
export type { Reusable } from "./names/companions";
export { matchesAnyCode, matchesCode, patternsOf, regexCode } from "./regex";
export { computed, fixedText, joined, textCode, type Text } from "./text";
export { conformsCode, planBranches, planDispatch, type Branch, type Test } from "./unions/dispatch";
export { isRequired, kindsOf, testOf } from "./unions/kinds";
export { byBranch, objectOf, planMembers } from "./unions/shared-tags";
export { groupInherited, inheritedRoutine, isGroup, keysCode, type InheritedFields } from "./unions/inherited-fields";
export { sourceOf } from "./unions/shared-variants";
export {
  byVariant,
  fieldCode,
  hasOnlyObjects,
  isAccessible,
  isVariantCode,
  literalCode,
  switchCode,
  tagCode,
} from "./values/access";
export { argumentsCode, assignmentCode, construct, unitCode, type Part } from "./values/construct";
export { parameterFields } from "./values/constructible";
export { Cycles, cyclesOf } from "./values/cycles";
export { canNameClass, classCode, instanceRestOf, mayHaveSubclass } from "./values/subclasses";
export { Writer } from "./writer";
