// All that the layers above use of `types`. A question that needs other files or attributes is a method of `Types`.
export { derivesError, type DeriveInput, type Invocation, type Target } from "./inputs/derive-inputs";
export { DeriveRegistry, type DeriveTraits, type Needs } from "./inputs/registry";
export type { Types } from "./inputs/types";

export { bodyOf, displayName, fieldsOf, formsOf, layersOf, type Field, type Shape, type Variant } from "./shapes/shape";
export { CONVENTIONAL_TAGS, memberNamed, tagValues } from "./model/tags";
export { declaredKeys, partsOf, restOf, withExtras, type Rest } from "./shapes/parts";

export type * from "./model/type";
export { constraintOf, isAnyObject, isCollection, isContainer, isNullish, primitive, unionOf } from "./model/type";
export { NUMERIC_KEY, UNDEFINED, UNKNOWN, UNTYPED } from "./model/type";
export { annotatedNodesOf, flatten, leavesOf, namesOf, unfold } from "./model/unfold";
export { keysIn, literalKey, literalsOf, primitiveOf, primitivesOf, typeOfValue } from "./model/unfold";
export { ancestry, classesOf } from "./model/ancestry";
export { bareCollection } from "./model/operators/brands";
export { memberKey, type Intersection, type MovedMember } from "./model/operators/combine";
export { componentsOf, holdsUnseen, isFullyKnown, mayCycle, reaches } from "./model/components";
export { isDeferred, surfaceOf } from "./model/deferred/parts";
export { exactly } from "./model/deferred/exact";
export { GLOBAL_VALUES } from "./model/globals";
export { signaturesOf } from "./model/operators/index-signatures";
export { intersect, intersectLazily, isIterable } from "./model/operators/intersect";
export { describe, describeLiteral } from "./model/describe";
export { fits } from "./model/relations/assignability";
export { resolved, withLeaves } from "./model/deferred/resolve";
export { loosened, overlapsStructurally } from "./model/relations/structural-overlap";
export { commonPattern, matchesPattern, mayOverlap } from "./model/operators/template-types";
export { elementsOf, restAfter } from "./model/operators/tuples";
export { applyOwners } from "./model/operators/with-attribute";

export { constructorOf } from "./from-syntax/classes/constructors";
export { boundFieldsOf, computedFieldsOf, functionFieldsOf, type BoundField } from "./from-syntax/classes/facts";
export { hasPrivateMembers, hasUnreadParent, inheritanceChain, isAbstract } from "./from-syntax/classes/facts";
export { descendsFromError, handsOutThis, lockOf, onlyStores } from "./from-syntax/classes/facts";
export { constantValue } from "./from-syntax/constants";

export { expressionType, isCall, isMember, presentPart, type TypeOfName } from "./expressions/expression-type";
export { withSafeChains } from "./expressions/optional-chains";
export { localTypesAt, throughCollections } from "./expressions/tracing";
