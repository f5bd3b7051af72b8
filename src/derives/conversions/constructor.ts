import { js, propertyOf, type Code } from "../../code";
import { construct, type Part } from "../../emit/code/construct";
import { allOf } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { memberKey } from "../../types/model/combine";
import { fits } from "../../types/model/relate";
import { bodyOf, type Field, type Variant } from "../../types/shapes/shape";
import { derivesError, type Invocation } from "../../types/inputs/derive-inputs";
import { UNDEFINED } from "../../types/model/type";
import { withValidShape, requirePascalNames, titleOf } from "../shared/requirements";
import { fieldsSeenByTypes } from "../shared/selection";

function fromObject(name: string, invocation: Invocation, variant: Variant): Member {
  const { fields, open, class: info } = variant;
  const keepsRest = open || (!variant.isWhole && !info && fields.length > 0);
  const defaults = new Set(info?.parameters.filter(({ hasDefault }) => hasDefault).map(({ field }) => field));
  const mayBeLeftOut = (field: Field): boolean => field.optional || field.initialised || defaults.has(memberKey(field));
  const parameters = fields.length === 0 && !open ? [] : [fields.every(mayBeLeftOut) ? "fields = {}" : "fields"];
  const body = (writer: Writer): Code => {
    const { seen: visible, seesMore } = fieldsSeenByTypes(writer, variant);
    const seen = new Set(visible);
    const partFor = (field: Field): Part => {
      // An object inherits `toString` and its like, which would pass for a value that was given.
      const code = propertyOf(js`fields`, field.name);
      if (field.isPartial && !(field.name in Object.prototype)) return { code, when: js`${field.name} in fields` };
      if (mayBeLeftOut(field) && field.name in Object.prototype)
        return { code, when: js`$hasOwn(fields, ${field.name})` };
      if (mayBeLeftOut(field)) return { code, when: js`${code} !== undefined` };
      // The typings cannot tell a function field from a method, nor which fields of a class must be given.
      const isUnchecked =
        !seen.has(field) ||
        (info && (seesMore || seen.size < fields.length || fields.length !== info.parameters.length));
      return isUnchecked && !fits(UNDEFINED, field.type)
        ? js`$required(${code}, ${`${titleOf(invocation.shape)}.${name} needs \`${field.name}\``})`
        : code;
    };
    const { shape, input } = invocation;
    const made = construct(writer, { shape }, variant, partFor, keepsRest ? js`fields` : undefined);
    const isRaised = input && derivesError(input) && !info;
    return isRaised ? writer.errors.returnRaised(writer, input, variant, made) : js`return ${made};`;
  };
  return { name, parameters, body };
}

/** Members that share a tag may be classes. The one to build is the fullest of those whose required fields are given. */
function fromAnyMember(name: string, invocation: Invocation, members: Variant[]): Member {
  const required = ({ fields }: Variant): Field[] => fields.filter((field) => !field.optional && !field.initialised);
  const ordered = members.toSorted((a, b) => required(b).length - required(a).length);
  const body = (writer: Writer): Code => {
    const choices = ordered.map((member) => {
      const statements = fromObject(name, invocation, member).body(writer);
      if (member === ordered.at(-1)) return statements;
      const isGiven = allOf(required(member).map((field) => js`${field.name} in fields`));
      return js`if (${isGiven}) { ${statements} }`;
    });
    return js.join(choices, "\n");
  };
  return { name, parameters: ["fields = {}"], body };
}

function constructorFor(name: string, invocation: Invocation, variant: Variant): Member {
  if (variant.members?.some((member) => member.class)) return fromAnyMember(name, invocation, variant.members);
  if (variant.form === "object") return fromObject(name, invocation, variant);
  const parameters = variant.fields.map(({ access }, index) => `${access === "rest" ? "..." : ""}field${index}`);
  return returning(name, parameters, (writer) =>
    construct(writer, invocation, variant, (_, index) => js`field${index}`),
  );
}

export function constructors(writer: Writer, invocation: Invocation): Member[] {
  const { types } = writer;
  // The typings cannot tell a lone tagged object from a union of one variant, so both get both kinds of constructor.
  const isRecord = withValidShape(invocation).shape.variants.length === 1;
  const record = {
    ...invocation,
    shape: isRecord && invocation.shape.kind === "union" ? types.reread(invocation, "record") : invocation.shape,
  };
  const own = isRecord ? [constructorFor("new", record, bodyOf(record.shape))] : [];
  const mayBeTagged = invocation.shape.kind === "record" && invocation.input?.site.kind !== "class";
  const union = { ...invocation, shape: mayBeTagged ? types.reread(invocation, "union") : invocation.shape };
  if (union.shape.kind !== "union") return own;
  const variants = isRecord ? union.shape.variants.filter(({ pascal }) => pascal) : union.shape.variants;
  if (!isRecord) requirePascalNames(writer, union, variants);
  return [...own, ...variants.map((variant) => constructorFor(variant.pascal, union, variant))];
}
