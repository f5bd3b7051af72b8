import { only, remember, unique } from "../../../collections";
import { literalCode, type Writer } from "../../../emit/code";
import type { Snippet } from "../../../syntax/attributes";
import type { Literal } from "../../../types";
import {
  acceptedValuesOf,
  boundsOf,
  hasErrorList,
  isAnyString,
  jsonLiteral,
  kindsOfName,
  lengthsOf,
  mayAccept,
  membersOf,
  readableRange,
} from "../plan";
import type { EmptyForm, FieldPlan, NumberPlan, Plan, TuplePlan } from "../plan";
import { withConstraint } from "./constraints";
import { anyOfSchemas, described, NULL, objectWith, REFERENCE, tupleOf, type Schema } from "./keywords";
import { errorProperties, fieldSchema, objectSchema } from "./objects";
import { variantSchemas } from "./variants";

const ANY_ONLY = { present: { not: NULL }, compound: { anyOf: [{ type: "object" }, { type: "array" }] } };

const EMPTY_FORMS: Record<EmptyForm, Schema> = {
  array: { type: "array", items: NULL, maxItems: 0 },
  object: { type: "object", properties: {} },
  "closed object": { type: "object", properties: {}, additionalProperties: false },
};
const SCALARS: Plan["kind"][] = ["string", "number", "boolean", "builtIn", "text", "any"];
const NUMERIC_TEXT: Schema = { type: "string", pattern: String.raw`^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$` };

/** The companion or class that `with` names. It is asked for its schema at run time. */
export function schemaOwnerOf(plan: Plan): Snippet | undefined {
  return plan.kind === "custom" && "owner" in plan.by ? plan.by.owner : undefined;
}

function numberSchema({ repr, overflow }: NumberPlan): Schema {
  if (!repr) return { type: "number", ...(overflow && { exclusiveMinimum: -overflow, exclusiveMaximum: overflow }) };
  const [minimum, maximum] = readableRange("number", repr).map(Number);
  return { type: "integer", minimum, maximum };
}

/** Matches the numerals from zero to `most`. */
function numeralsUpTo(most: bigint): string {
  const digits = String(most);
  const smaller = [...digits].flatMap((digit, index) => {
    const left = digits.length - index - 1;
    return digit === "0" ? [] : [`${digits.slice(0, index)}[0-${Number(digit) - 1}]${left ? `\\d{${left}}` : ""}`];
  });
  return `0*(${[`\\d{1,${digits.length - 1}}`, ...smaller, digits].join("|")})`;
}

function bigIntText({ repr }: NumberPlan): Schema {
  if (!repr) return { type: "string", pattern: String.raw`^-?\d+$` };
  const [least, beyond] = boundsOf(repr);
  return { type: "string", pattern: `^(${numeralsUpTo(beyond - 1n)}|-${least ? numeralsUpTo(-least) : "0+"})$` };
}

function bigIntSchema(plan: NumberPlan): Schema {
  const [least, beyond] = plan.repr ? boundsOf(plan.repr).map(Number) : [];
  const minimum = Math.max(least ?? -Infinity, Number.MIN_SAFE_INTEGER);
  const maximum = Math.min((beyond ?? Infinity) - 1, Number.MAX_SAFE_INTEGER);
  return { anyOf: [bigIntText(plan), { type: "integer", minimum, maximum }] };
}

/** Says in JSON Schema what each plan accepts. */
export class Describer {
  private readonly bodies = new Map<Plan, Schema>();

  constructor(readonly writer: Writer) {}

  /** The schema of a plan where it is used. */
  of(plan: Plan): Schema {
    const isScalar = SCALARS.includes((plan.kind === "constrained" ? plan.inner : plan).kind);
    return schemaOwnerOf(plan) || (plan.declaredAt && !isScalar) ? { [REFERENCE]: plan } : this.body(plan);
  }

  body(plan: Plan): Schema {
    return remember(this.bodies, plan, () => described(this.describe(plan), plan.doc));
  }

