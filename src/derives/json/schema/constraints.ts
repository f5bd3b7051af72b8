import { js } from "../../../code";
import type { Writer } from "../../../emit/code";
import { SUBJECTS, type Constraint } from "../../constraints/constraint";
import { mayAccept } from "../plan";
import type { Describer } from "./describer";
import { combinedWith, REFERENCE, type Schema } from "./keywords";

/** Undefined where JSON Schema has no way to say it. */
function keywordValue(writer: Writer, constraint: Constraint): unknown {
  if (constraint.tag === "format") return constraint.format;
  if (constraint.tag === "pattern") {
    const { value, expression } = constraint.pattern;
    if (expression) return writer.names.expression(expression);
    const source = value.source.replace(/\\[^]/g, (escape) => (escape === "\\/" ? "/" : escape));
    return /[imsvy]/.test(value.flags) ? undefined : source;
  }
  if (!("limit" in constraint)) return true;
  const { value, expression } = constraint.limit;
  return expression ? js`Number(${writer.names.expression(expression)})` : Number(value);
}

/** Of two bounds, the tighter is kept. Any other keyword that is there already is joined by `allOf`. */
function withKeyword(schema: Schema, keyword: string, value: unknown, type: string): Schema {
  const earlier = schema[keyword];
  if (earlier === undefined || earlier === value) return { ...schema, [keyword]: value };
  if (typeof earlier !== "number" || typeof value !== "number" || keyword === "multipleOf")
    return combinedWith(schema, { type, [keyword]: value });
  return { ...schema, [keyword]: /^min|Minimum$/.test(keyword) ? Math.max(earlier, value) : Math.min(earlier, value) };
}

/** Puts a constraint on those parts of a schema that it is about. */
export function withConstraint(describer: Describer, given: Schema, constraint: Constraint): Schema {
  const subject = SUBJECTS[constraint.tag][0] as "number" | "string" | "array";
  const { [REFERENCE]: plan, ...schema } = given;
  if (plan) {
    const isAbout = plan.kind !== "custom" && mayAccept(plan, subject);
    return isAbout ? withConstraint(describer, { ...describer.body(plan), ...schema }, constraint) : given;
  }
  if (schema.anyOf)
    return { ...schema, anyOf: schema.anyOf.map((each) => withConstraint(describer, each, constraint)) };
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
