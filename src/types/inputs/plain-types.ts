import { NOWHERE } from "../../source";
import { resolved } from "../model/resolve-deferred";
import { primitive, unionOf, UNDEFINED, type Type } from "../model/type";
import { primitivesOf, unfold } from "../model/unfold";
import type { Model } from "./model";
import type { Needs } from "./registry";

/** `type List = List[]` would otherwise have no end. */
const DEEPEST = 4;

const NULL: Type = { kind: "literal", value: null };

function withoutNames(written: Type, depth: number): Type | undefined {
  const type = resolved(written);
  const kinds = primitivesOf(type);
  if (kinds?.size) {
    const parts = [...kinds].flatMap((kind) => (kind === "nullish" ? [NULL, UNDEFINED] : primitive(kind)));
    return unionOf(parts, NOWHERE);
  }
  const body = unfold(type);
  if (depth === 0 || body.kind !== "array" || body.extras) return undefined;
  const item = withoutNames(body.item, depth - 1);
  return item && { ...body, item };
}

/**
 * An imported type as the primitives, or arrays of them, that it stands for. That spares its users the helper that
 * handles any value. Names are dropped, since a value whose type is not read is printed without them.
 */
export function plainTypeOf(model: Model, type: Type, extent: Needs["plainTypes"]): Type | undefined {
  return model.fromSyntaxAlone(() => withoutNames(type, extent === "arrays" ? DEEPEST : 0));
}
