import type { Notes } from "../../attributes/notes";
import { byVariant, fieldCode, tagCode } from "../../code/access";
import { branchesOf } from "../../code/dispatch";
import { allOf, firstOf, lambda, listCode, stringCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { isAnnotated } from "../../format/members";
import { mayCycle } from "../../model/cycles";
import { describe } from "../../model/relate";
import { fieldsOf, type Shape, type Variant } from "../../model/shape";
import type { Job } from "../../model/subjects";
import { isContainer, type Container, type Type } from "../../model/type";
import { leavesOf, primitivesOf, unfold } from "../../model/unfold";
import type { Span } from "../../source";
import { mayBeSubclass, membersOf, structureOf } from "./structure";

const DERIVES = ["Eq", "PartialEq"];

function isSkipped({ notes }: { notes: Notes }): boolean {
  return Boolean(notes.option("partial_eq", "skip") ?? notes.option("eq", "skip"));
}

/** A pair that is met again while it is being compared counts as equal, which is what ends a cycle. */
function guarded(writer: Writer, statements: Code): Code {
  if (!writer.position.insideClass)
    return `if (depth++ >= $pairs.unnoted && !$notePair(value, other)) return true;\n${statements}`;
  return `if (!$enterPair(value, other)) return true;\ntry { ${statements} } finally { $leavePair(); }`;
}

function parametersFor(type: Type): string[] {
  return mayCycle(type) ? ["value", "other", "depth"] : ["value", "other"];
}

/** Writes comparisons. Under Eq, which is `total`, NaN equals NaN. */
class Comparer {
  constructor(
    private readonly writer: Writer,
    private readonly total: boolean,
    private readonly span: Span,
  ) {}

  shape(shape: Shape): Code {
    const { writer } = this;
    if (shape.kind === "untagged") return `return ${this.unnamed(unfold(shape.type), "value", "other")};`;
    if (primitivesOf(shape.type)) return `return ${this.values(unfold(shape.type), "value", "other")};`;
    const sameTag =
      shape.kind === "union" ? `if (${tagCode(shape)} !== ${tagCode(shape, "other")}) return false;\n` : "";
    const statements = byVariant(writer, shape, (variant) => `return ${this.variant(shape, variant)};`);
    const hasCycles = fieldsOf(shape).some(
      (field) => field.access !== "self" && !isSkipped(field) && mayCycle(field.type),
    );
    return sameTag + (hasCycles ? guarded(writer, statements) : statements);
  }

  private variant(shape: Shape, variant: Variant): Code {
    const { writer } = this;
    if (isSkipped(variant)) return "true";
    const fields = variant.fields.filter((field) => !isSkipped(field));
    const cheapFirst = fields.toSorted((a, b) => Number(!primitivesOf(a.type)) - Number(!primitivesOf(b.type)));
    const tests = writer.problems.each(cheapFirst, (field) => {
      const [left, right] = ["value", "other"].map((side) => fieldCode(writer, variant, field, side));
      return new Comparer(writer, this.total, field.span).values(field.type, left!, right!);
    });
    const declared = [shape.tagField ?? [], variant.fields.map(({ name }) => name)].flat().map(stringCode);
    if (variant.open || mayBeSubclass(writer, variant, DERIVES))
      tests.push(
        `$equalRecords(value, other, (left, right) => ${this.unknown("left", "right")}, ${listCode(declared)})`,
      );
    const { parent, node } = variant.class ?? {};
    const above = parent && writer.position.insideClass === node && writer.model.subjects.inherited(parent, DERIVES);
    if (above && fieldsOf(above.shape).some(({ access }) => access === "private")) tests.push("super.equals(other)");
    return allOf([node ? "value.constructor === other.constructor" : "true", ...tests]);
  }

  private unknown(left: Code, right: Code): Code {
    return `$equal(${left}, ${right}${this.total ? ", true" : ""})`;
  }

  private values(declared: Type, left: Code, right: Code): Code {
    const type = this.writer.follow(declared, this.total ? "Eq" : "PartialEq", this.span);
    const kinds = primitivesOf(type);
    if (kinds) return this.total && kinds.has("number") ? `$same(${left}, ${right})` : `${left} === ${right}`;
    const target = structureOf(this.writer, type, DERIVES, this.span);
    if (!target) return this.unnamed(unfold(type), left, right);
    const depth = target.subject ? [] : this.depthFor(target.shape.type);
    return this.writer.call(target, comparison(target.shape, this.total), [left, right, ...depth]);
  }

  /** A method has no `depth` parameter: it counts in the shared state. */
  private depthFor(type: Type): Code[] {
    return mayCycle(type) ? [this.writer.position.insideClass ? "$pairs.depth" : "depth"] : [];
  }

  private unnamed(type: Type, left: Code, right: Code): Code {
    if (type.kind === "union") return this.union(type, left, right);
    if ("item" in type)
      return `${new Comparer(this.writer.at({ isHoisted: true }), this.total, this.span).container(type)}(${[left, right, ...this.depthFor(type)].join(", ")})`;
    if (type.kind === "function") return `${left} === ${right}`;
    if (type.kind === "instance" && type.name === "Date") {
      return this.values({ kind: "primitive", name: "number" }, `${left}.getTime()`, `${right}.getTime()`);
    }
    if (type.kind === "with")
      return `(${this.writer.outer(type.owner)}.equals?.(${left}, ${right}) ?? ${this.unknown(left, right)})`;
    return this.unknown(left, right);
  }

  private union(type: Type, left: Code, right: Code): Code {
    const { writer } = this;
    const { parts, nullable } = membersOf(type);
    if (nullable)
      return `(${left} == null || ${right} == null ? ${left} === ${right} : ${this.values(nullable, left, right)})`;
    const [ofLeft, ofRight] = [left, right].map((code) => branchesOf(writer, code, parts));
    if (!ofLeft || !ofRight) {
      const derive = DERIVES.find((each) => isAnnotated(writer, type, each));
      return derive ? fail(this.span, messages.indistinctMembers(describe(type), derive)) : this.unknown(left, right);
    }
    const [one, other] = [ofLeft, ofRight].map((branches) =>
      firstOf(branches.map(({ test }, index) => ({ test, result: String(index) }))),
    );
    return allOf([
      `${one} === ${other}`,
      firstOf(ofLeft.map(({ test, type: part }) => ({ test, result: `(${this.values(part, left, right)})` }))),
    ]);
  }

  /** The name of a function that compares two containers. */
  private container(type: Container): Code {
    const compare = (item: Type): Code => lambda(["left", "right"], this.values(item, "left", "right"));
    const body = (): Code => {
      if (type.kind === "record") return `return $equalRecords(value, other, ${compare(type.item)});`;
      if (type.kind === "set")
        return `return $equalSets(value, other${primitivesOf(type.item) ? "" : `, ${compare(type.item)}`});`;
      if (type.kind === "map")
        return `return $equalMaps(value, other, ${compare(type.item)}${primitivesOf(type.key) ? "" : `, ${compare(type.key)}`});`;
      const test = this.values(type.item, "value[index]", "other[index]");
      const differs = test === "value[index] === other[index]" ? "value[index] !== other[index]" : `!(${test})`;
      return `if (value.length !== other.length) return false;
        for (let index = 0; index < value.length; index++) if (${differs}) return false;
        return true;`;
    };
    // A cycle that passes through an object is ended there.
    const isEndedInside =
      leavesOf(type.item).every((leaf) => !isContainer(leaf) || !mayCycle(leaf)) &&
      !("key" in type && mayCycle(type.key));
    const statements = isEndedInside ? body() : guarded(this.writer, body());
    return this.writer.routine(
      undefined,
      `equalItems ${mayCycle(type)} ${statements}`,
      parametersFor(type),
      () => statements,
    );
  }
}

function comparison(shape: Shape, total: boolean): Member {
  const body = (writer: Writer): Code => new Comparer(writer, total, shape.span).shape(shape);
  return { name: "equals", key: `equals ${total}`, parameters: parametersFor(shape.type), body };
}

export function equality(_: Writer, { shape, subject }: Job): Member {
  const member = comparison(
    shape,
    subject!.site.derives.some(({ name }) => name === "Eq"),
  );
  if (subject!.site.kind === "class" || !mayCycle(shape.type)) return { ...member, parameters: ["value", "other"] };
  return returning(
    "equals",
    ["value", "other"],
    (writer) => `$comparing(${writer.shared(shape, member)}, value, other)`,
  );
}
