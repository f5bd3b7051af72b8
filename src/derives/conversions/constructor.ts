import { construct, type Part } from "../../code/construct";
import { allOf, propertyOf, stringCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { memberKey } from "../../model/combine";
import { fits } from "../../model/relate";
import { bodyOf, type Field, type Variant } from "../../model/shape";
import { derivesError, type Job } from "../../model/subjects";
import { UNDEFINED } from "../../model/type";
import { readable, requirePascalNames, titleOf } from "../shared/requirements";
import { fieldsSeenByTypes } from "../shared/selection";

function fromObject(name: string, job: Job, variant: Variant): Member {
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
      const code = propertyOf("fields", field.name);
      if (field.isPartial && !(field.name in Object.prototype))
        return { code, when: `${stringCode(field.name)} in fields` };
      if (mayBeLeftOut(field) && field.name in Object.prototype)
        return { code, when: `$hasOwn(fields, ${stringCode(field.name)})` };
      if (mayBeLeftOut(field)) return { code, when: `${code} !== undefined` };
      // The typings cannot tell a function field from a method, nor which fields of a class must be given.
      const isUnchecked =
        !seen.has(field) ||
        (info && (seesMore || seen.size < fields.length || fields.length !== info.parameters.length));
      return isUnchecked && !fits(UNDEFINED, field.type)
        ? `$required(${code}, ${stringCode(`${titleOf(job.shape)}.${name} needs \`${field.name}\``)})`
        : code;
    };
    const { shape, subject } = job;
    const made = construct(writer, { shape }, variant, partFor, keepsRest ? "fields" : undefined);
    const isRaised = subject && derivesError(subject) && !info;
    return isRaised ? writer.expansion.errors.returnRaised(writer, subject, variant, made) : `return ${made};`;
  };
  return { name, parameters, body };
}

/** Members that share a tag may be classes. The one to build is the fullest of those whose required fields are given. */
function fromAnyMember(name: string, job: Job, members: Variant[]): Member {
  const required = ({ fields }: Variant): Field[] => fields.filter((field) => !field.optional && !field.initialised);
  const ordered = members.toSorted((a, b) => required(b).length - required(a).length);
  const body = (writer: Writer): Code => {
    const choices = ordered.map((member) => {
      const statements = fromObject(name, job, member).body(writer);
      if (member === ordered.at(-1)) return statements;
      const isGiven = allOf(required(member).map((field) => `${stringCode(field.name)} in fields`));
      return `if (${isGiven}) { ${statements} }`;
    });
    return choices.join("\n");
  };
  return { name, parameters: ["fields = {}"], body };
}

function constructorFor(name: string, job: Job, variant: Variant): Member {
  if (variant.members?.some((member) => member.class)) return fromAnyMember(name, job, variant.members);
  if (variant.form === "object") return fromObject(name, job, variant);
  const parameters = variant.fields.map(({ access }, index) => `${access === "rest" ? "..." : ""}field${index}`);
  return returning(name, parameters, (writer) => construct(writer, job, variant, (_, index) => `field${index}`));
}

export function constructors(writer: Writer, job: Job): Member[] {
  const { subjects } = writer.model;
  // The typings cannot tell a lone tagged object from a union of one variant, so both get both kinds of constructor.
  const isRecord = readable(job).shape.variants.length === 1;
  const record = { ...job, shape: isRecord && job.shape.kind === "union" ? subjects.reread(job, "record") : job.shape };
  const own = isRecord ? [constructorFor("new", record, bodyOf(record.shape))] : [];
  const mayBeTagged = job.shape.kind === "record" && job.subject?.site.kind !== "class";
  const union = { ...job, shape: mayBeTagged ? subjects.reread(job, "union") : job.shape };
  if (union.shape.kind !== "union") return own;
  const variants = isRecord ? union.shape.variants.filter(({ pascal }) => pascal) : union.shape.variants;
  if (!isRecord) requirePascalNames(writer, union, variants);
  return [...own, ...variants.map((variant) => constructorFor(variant.pascal, union, variant))];
}
