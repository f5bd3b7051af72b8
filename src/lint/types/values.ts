import type { Snippet } from "../../syntax/attributes/snippet";
import type { Attributes } from "../../syntax/attributes/store";
import { parseConstraints } from "../../constraints/parse";
import { unlessProblem } from "../../diagnostics/problems";
import { FORMATTING_DERIVES } from "../../derives/formatting/attributes";
import type { Options } from "../../derives/json/plan/options";
import { isWrapper } from "../../format/bind";
import { reaches } from "../../types/model/components";
import { layersOf, type Field, type Shape, type Variant } from "../../types/shapes/shape";
import { snakeCase } from "../../names";
import type { Plan } from "../../emit/output/rewrite";
import { contains, excerptOf } from "../../source";
import { listsDerive, serdeOptionsOf } from "../serde";
import { SELF } from "./insertion-points";
import { lists } from "../../syntax/sites/site";

/** A value or function in an attribute, and the type that generated code takes it to have. */
export interface Demand {
  snippet: Snippet;
  type: string;
  /** The field that `FIELD` stands for in the type. */
  field?: Field;
  /** It is a function that is given data which nothing has checked. */
  getsAnything?: boolean;
}

export const FIELD = "$field";

const DECLARED = `typeof ${FIELD}`;
/** An absent field is not given to a function. */
const PRESENT = `Exclude<${DECLARED}, undefined>`;
const FAILURE = "{ name: any; message: string; input: any; cause?: unknown }";

/** What each derive calls on the owner that `@with` names, if it is there. `V` is the type that it owns. */
const OWNER_MEMBERS: [derives: string[], member: string][] = [
  [["Display", "Error"], "display?: (value: V) => string"],
  [["Debug"], "debug?: (value: V) => string"],
  [["Eq", "PartialEq"], "equals?: (a: V, b: V) => boolean"],
  [["Ord", "PartialOrd"], "compare?: (a: V, b: V) => number"],
  [["Hash"], "hash?: (value: V) => number"],
  [["Clone"], "clone?: (value: V) => unknown"],
  [["Default"], "default?: () => V"],
  [["Deserialize"], "deserialize?: (data: any) => V"],
];

function demand(snippet: Snippet | undefined, type: string): Demand[] {
  return snippet ? [{ snippet, type }] : [];
}

/** What writes a value as JSON: a companion, or a class whose instances write themselves. */
function writerOf(value: string, isNeeded: boolean): string {
  const companion = `{ serialize${isNeeded ? "" : "?"}: (value: ${value}) => unknown }`;
  return isNeeded ? `(${companion} | (abstract new (...args: any) => { toJSON(): unknown }))` : companion;
}

function isSerialized(plan: Plan, shape: Shape, variant: Variant, serde: Options): boolean {
  const holders = layersOf(variant).map((attributes) => serdeOptionsOf(plan, attributes));
  if ([serde, ...holders].some((each) => each.skip ?? each.skip_serializing ?? each.display ?? each.into)) return false;
  const serialized = plan.inputs.filter(({ site }) => lists(site, "Serialize"));
  return serialized.some(({ type }) => reaches(type, (part) => part === shape.type));
}

function ownerDemand(plan: Plan, { declared }: Field, owner: Snippet, isWritten: boolean): Demand {
  let owned = "any";
  reaches(declared, (part) => {
    const isIt = part.kind === "with" && part.owner === owner;
    if (isIt && /^[\w$.]+$/.test(part.text) && owner.span.file === plan.expansion.module.source) owned = part.text;
    return isIt;
  });
  const members = OWNER_MEMBERS.filter(([derives]) => listsDerive(plan, ...derives)).map(([, member]) => member);
  const writer = listsDerive(plan, "Serialize") ? ` & ${writerOf("V", isWritten)}` : "";
  return { snippet: owner, type: `object & { ${members.join("; ")} }${writer}`.replace(/\bV\b/g, () => owned) };
}

/** JSDoc's `@default …` is an expression only where a derive has taken it for one. */
function defaultOf({ expansion }: Plan, { attributes }: Field): Snippet | undefined {
  const { expression, prose } = attributes.get("default") ?? {};
  if (!prose) return expression;
  const snippets = expansion.output.symbols.entries.flatMap((entry) => (entry.kind === "snippet" ? entry.snippet : []));
  return expression ?? snippets.find(({ span }) => span.file === prose.file && contains(prose, span.start));
}

