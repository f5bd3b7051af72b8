import type * as t from "@babel/types";
import type { Bound, Owner } from "../../syntax/attributes";
import { layersOf, namesOf, type DeriveInput, type Field, type Shape, type Variant } from "../../types";
import type { Plan } from "../../emit/output/rewrite";
import { parameterName, typeArgumentsOf, typeParametersOf } from "../../syntax/reader/ast";
import { contains, rangeOf, type Source } from "../../source";
import { SELF } from "../../derives/shared/lint";
import type { Instrumenter, Pieces } from "./instrumented";

/** Where in the file a variant's type can be named, and the names in its attributes mean what they do there. */
export interface InsertionPoint {
  /** Adds statements that may use `SELF`. */
  add: (output: Instrumenter, body: Pieces) => void;
  seesPrivateFields: boolean;
}

/** The variants that a value may be of. */
export type Variants = [Variant, ...Variant[]];

function textOf(source: Source, node: t.Node): string {
  return source.text.slice(node.start!, node.end!);
}

function boundsOf(variant: Variant): Bound[] {
  const all = [...layersOf(variant), ...variant.fields.map(({ attributes }) => attributes)];
  return all.flatMap((attributes) => attributes.settings.flatMap(([, { bounds = [] }]) => bounds));
}

/** A declaration's type parameters, as they are declared again and as they are passed on. */
function parametersOf(source: Source, node: t.Node, variant: Variant): { declared: string; passed: string } {
  const parameters = typeParametersOf(node);
  if (parameters.length === 0) return { declared: "", passed: "" };
  const declared = parameters.map((each) => {
    const name = parameterName(each);
    const bounds = boundsOf(variant).filter(({ parameter, span }) => parameter === name && span.file === source);
    const limits = [each.constraint ?? [], bounds.map(({ type }) => type.node)].flat();
    return `${name} extends ${limits.map((limit) => `(${textOf(source, limit)})`).join(" & ") || "unknown"}`;
  });
  return { declared: `<${declared.join(", ")}>`, passed: `<${parameters.map(parameterName).join(", ")}>` };
}

/** The members of a union that are one variant. Tags are compared as text, since an enum's member is not its value. */
function narrowed(type: string, { kind, tagField, variants }: Shape, variant: Variant): string {
  const { tag, form, fields } = variant;
  if (kind !== "union" || !tag) return type;
  if (tag.member?.computed) return "any";
  const key = JSON.stringify(form === "tuple" ? "0" : tagField);
  const isShared = variants.some(({ members }) => members?.includes(variant));
  const required = isShared ? fields.filter(({ optional, hidden }) => !optional && !hidden) : [];
  const others = required.map(({ name }) => `; ${JSON.stringify(name)}: unknown`).join("");
  const pattern = form === "literal" ? "infer $Tag" : `{ ${key}: infer $Tag${others} }`;
  const hasTag = `${JSON.stringify(String(tag.value))} extends \`\${$Tag & (string | number | bigint | boolean | null | undefined)}\``;
  const members = `(${type}) extends infer $Each ? $Each extends (${pattern}) ? ${hasTag} ? $Each : never : never : never`;
  return `(${members}) extends infer $Found ? [$Found] extends [never] ? any : $Found : never`;
}

function functionOver(parameters: string, type: string, body: Pieces): Pieces {
  return [`void function ${parameters}(${SELF}: ${type}) {\n`, ...body, "\n}"];
}

function after(node: t.Node, parameters: string, type: string): InsertionPoint {
  const add: InsertionPoint["add"] = (output, body) =>
    output.insert(node.end!, ["\n;", ...functionOver(parameters, type, body), ";\n"]);
  return { add, seesPrivateFields: false };
}

function inClass(source: Source, node: t.Class, variant: Variant): InsertionPoint {
  const { declared, passed } = parametersOf(source, node, variant);
  const type = node.id ? node.id.name + passed : "typeof $prototype";
  const add: InsertionPoint["add"] = (output, body) =>
    output.insert(node.body.end! - 1, [
      "\n;static { const $prototype = this.prototype;",
      ...functionOver(declared, type, body),
      "}\n",
    ]);
  return { add, seesPrivateFields: true };
}

/** Puts the check in the derive list, as in `derive((check, Display))`, which leaves the type of the call as it is. */
function atCall({ site }: DeriveInput, type: string): InsertionPoint {
  const { start, end } = site.derives[0]!.span;
  const add: InsertionPoint["add"] = (output, body) => {
    output.insert(start, ["(", ...functionOver("", type, body), ","]);
    output.insert(end, [")"]);
  };
  return { add, seesPrivateFields: false };
}

/** An object type or tuple that is written inside another type has no name, so it is written again. */
function besideLiteral({ expansion: { module } }: Plan, variant: Variant): InsertionPoint | undefined {
  const { source, syntaxIndex } = module;
  const span = variant.fields[0]?.span ?? variant.span;
  if (span.file !== source) return undefined;
  const around = syntaxIndex.owners.filter((owner) => contains(owner, span.start));
  const isMember = ({ parent }: Owner): boolean => parent.type === "TSTypeLiteral" || parent.type === "TSTupleType";
  const literal = variant.fields.length > 0 ? around.findLast(isMember)?.parent : undefined;
  const statement = around.findLast(({ isStatement }) => isStatement)?.node;
  const isWhole = literal && variant.fields.every((field) => contains(rangeOf(literal), field.span.start));
  return (
    statement &&
    after(statement, parametersOf(source, statement, variant).declared, isWhole ? textOf(source, literal) : "any")
  );
}

export function insertionPointFor(plan: Plan, shape: Shape, variants: Variants): InsertionPoint | undefined {
  const { source } = plan.expansion.module;
  const [variant] = variants;
  const among = (type: string): string =>
    variants.length > 1 && shape.variants.every((each) => variants.includes(each))
      ? type
      : variants.map((each) => `(${narrowed(type, shape, each)})`).join(" | ");
  if (variants.length === 1 && variant.class?.declaration.span.file === source)
    return inClass(source, variant.class.node, variant);
  const input = plan.inputs.find(({ type }) => type === shape.type);
  const target = input?.site.kind === "companion" && "type" in input.site.target ? input.site.target.type : undefined;
  const declaration = namesOf(shape.type)[0]?.declaration;
  // `for<Box<unknown>>` is how any box is meant, but `for<Box<number>>` lets attributes count on a number.
  const isSpecific =
    target && typeArgumentsOf(target).some(({ type }) => type !== "TSUnknownKeyword" && type !== "TSAnyKeyword");
  const isDeclaredHere = declaration?.span.file === source && /^(alias|interface|enum)$/.test(declaration.kind);
  if (isDeclaredHere && (!isSpecific || boundsOf(variant).length > 0)) {
    const [node] = declaration.nodes;
    const { declared, passed } = parametersOf(source, node, variant);
    return after(node, declared, among(declaration.name + passed));
  }
  if (target) return atCall(input!, among(textOf(source, target)));
  return input && variant.fields.length === 0 ? atCall(input, "any") : besideLiteral(plan, variant);
}

/** An expression with the declared type of a field. Brackets reach a `private` one. */
export function fieldIn({ seesPrivateFields }: InsertionPoint, { access, name, isPartial }: Field): string {
  if (access === "self") return SELF;
  if (access === "private" && seesPrivateFields) return `${SELF}.#${name}`;
  return access === "private" || access === "rest" || isPartial ? "(null as any)" : `${SELF}[${JSON.stringify(name)}]`;
}
