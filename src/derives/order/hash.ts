import { js, raw, type Code } from "../../code";
import { builtInNamed } from "../../built-ins";
import { fieldCode, isAccessible, tagCode } from "../../emit/code/access";
import { firstOf, innerName, lambda } from "../../emit/code/expressions";
import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { strategyOf, strategyOfUntagged, withExtras, type TraversalStrategy } from "../../types/shapes/traversal";
import { inheritanceChain } from "../../types/from-syntax/class-facts";
import { mayCycle } from "../../types/model/cycles";
import { describe } from "../../types/model/relate";
import type { Field, Shape, Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isContainer, UNKNOWN, type Container, type Type } from "../../types/model/type";
import { primitivesOf, unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import { derivesOnClass, privateFieldsOf } from "../shared/classes";
import { hasAttribute, mayHaveMethod, memberBranches } from "../shared/value-members";
import { variantSwitch } from "../shared/variant-switch";
import {
  countedFields,
  derivesEq,
  hasWritten,
  hasWrittenEquals,
  isMethodOf,
  isSkipped,
  remainderOf,
  requireDerivedEquality,
} from "./agreement";
import { hashedSide } from "./hashed-side";

const ATTRIBUTES = ["hash", "eq", "partial_eq", "with"];
const PURPOSE = { derives: ["Hash"] };
const BY_KIND: Record<string, Code> = { string: js`$hashText`, number: js`$hashNumber`, boolean: js`$hashBoolean` };

const descending = (reader: Code, hash: Code): Code => js`$descend(value, ${reader}, () => ${hash})`;

/**
 * Writes the code for hashes. Apart from skips, it gives what `hashUnknown` gives for the same value, so that a stored
 * hash does not depend on how much of a type could be read.
 */
class Hasher {
  constructor(
    private readonly writer: Writer,
    private readonly span: Span,
  ) {}

  /** `result` turns the signed hash of the value into what is returned. */
  shape(shape: Shape, result: (hash: Code) => Code): Code {
    if ((shape.kind !== "record" && primitivesOf(shape.type)) || withExtras(unfold(shape.type)))
      return js`return ${result(this.value(unfold(shape.type), js`value`))};`;
    if (shape.kind === "untagged") return js`return ${result(this.by(strategyOfUntagged(shape), js`value`))};`;
    return variantSwitch(this.writer, shape, {
      purpose: PURPOSE,
      write: (variant) => js`return ${result(this.variant(shape, variant))};`,
      delegate: (owner) => js`return ${result(js`${routineFor(this.writer, owner)}(value)`)};`,
      staysInPlace: (variant) => isSkipped(variant, "hash"),
      unknownVariant: js`return 0;`,
    });
  }

  private variant(shape: Shape, variant: Variant): Code {
    if (variant.form === "literal") return js`$hashPrimitive(value)`;
    const fields = countedFields(variant, "hash").filter((field) => isAccessible(this.writer, variant, field));
    if (variant.form === "newtype") return fields[0] ? this.value(fields[0].type, js`value`) : js`0`;
    const terms = this.writer.problems.each(fields, (field) =>
      new Hasher(this.writer, field.span).term(variant, field),
    );
    const remainder = this.remainder(shape, variant);
    const sum = [...this.head(shape, variant, fields), ...terms, ...remainder, ...this.parent(variant)];
    const hash = js`$hashObject(${sum.length > 0 ? js.join(sum, " + ") : 0})`;
    const mayBeDeep = !variant.isWhole || fields.some(({ type }) => mayCycle(type));
    return mayBeDeep ? descending(this.cycleKeyOf(variant), hash) : hash;
  }

  /** The terms for the tag, and for being an array. */
  private head(shape: Shape, { tag, form }: Variant, fields: Field[]): Code[] {
    const tagHash = tag && this.value(tag, form === "tuple" ? js`value[0]` : tagCode(shape));
    if (form === "object") return tagHash ? [js`$hashField(${shape.tagField!}, ${tagHash})`] : [];
    const empty = fields.some(({ access }) => access === "rest") ? [] : [js`$listSeed`];
    return tagHash ? [...empty, js`$hashItem(0, ${tagHash})`] : empty;
  }

  private term(variant: Variant, field: Field): Code {
    if (field.access === "rest") {
      const items = unfold(field.declared);
      return js`$sumItems(value, ${this.callback(items.kind === "array" ? items.item : UNKNOWN, js`value`)}, ${raw(field.name)})`;
    }
    const hash = this.value(field.type, fieldCode(this.writer, variant, field));
    return field.access === "element"
      ? js`$hashItem(${raw(field.name)}, ${hash})`
      : js`$hashField(${field.name}, ${hash})`;
  }

  /** The terms for what a value holds besides its fields. */
  private remainder(shape: Shape, variant: Variant): Code[] {
    const { writer } = this;
    const remainder = remainderOf(writer, shape, variant, "hash", ["hash", "equals"]);
    if (!remainder) return [];
    const { contents, declared, item, where } = remainder;
    const parts =
      contents && isContainer(contents) ? [contents.item, ...("key" in contents ? [contents.key] : [])] : [];
    const callbacks = parts.map((part) => this.callback(part, js`value`));
    const builtIn = contents ? [js`$sumContents(${js.join([js`value`, ...callbacks])})`] : [];
    return [...builtIn, where(js`$sumProperties(value, ${this.callback(item, js`value`)}, ${declared})`)];
  }

  /** Only a parent can hash its own `#private` fields. */
  private parent(variant: Variant): Code[] {
    const { writer } = this;
    const parents = isMethodOf(writer, variant) ? inheritanceChain(variant.class!).slice(1) : [];
    const isNeeded = parents.some(
      (info) =>
        derivesOnClass(writer, info, "Hash") &&
        privateFieldsOf(writer, info).some((field) => !isSkipped(field, "hash")),
    );
    return isNeeded ? [js`$hashItem(-2, super.hash())`] : [];
  }

  private cycleKeyOf(variant: Variant): Code {
    const { writer } = this;
    return isMethodOf(writer, variant) ? writer.declared(variant.class!.declaration) : writer.position.caller!;
  }

  /** A value may be of a class that the shape does not name, and which decides its own hash or equality. */
  byOwnMethodOrShape(shape: Shape, code: Code): Code {
    const { writer } = this;
    const reusable = { derive: "Hash", member: "hash", usesState: mayCycle(shape.type) };
    const hash = js`${writer.reuse(shape, reusable, () => routineFor(writer, shape))}(${code})`;
    if (!mayHaveMethod(writer, shape, "hash", "equals") && !hasWritten(writer, shape.type, "hash", ["Hash"]))
      return hash;
    return js`(${derivesEq(writer, shape.type) ? js`$hashByMethod` : js`$hashByOwn`}(${code}) ?? ${hash})`;
  }

  value(declared: Type, code: Code): Code {
    const { writer, span } = this;
    // What Eq would skip in another file must be seen here too.
    const type = hashedSide(writer.types.follow(writer.types.follow(declared, "Eq", span), "Hash", span));
    if (hasWrittenEquals(writer, type)) return js`$hashByOwn(${code})`;
    const isDerived = writer.types.inherited(type, ["Hash"]) && !hasWritten(writer, type, "hash", ["Hash"]);
    if (isDerived) return js`${code}.hash()`;
    return this.by(strategyOf(writer.types, type, PURPOSE, span), code);
  }

  private by(strategy: TraversalStrategy, code: Code): Code {
    switch (strategy.by) {
      case "primitive":
        return js`${BY_KIND[only([...strategy.kinds]) ?? ""] ?? js`$hashPrimitive`}(${code})`;
      case "identity":
        return js`$hashPrimitive(${code})`;
      case "owner":
        return js`$hashWith(${this.writer.outer(strategy.owner)}, ${code})`;
      case "shape":
        return this.byOwnMethodOrShape(strategy.shape, code);
      case "items":
        return this.items(strategy.container, code);
      case "members":
        return this.members(strategy, code);
      case "builtIn":
        return builtInNamed(strategy.name)!.hash?.(code) ?? js`$hashUnknown(${code})`;
      default:
        return js`$hashUnknown(${code})`;
    }
  }

  /** A function that hashes one of the items of `collection`. */
  private callback(type: Type, collection: Code): Code {
    const item = innerName(collection);
    return lambda([item], this.value(type, item), { mayBeHelper: true });
  }

  private items(container: Container, code: Code): Code {
    const sumOf = (hasher: Hasher, items: Code): Code => {
      const each = hasher.callback(container.item, items);
      if (container.kind === "map") return js`$sumMap(${items}, ${hasher.callback(container.key, items)}, ${each})`;
      return js`${raw({ array: "$sumItems", set: "$sumSet", record: "$sumProperties" }[container.kind])}(${items}, ${each})`;
    };
    if (!mayCycle(container)) return js`$hashObject(${sumOf(this, code)})`;
    const hash = js`$hashObject(${sumOf(new Hasher(this.writer.at({ isHoisted: true }), this.span), js`value`)})`;
    const body = ({ position }: Writer): Code => js`return ${descending(position.caller!, hash)};`;
    return js`${this.writer.routine(container, `hash ${hash.text}`, ["value"], body)}(${code})`;
  }

  private members({ union, parts, nullable }: TraversalStrategy & { by: "members" }, code: Code): Code {
    if (nullable) return js`(${code} == null ? $hashPrimitive(${code}) : ${this.value(nullable, code)})`;
    const branches = memberBranches(this.writer, code, parts, ATTRIBUTES);
    if (branches) return firstOf(branches.map(({ test, type }) => ({ test, result: this.value(type, code) })));
    if (hasAttribute(this.writer, union, ATTRIBUTES))
      fail(this.span, messages.indistinctMembers(describe(union), "Hash"));
    return js`$hashUnknown(${code})`;
  }
}

function routineFor(writer: Writer, shape: Shape): Code {
  return writer.routine(shape, "hash", ["value"], (inner) =>
    new Hasher(inner, shape.span).shape(shape, (hash) => hash),
  );
}

export function hashing(writer: Writer, invocation: Invocation): Member {
  const { shape, input } = invocation;
  const isClass = input?.site.kind === "class";
  if (isClass) requireDerivedEquality(writer, invocation, "hash");
  const body = (inner: Writer): Code => {
    const hasher = new Hasher(inner, shape.span);
    if (isClass) return hasher.shape(shape, (hash) => js`${hash} >>> 0`);
    if (hashedSide(shape.type) !== shape.type) return js`return ${hasher.value(shape.type, js`value`)} >>> 0;`;
    const isInstance = shape.kind === "record" && shape.variants[0]!.class;
    return js`return ${isInstance ? hasher.value(shape.type, js`value`) : hasher.byOwnMethodOrShape(shape, js`value`)} >>> 0;`;
  };
  return { name: "hash", parameters: ["value"], body };
}