  /** Admits these literals alone. */
  literals(names: readonly Literal[]): Schema {
    const values = names.map((name) =>
      name.member?.computed ? literalCode(this.writer, name) : jsonLiteral(name).value,
    );
    const type = only(unique(names.flatMap(kindsOfName)));
    if (type === "null") return NULL;
    return { ...(type && { type }), ...(values.length === 1 ? { const: values[0] } : { enum: values }) };
  }

  /** `tags` are those that its first element may have. */
  tuple(plan: TuplePlan, tags?: readonly Literal[]): Schema {
    const items: Schema[] = plan.tag ? [this.literals(tags ?? [plan.tag])] : [];
    let least = 0;
    let rest: Plan | undefined = plan;
    // The rest of a tuple may be a tuple in turn.
    while (rest?.kind === "tuple") {
      const [own] = lengthsOf(rest);
      // The outermost tuple's count includes its tag, which is in `items` already.
      if (own > 0) least = (rest === plan ? 0 : items.length) + own;
      const fields: FieldPlan[] = rest.fields;
      items.push(...fields.filter(({ access }) => access !== "rest").map((field) => fieldSchema(this, field)));
      rest = fields.find(({ access }) => access === "rest")?.plan;
    }
    if (rest?.kind !== "list") return tupleOf(items, least, Boolean(rest));
    return tupleOf(items, rest.ending ? items.length + rest.ending.last.length : least, this.of(rest.item));
  }

  private propertyNames(key: Plan): Schema | undefined {
    if (key.kind === "bigint") return bigIntText(key);
    if (mayAccept(key, "string")) return isAnyString(key) ? undefined : this.of(key);
    const names = key.kind === "tagged" && !key.other ? key.cases.flatMap((each) => each.names) : undefined;
    return names ? { type: "string", enum: names.map(({ value }) => String(value)) } : NUMERIC_TEXT;
  }

  private describe(plan: Plan): Schema {
    if (plan.kind === "string")
      return { type: "string", ...(plan.pattern && { pattern: `^(?:${plan.pattern.source})$` }) };
    if (plan.kind === "text") return { type: "string" };
    if (plan.kind === "boolean") return { type: "boolean" };
    if (plan.kind === "number") return numberSchema(plan);
    if (plan.kind === "bigint") return bigIntSchema(plan);
    if (plan.kind === "builtIn") return plan.form.schema;
    if (plan.kind === "literal") {
      const values = acceptedValuesOf(plan.literal);
      return values.length > 1 ? { enum: values } : this.literals([plan.literal]);
    }
    if (plan.kind === "unit") return plan.empty ? { anyOf: [NULL, EMPTY_FORMS[plan.empty]] } : NULL;
    if (plan.kind === "any") return plan.only ? ANY_ONLY[plan.only] : {};
    if (plan.kind === "error") return objectWith(errorProperties(plan, hasErrorList(plan)), plan.texts);
    if (plan.kind === "list") return { type: "array", items: this.of(plan.item), minItems: plan.ending?.last.length };
    if (plan.kind === "dictionary")
      return { type: "object", propertyNames: this.propertyNames(plan.key), additionalProperties: this.of(plan.item) };
    if (plan.kind === "pairs")
      return { type: "array", items: tupleOf([this.of(plan.key), this.of(plan.item)], 2, false) };
    if (plan.kind === "object") return objectSchema(this, plan);
    if (plan.kind === "tuple") return this.tuple(plan);
    if (plan.kind === "wrapper") return fieldSchema(this, plan.fields[0]!);
    if (plan.kind === "constrained")
      return plan.constraints.reduce((schema, each) => withConstraint(this, schema, each), this.of(plan.inner));
    if (plan.kind === "converted") return this.of(plan.inner);
    if (plan.kind === "choice") return anyOfSchemas(membersOf(plan).map((member) => this.of(member)));
    return plan.kind === "tagged" ? anyOfSchemas(variantSchemas(this, plan)) : {};
  }
}