/** The expressions of the constraints that are checked. `value` is the type of what they are about. */
function constraintDemands({ expansion }: Plan, { comments }: Attributes, value: string): Demand[] {
  const written = expansion.output.symbols.entries.flatMap((entry) => (entry.kind === "snippet" ? entry.snippet : []));
  const isWritten = ({ snippet: { span } }: Demand): boolean =>
    written.some((each) => each.span.file === span.file && each.span.start === span.start);
  const constraints = comments.flatMap((comment) => unlessProblem(() => parseConstraints(comment)) ?? []);
  const demands = constraints.flatMap((each) => [
    ...("test" in each ? demand(each.test, `(value: ${value}) => unknown`) : []),
    ...("limit" in each ? demand(each.limit.expression, "number | bigint") : []),
    ...("pattern" in each ? demand(each.pattern.expression, "RegExp | string") : []),
    ...demand(each.message?.expression, "string"),
  ]);
  return demands.filter(isWritten);
}

function fieldDemands(plan: Plan, shape: Shape, variant: Variant, field: Field): Demand[] {
  const serde = serdeOptionsOf(plan, field.attributes);
  const owners = field.attributes.get("with")?.owners ?? [];
  const isWritten = (owners.length > 0 || serde.with !== undefined) && isSerialized(plan, shape, variant, serde);
  const isLeftToOwner = isWritten && !serde.with && !serde.serialize_with;
  const reader = `deserialize${listsDerive(plan, "Deserialize") ? "" : "?"}: (data: any) => ${DECLARED}`;
  return [
    ...demand(defaultOf(plan, field), DECLARED),
    ...constraintDemands(plan, field.attributes, `NonNullable<${DECLARED}>`),
    ...owners.map((owner) => ownerDemand(plan, field, owner, isLeftToOwner)),
    ...demand(serde.default_value?.value, DECLARED),
    ...demand(serde.default?.value, `() => ${DECLARED}`),
    ...demand(serde.skip_serializing_if?.value, `(value: ${PRESENT}) => unknown`),
    ...demand(serde.serialize_with?.value, `(value: ${PRESENT}) => unknown`),
    ...demand(serde.deserialize_with?.value, `(data: any) => ${DECLARED}`).map((each) => ({
      ...each,
      getsAnything: true,
    })),
    ...demand(serde.with?.value, `object & { ${reader} } & ${writerOf(PRESENT, isWritten)}`),
  ].map((each) => ({ ...each, field }));
}

/** The function of `@display(print)` and the like, if that is what prints the variant. */
function printerDemands({ expansion }: Plan, variant: Variant): Demand[] {
  return FORMATTING_DERIVES.flatMap((derive) => {
    const layouts = layersOf(variant).flatMap((attributes) => attributes.get(snakeCase(derive))?.layout ?? []);
    const layout = layouts.find((each) => each.kind !== "format" || !isWrapper(each.call));
    if (layout?.kind !== "function" || !expansion.bindings.usedOptions.has(layout.span)) return [];
    const isDerive = FORMATTING_DERIVES.some((name) => name === excerptOf(layout.callee.span));
    return isDerive ? [] : demand(layout.callee, `(value: typeof ${SELF}) => unknown`);
  });
}

function errorDemands({ inputs, expansion }: Plan, shape: Shape): Demand[] {
  const listed = inputs.filter(({ type }) => type === shape.type).flatMap(({ site }) => site.derives);
  return ["FromStr", "TryInto"].flatMap((derive) => {
    const [written] = listed.find(({ name }) => name === derive)?.typeArguments ?? [];
    const made = written ? expansion.module.source.text.slice(written.start!, written.end!) : "unknown";
    const signature = `(failure: ${FAILURE}) => (${made})`;
    return demand(shape.attributes.get(snakeCase(derive))?.expression, `(${signature}) | (new ${signature})`);
  });
}

function wholeDefaultDemands(plan: Plan, { kind }: Shape, { form, fields, attributes }: Variant): Demand[] {
  if (kind !== "record" || form === "newtype") return [];
  const carried = fields.filter(({ access, hidden }) => access === "property" && !hidden);
  const keys = carried.map(({ name }) => JSON.stringify(name)).join(" | ") || "never";
  return demand(serdeOptionsOf(plan, attributes).default?.value, `() => Pick<typeof ${SELF}, ${keys}>`);
}

/** Everything in a variant's attributes that is an expression, and no part of a format. */
export function demandsOf(plan: Plan, shape: Shape, variant: Variant): Demand[] {
  return [
    ...variant.fields.flatMap((field) => fieldDemands(plan, shape, variant, field)),
    ...(variant.form === "newtype" ? [] : constraintDemands(plan, variant.attributes, `NonNullable<typeof ${SELF}>`)),
    ...printerDemands(plan, variant),
    ...wholeDefaultDemands(plan, shape, variant),
    ...(variant === shape.variants[0] ? errorDemands(plan, shape) : []),
  ];
}
