import { byVariant, fieldCode } from "../../code/access";
import { assignmentCode, construct, type Part } from "../../code/construct";
import { branchesOf } from "../../code/dispatch";
import { firstOf, innerName, lambda, listCode, stringCode, type Code } from "../../code/expressions";
import type { Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { mayCycle } from "../../model/cycles";
import type { Field, Shape, Variant } from "../../model/shape";
import type { Container, Type } from "../../model/type";
import { primitivesOf, unfold } from "../../model/unfold";
import type { Span } from "../../source";
import { mayBeSubclass, membersOf, structureOf } from "./structure";

function containerCopy(writer: Writer, type: Container, code: Code, span: Span): Code {
  const [item, key] = [innerName(code), innerName(code, "key")];
  const itemCopy = copyCode(writer, type.item, item, span);
  const keyCopy = type.kind === "map" ? copyCode(writer, type.key, key, span) : key;
  if (itemCopy === item && keyCopy === key) {
    if (type.kind === "array") return type.typedArray ? `new ${type.typedArray}(${code})` : `${code}.slice()`;
    return type.kind === "record" ? `({ ...${code} })` : `new ${type.kind === "map" ? "Map" : "Set"}(${code})`;
  }
  const copyItem = lambda([item], itemCopy);
  if (type.kind === "array") return mayCycle(type) ? `$cloneArray(${code}, ${copyItem})` : `${code}.map(${copyItem})`;
  if (type.kind === "map") return `$cloneMap(${code}, ${lambda([key], keyCopy)}, ${copyItem})`;
  return `${type.kind === "set" ? "$cloneSet" : "$cloneRecord"}(${code}, ${copyItem})`;
}

function unnamedCopy(writer: Writer, type: Type, code: Code, span: Span): Code {
  if ("item" in type) return containerCopy(writer, type, code, span);
  if (type.kind === "function") return code;
  if (type.kind === "instance" && type.name === "Date") return `new Date(${code}.getTime())`;
  if (type.kind === "with") return `(${writer.outer(type.owner)}.clone?.(${code}) ?? $clone(${code}))`;
  if (type.kind !== "union") return `$clone(${code})`;
  const { parts, nullable } = membersOf(type);
  if (nullable) return `(${code} == null ? ${code} : ${copyCode(writer, nullable, code, span)})`;
  const branches = branchesOf(writer, code, parts);
  return branches
    ? firstOf(branches.map(({ test, type: part }) => ({ test, result: copyCode(writer, part, code, span) })))
    : `$clone(${code})`;
}

function copyCode(writer: Writer, declared: Type, code: Code, span: Span): Code {
  const type = writer.follow(declared, "Clone", span);
  if (primitivesOf(type)) return code;
  const target = structureOf(writer, type, ["Clone"], span);
  return target
    ? writer.call(target, cloneMember(target.shape), [code])
    : unnamedCopy(writer, unfold(type), code, span);
}

function variantCopy(writer: Writer, shape: Shape, variant: Variant): Code {
  if (variant.form === "literal") return "value";
  const mayHaveMore = mayBeSubclass(writer, variant, ["Clone"]);
  const isSealed = variant.fields.some(({ access }) => access === "private") || writer.position.insideClass;
  if (variant.open || (mayHaveMore && !isSealed)) return "$clone(value)";
  const original = (field: Field): Code => fieldCode(writer, variant, field);
  const deep = (field: Field): { code: Code; when: Code } => {
    return {
      code: copyCode(writer, field.declared, original(field), field.span),
      when: field.optional ? `${original(field)} !== undefined` : "",
    };
  };
  // Spreading first keeps an optional field that is present but undefined.
  const base =
    variant.fields.some(({ optional }) => optional) && variant.form === "object" && !variant.class
      ? "value"
      : undefined;
  const late = variant.fields.filter(({ access, type }) => access !== "self" && access !== "rest" && mayCycle(type));
  const partFor = (field: Field): Part => {
    if (base && field.optional && (late.includes(field) || primitivesOf(field.type))) return undefined;
    return late.includes(field) ? original(field) : deep(field);
  };
  const shell = construct(writer, { shape }, variant, partFor, base);
  if (late.length === 0 && !mayHaveMore) return shell;
  const stores = writer.problems.each(late, (field) =>
    assignmentCode(writer, variant, { field, ...deep(field) }, "copy"),
  );
  if (mayHaveMore)
    stores.push(`$copyRest(value, copy, ${listCode(variant.fields.map(({ name }) => stringCode(name)))});`);
  return `$copyOnce(value, () => ${shell}, (copy) => { ${stores.join("\n")} })`;
}

export function cloneMember(shape: Shape): Member {
  const body = (writer: Writer): Code => {
    if (primitivesOf(shape.type)) return "return value;";
    if (writer.model.subjects.errorCompanionOf(shape.type)) return "return $clone(value);";
    if (shape.kind === "untagged") return `return ${unnamedCopy(writer, unfold(shape.type), "value", shape.span)};`;
    return byVariant(writer, shape, (variant) => `return ${variantCopy(writer, shape, variant)};`);
  };
  return { name: "clone", key: "clone", parameters: ["value"], body };
}
