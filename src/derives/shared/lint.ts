import type { Attributes, Snippet, WrittenType } from "../../syntax/attributes";
import { reaches, type Field, type Shape, type Variant } from "../../types";
import type { Review } from "../../warnings";

/** In an expected type, the variables that hold the value which an attribute is about, and its field. */
export const SELF = "$self";
export const FIELD_VALUE = "$field";

/** An expression in an attribute, and the TypeScript type that generated code takes it to have. */
export interface ExpectedType {
  snippet: Snippet;
  type: string;
  /** The field that `FIELD_VALUE` holds. */
  field?: Field;
  /** It is a function that is given data which nothing has checked. */
  getsAnything?: boolean;
}

/** The part of a derive's descriptor that ESLint and `derive-macro check --types` ask for. */
export interface LintRules {
  /** What it calls on the owner that `@with` names, if that has it. `V` is the type that is owned. */
  ownerMember?: string;
  /** For the expressions in a variant's attributes that are no part of a format. Asked of unlisted derives too. */
  expectedTypes?: (review: Review, shape: Shape, variant: Variant) => ExpectedType[];
  /** The expressions and types in an attribute that the derive interprets itself. */
  codeIn?: (attributes: Attributes) => (Snippet | WrittenType)[];
}

export function expectType(snippet: Snippet | undefined, type: string, field?: Field): ExpectedType[] {
  return snippet ? [{ snippet, type, field }] : [];
}

/** The type that an owner in a field's `@with` is called for, or `any` if this file has no plain name for it. */
export function ownedType({ source }: Review, { declared }: Field, owner: Snippet): string {
  let owned = "any";
  reaches(declared, (part) => {
    const isOwned = part.kind === "with" && part.owner === owner;
    if (isOwned && /^[\w$.]+$/.test(part.text) && owner.span.file === source) owned = part.text;
    return isOwned;
  });
  return owned;
}
