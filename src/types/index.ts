// All that the layers above use of `types`. A question that needs other files or attributes is a method of `Types`.
export { derivesError, type DeriveInput, type Invocation, type Target } from "./inputs/derive-inputs";
export { DeriveRegistry, type DeriveTraits, type Needs } from "./inputs/registry";
export type { Types } from "./inputs/types";

export { bodyOf, displayName, fieldsOf, layersOf, type Field, type Shape, type Variant } from "./shapes/shape";
export { CONVENTIONAL_TAGS, memberNamed, tagValues } from "./shapes/tags";
export { declaredKeys, partsOf, restOf, withExtras, type Rest } from "./shapes/traversal";

export type * from "./model/type";
export { constraintOf, isAnyObject, isCollection, isContainer, isNullish, primitive, unionOf } from "./model/type";
export { NUMERIC_KEY, UNDEFINED, UNKNOWN, UNTYPED } from "./model/type";
export { annotatedNodesOf, flatten, leavesOf, namesOf, unfold } from "./model/unfold";
export { keysIn, literalKey, literalsOf, primitiveOf, primitivesOf, typeOfValue } from "./model/unfold";
export { ancestry, classesOf } from "./model/ancestry";
export { bareCollection } from "./model/brands";
export { memberKey, type Intersection, type MovedMember } from "./model/combine";
export { componentsOf, holdsUnseen, isFullyKnown, mayCycle, reaches } from "./model/components";
export { isDeferred, surfaceOf } from "./model/deferred";
export { exactly } from "./model/exact";
export { GLOBAL_VALUES } from "./model/globals";
export { signaturesOf } from "./model/index-signatures";
export { intersect, intersectLazily } from "./model/intersect";
export { describe, describeLiteral } from "./model/describe";
export { fits } from "./model/relate";
export { resolved, withLeaves } from "./model/resolve-deferred";
export { loosened, overlapsStructurally } from "./model/structural-overlap";
export { commonPattern, matchesPattern, mayOverlap } from "./model/template-types";
export { elementsOf, restAfter } from "./model/tuples";
export { applyOwners } from "./model/with-attribute";

export { constructorOf } from "./from-syntax/classes/constructors";
export { boundFieldsOf, computedFieldsOf, functionFieldsOf, type BoundField } from "./from-syntax/classes/facts";
export { hasPrivateMembers, hasUnreadParent, inheritanceChain, isAbstract } from "./from-syntax/classes/facts";
export { descendsFromError, handsOutThis, lockOf, onlyStores } from "./from-syntax/classes/facts";
export { holdsNode } from "../syntax/reader/ast";
export { constantValue } from "./from-syntax/constants";

export { expressionType, isCall, isMember, presentPart, type TypeOfName } from "./expressions/expression-type";
export { withSafeChains } from "./expressions/optional-chains";
export { localTypesAt, throughCollections } from "./expressions/tracing";
