import { js } from "../../../code";
import { SUBJECTS, type Constraint, type ValueKind } from "../../../constraints/constraint";
import type { Writer } from "../../../emit/code/writer";
import { jsonKindsOf } from "../plan/graph";
import type { Describer } from "./describer";
import { Computed, REFERENCE, type Schema } from "./keywords";

const JSON_TYPES: Partial<Record<ValueKind, "number" | "string" | "array">> = {
  number: "number",
  string: "string",
  array: "array",
};

/** Undefined where JSON Schema has no way to say it. */
function keywordValue(writer: Writer, constraint: Constraint): unknown {
  if (constraint.tag === "format") return constraint.format;
  if (constraint.tag === "pattern") {
    const { value, expression } = constraint.pattern;
    if (expression) return new Computed(js`$patternKeyword(${writer.outer(expression)})`, true);
    const source = value.source.replace(/\\[^]/g, (escape) => (escape === "\\/" ? "/" : escape));
    return /[imsvy]/.test(value.flags) ? undefined : source;
  }
  if (!("limit" in constraint)) return true;
  const { value, expression } = constraint.limit;
  return expression ? new Computed(js`Number(${writer.outer(expression)})`) : Number(value);
}

function withKeyword(schema: Schema, keyword: string, value: unknown, type: string): Schema {
  const earlier = schema[keyword];
  if (earlier === undefined || earlier === value) return { ...schema, [keyword]: value };
  if (typeof earlier !== "number" || typeof value !== "number" || keyword === "multipleOf")
    return { ...schema, allOf: [...(schema.allOf ?? []), { type, [keyword]: value }] };
  return { ...schema, [keyword]: /^min|Minimum$/.test(keyword) ? Math.max(earlier, value) : Math.min(earlier, value) };
}

/** Puts a constraint on those parts of a schema that it is about. */
export function constrained(describer: Describer, given: Schema, constraint: Constraint): Schema {
  const subject = JSON_TYPES[SUBJECTS[constraint.tag][0]!]!;
  const { [REFERENCE]: wire, ...schema } = given;
  if (wire) {
    const isAbout = wire.kind !== "custom" && jsonKindsOf(wire).includes(subject);
    return isAbout ? constrained(describer, { ...describer.body(wire), ...schema }, constraint) : given;
  }
  if (schema.anyOf) return { ...schema, anyOf: schema.anyOf.map((each) => constrained(describer, each, constraint)) };
  const types = [schema.type ?? subject].flat();
  if (!types.some((type) => type.replace("integer", "number") === subject)) return given;
  if (constraint.tag !== "integer") {
    const value = keywordValue(describer.writer, constraint);
    return value === undefined ? given : withKeyword(schema, constraint.tag, value, subject);
  }
  if (schema.type === undefined) return withKeyword(schema, "multipleOf", 1, subject);
  const whole = types.map((type) => type.replace("number", "integer"));
  return { ...schema, type: Array.isArray(schema.type) ? whole : whole[0] };
}
