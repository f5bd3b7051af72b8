// A format is parsed, bound to a `Template` of plain data, and lowered to code. This is all that the layers above use.
export type { Bindings, BoundCall, BoundExpression, BoundVariant } from "./bindings";
export { formatterNamed, formatterOf, isFormatter, type Formatter } from "./formatter";
export * from "./template";

export { bindAttribute, isDefault, isWrapper } from "./bind/attribute";
export { fieldPathOf } from "./bind/expression";
export { isNumeric, printerOf } from "./bind/printers";
export { casingOf, type Scope } from "./bind/scope";
export { bareSlotsOf, checkedFormat, separateMembers } from "./bind/shape";
export { factsOf, formatTargetOf, hasAttribute, isAnnotated } from "./bind/targets";
export type { Request } from "./bind/variant";

export { byFormat, formatMember, shapeText } from "./lower/members";
export { numberText, padded, truncated } from "./lower/numbers";
export { itemOf, parameter, withName, type CodeSpec, type Printed } from "./lower/printed";
export { detachedCode, formatCallCode, lower, lowerOperand } from "./lower/template";
export { locatedText, valueText } from "./lower/values";
