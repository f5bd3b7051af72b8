import type { Attributes } from "../../syntax/attributes";
import { layersOf, reaches, type Field, type Shape, type Variant } from "../../types";
import type { Review } from "../../warnings";
import { expectType, FIELD_VALUE, ownedType, SELF, type ExpectedType, type LintRules } from "../shared/lint";
import { writtenOptions } from "./options";

const DECLARED = `typeof ${FIELD_VALUE}`;
/** An absent field is not given to a function. */
const PRESENT = `Exclude<${DECLARED}, undefined>`;

/** The type of a companion with `serialize`, or of a class with `toJSON`. Unless it `isNeeded`, it may have neither. */
function serializerType(value: string, isNeeded: boolean): string {
  const companion = `{ serialize${isNeeded ? "" : "?"}: (value: ${value}) => unknown }`;
  return isNeeded ? `(${companion} | (abstract new (...args: any) => { toJSON(): unknown }))` : companion;
}

function isSerialized(review: Review, shape: Shape, layers: readonly Attributes[]): boolean {
  const isLeftOut = layers
    .map(writtenOptions)
    .some((options) => options.skip ?? options.skip_serializing ?? options.display ?? options.into);
  return !isLeftOut && review.inputsOf("Serialize").some(({ type }) => reaches(type, (part) => part === shape.type));
}

function expectedOfField(review: Review, shape: Shape, variant: Variant, field: Field): ExpectedType[] {
  const serde = writtenOptions(field.attributes);
  const owners = (review.derives().has("Serialize") && field.attributes.get("with")?.owners) || [];
  const hasOwner = owners.length > 0 || serde.with !== undefined;
  const isWritten = hasOwner && isSerialized(review, shape, [field.attributes, ...layersOf(variant)]);
  const isLeftToOwner = isWritten && !serde.with && !serde.serialize_with;
  const read = `(data: any) => ${DECLARED}`;
  const reader = `{ deserialize${review.derives().has("Deserialize") ? "" : "?"}: ${read} }`;
  return [
    ...owners.flatMap((it) =>
      expectType(it, `object & ${serializerType(ownedType(review, field, it), isLeftToOwner)}`),
    ),
    ...expectType(serde.default_value?.value, DECLARED),
    ...expectType(serde.default?.value, `() => ${DECLARED}`),
    ...expectType(serde.skip_serializing_if?.value, `(value: ${PRESENT}) => unknown`),
    ...expectType(serde.serialize_with?.value, `(value: ${PRESENT}) => unknown`),
    ...expectType(serde.deserialize_with?.value, read).map((each) => ({ ...each, getsAnything: true })),
    ...expectType(serde.with?.value, `object & ${reader} & ${serializerType(PRESENT, isWritten)}`),
  ].map((each) => ({ ...each, field }));
}

/** `default = function` on a record gives all of its fields. */
function expectedOfRecord({ fields, attributes }: Variant): ExpectedType[] {
  const visible = fields.filter(({ access, hidden }) => access === "property" && !hidden);
  const keys = visible.map(({ name }) => JSON.stringify(name)).join(" | ") || "never";
  return expectType(writtenOptions(attributes).default?.value, `() => Pick<typeof ${SELF}, ${keys}>`);
}

export const SERDE_LINT: LintRules = {
  expectedTypes(review, shape, variant) {
    // Unless the file derives JSON, `@serde` is prose.
    if (!review.isRead("serde")) return [];
    const ofFields = variant.fields.flatMap((field) => expectedOfField(review, shape, variant, field));
    return shape.kind === "record" && variant.form !== "newtype"
      ? [...ofFields, ...expectedOfRecord(variant)]
      : ofFields;
  },
  codeIn(attributes) {
    const values = Object.values(writtenOptions(attributes)).map(({ value }) => value);
    return values.flatMap((value) => (typeof value === "object" && "node" in value ? value : []));
  },
};
