// The text of a variant's name and fields: `Name { x: 1 }`, `Name(1)`, or without a name `{ x: 1 }` and `[1]`.
import { builtInOf } from "../../built-ins";
import { js, type Code } from "../../code";
import {
  classCode,
  computed,
  groupInherited,
  inheritedRoutine,
  instanceRestOf,
  isGroup,
  joined,
  keysCode,
  textCode,
} from "../../emit/code";
import type { InheritedFields, Text, Writer } from "../../emit/code";
import { isAnnotated, itemOf, lower, lowerOperand, parameter } from "../../format";
import type { CodeSpec, Operand, Structure } from "../../format";
import { isIdentifier } from "../../names";
import {
  displayName,
  elementsOf,
  hasUnreadParent,
  inheritanceChain,
  isAbstract,
  isContainer,
  layersOf,
  primitiveOf,
  primitivesOf,
  restAfter,
  unfold,
} from "../../types";
import type { ClassInfo, Container, Field, Rest, Shape, Type, Variant } from "../../types";
import { containerText, hasNumberFlags, itemCallback, listed, partText, prettyArgument, runTimeCode } from "./objects";
import { annotatedKeys, omitsFields, showsOnlyName } from "./plan";

/** Whether a variant prints the same in any type that holds it, and under a spec that needs no parameters. */
export function isPrintedPlainly(variant: Variant, spec: CodeSpec): boolean {
  return !hasNumberFlags(spec) && !layersOf(variant).some((attributes) => attributes.get("debug"));
}

/** What is printed besides a variant's fields. For a class, that includes what the file's own subclasses add. */
export function printedRest(writer: Writer, shape: Shape, variant: Variant): Rest | undefined {
  const rest = instanceRestOf(writer, shape, variant);
  if (!rest) return undefined;
  const { types } = writer;
  const info = variant.class;
  const subclasses = info ? types.classes.descendantsOf(info).map(({ declaration }) => types.named(declaration)) : [];
  const usesThisCode = (type: Type): boolean => !writer.position.insideClass || !types.invocationFor(type, ["Debug"]);
  if (rest.isAdded && !subclasses.some(usesThisCode) && !isAbstract(info!) && types.isLocal(info!.declaration.span))
    return undefined;
  const declared = [...rest.declared, ...subclasses.flatMap((type) => annotatedKeys(types, type, variant.span))];
  if (!types.isDerivedError(shape.type)) return { ...rest, declared };
  // The message and cause of a derived error are made from its fields, skipped ones included.
  const isWhole = info && !variant.open && !hasUnreadParent(info) && subclasses.length === 0;
  return isWhole ? undefined : { ...rest, declared: [...declared, "name", "message", "cause"] };
}

function isOneLine(type: Type): boolean {
  return type.kind !== "named" && type.kind !== "union" && Boolean(primitivesOf(type) ?? builtInOf(type)?.print);
}

function isContainerCode(type: Container): Code {
  if (type.kind === "array") return type.typedArray ? js`$isTypedArray(value)` : js`Array.isArray(value)`;
  return js`$kindOf(value) === ${type.kind === "map" ? "Map" : "Set"}`;
}

/** The prototype above the last parent of a class that was read. */
function unreadPrototypeCode(writer: Writer, info: ClassInfo): Code {
  const last = inheritanceChain(info).at(-1)!;
  const name = last !== info && classCode(writer, last);
  return name ? js`Object.getPrototypeOf(${name}.prototype)` : js`super`;
}

export class StructurePrinter {
  private readonly name: string;
  private readonly shown: Field[];
  private readonly pretty: Code;

  constructor(
    private readonly writer: Writer,
    private readonly shape: Shape,
    private readonly variant: Variant,
    private readonly structure: Structure,
    private readonly spec: CodeSpec,
  ) {
    this.name = structure.name;
    this.shown = [...structure.fields.keys()];
    this.pretty = prettyArgument(spec);
  }

  text(): Text {
    const { writer, shape, variant, pretty } = this;
    if (showsOnlyName(variant)) return [this.name || "{ .. }"];
    if (this.structure.usesMethod) return computed(js`$derivedDebug(value${pretty})`);
    if (variant.extras) {
      const hidden = annotatedKeys(writer.types, variant.extras, variant.span);
      const extras = js`$restEntries(value, (item) => ${runTimeCode(js`item`, this.spec)}, ${hidden})`;
      return computed(js`$debugFields(${textCode(this.closed())}, ${extras}${pretty})`);
    }
    const rest = printedRest(writer, shape, variant);
    return rest || this.shown.some(({ isPartial }) => isPartial) ? computed(this.open(rest)) : this.closed();
  }

  /** A variant whose fields are all known, and all present. */
  private closed(): Text {
    const { writer, variant, name, shown, spec } = this;
    const omits = omitsFields(writer.types, variant, this.structure);
    const spread = !name && this.spreadTuple(omits);
    if (spread) return spread;
    if (!name && variant.form === "newtype" && shown[0])
      return partText(writer, lowerOperand(writer, this.structure.fields.get(shown[0]) as Operand), spec);
    const items = this.fieldTexts(shown, true);
    if (name && items.length === 0 && !omits) return [name];
    const isObject = variant.form === "object";
    const [open, close] = isObject ? [name ? `${name} {` : "{", "}"] : name ? [`${name}(`, ")"] : ["[", "]"];
    if (spec.alternate && items.length > 0)
      return [`${open}\n    `, ...joined(items, ",\n    "), omits ? ",\n    ..\n" : ",\n", close];
    if (omits) items.push([".."]);
    const space = isObject && items.length > 0 ? " " : "";
    return [open + space, ...joined(items, ", "), space + close];
  }

  /** A tuple as the array that it is, in which a rest element gives items and not a nested list. */
  private spreadTuple(omits: boolean): Text | undefined {
    const { writer, shown, spec } = this;
    const last = shown.at(-1);
    if (last?.access !== "rest" || last.attributes.get("debug")) return undefined;
    const { type, span } = this.structure.fields.get(last) as Operand;
    const list = writer.types.follow(type, "Debug", span);
    const { fixed, rest } = elementsOf(list, span);
    const hasFormat = list.kind === "named" && writer.types.shapeOf(list, span).attributes.get("debug");
    if (hasFormat || (unfold(list).kind === "tuple" && isAnnotated(writer, list, "Debug"))) return undefined;
    const texts = this.fieldTexts(shown.slice(0, -1), false).map(textCode);
    let index = Number(last.name);
    for (const element of fixed)
      texts.push(textCode(partText(writer, { ...parameter(element.type(), span), code: js`value[${index++}]` }, spec)));
    const show = rest && itemCallback(writer, itemOf({ span }, restAfter(rest, 0).type()), spec);
    if (show) texts.push(js`...value.slice(${index}).map(${show})`);
    if (omits) texts.push(js`".."`);
    return ["[", ...listed(texts, js`String`, spec), "]"];
  }

  /** An object whose properties are known only at run time. If its class derives Debug, that knows what to hide. */
  private open(rest: Rest | undefined): Code {
    const { writer, variant, name, spec, pretty } = this;
    const info = variant.class;
    const entries = this.fieldTexts(this.shown, false).map(textCode);
    const omits = omitsFields(writer.types, variant, this.structure);
    const isPlain = !info && !variant.builtIn && !variant.index && !omits && !hasNumberFlags(spec);
    if (rest && isPlain && !rest.declared.includes("message")) {
      const declared = keysCode(writer, this.shape, variant, rest.declared);
      return js`$derivedDebug(value${pretty}) ?? $debugOpen(${name}, value, ${entries}, ${declared}${pretty})`;
    }
    const isMethod = info !== undefined && writer.position.insideClass === info.node;
    if (rest) {
      const more = js`$restEntries(value, ${itemCallback(writer, itemOf(variant, rest.item), spec)}, ${rest.declared})`;
      // A parent that derives Debug may be hiding some of its fields.
      const unread = isMethod && hasUnreadParent(info) && unreadPrototypeCode(writer, info);
      entries.push(unread ? js`...(${unread}.toPrettyString ? [".."] : ${more})` : js`...${more}`);
    }
    if (omits) entries.push(js`".."`);
    const text = js`$debugFields(${rest ? this.head(rest) : name}, ${entries}${pretty})`;
    return rest && !isMethod ? js`$derivedDebug(value${pretty}) ?? ${text}` : text;
  }

  /** What stands before the fields: `Name("message")` for an error, `Name([1, 2])` for an array, and so on. */
  private head(rest: Rest): Code {
    const { writer, variant, name, spec } = this;
    const type = rest.builtIn && unfold(rest.builtIn);
    const namedItems = (container: Container): Code => {
      const items = containerText(writer, parameter(container, variant.span), container, spec);
      return textCode(name ? [name, "(", ...items, ")"] : items);
    };
    // Any object with the right members passes for an interface that extends a collection.
    if (type && isContainer(type))
      return variant.class ? namedItems(type) : js`(${isContainerCode(type)} ? ${namedItems(type)} : ${name})`;
    const mayBeBuiltIn = type ?? (!variant.class || hasUnreadParent(variant.class));
    if (!mayBeBuiltIn || rest.declared.includes("message")) return js`${name}`;
    const head = js`$debugHead(${name}, value, (item) => ${runTimeCode(js`item`, spec)}${this.pretty})`;
    // An array passes for a type with numbered properties.
    const isNumbered = !variant.class && variant.index && primitiveOf(variant.index.key) === "number";
    if (!isNumbered || !isAnnotated(writer, rest.item, "Debug")) return head;
    return js`(Array.isArray(value) ? ${namedItems({ kind: "array", item: rest.item })} : ${head})`;
  }

  /**
   * A field that only some members of the variant have gives `false` where it is absent. `indents` is false where a
   * helper will indent the texts.
   */
  private fieldTexts(fields: Field[], indents: boolean): Text[] {
    const { writer, shape, variant } = this;
    const isPlain = isPrintedPlainly(variant, this.spec);
    const canShare = (field: Field): boolean => isPlain && !field.isPartial && !field.attributes.get("debug");
    return writer.problems.each(groupInherited(writer, shape, variant, fields, canShare), (part) => {
      if (isGroup(part)) return this.inheritedText(part, indents);
      const text = this.fieldText(writer, part, indents);
      return part.isPartial ? computed(js`${part.name} in value && ${textCode(text)}`) : text;
    });
  }

  /** A call that prints inherited fields as one item, with the separators between them. */
  private inheritedText(fields: InheritedFields, indents: boolean): Text {
    const { alternate } = this.spec;
    const separator = !alternate ? ", " : indents ? ",\n    " : ",\n";
    const key = `${alternate ? "debugPretty" : "debug"} ${separator}`;
    const routine = inheritedRoutine(this.writer, fields, key, ["value"], (writer) => {
      const texts = writer.problems.each(fields, (field) => this.fieldText(writer, field, indents));
      return js`return ${textCode(joined(texts, separator))};`;
    });
    return computed(js`${routine}(value)`);
  }

  private fieldText(writer: Writer, field: Field, indents: boolean): Text {
    const value = this.structure.fields.get(field)!;
    const isFormat = Array.isArray(value);
    const text = isFormat ? lower(writer, value) : partText(writer, lowerOperand(writer, value), this.spec);
    const needsIndent = indents && this.spec.alternate && (isFormat || !isOneLine(value.type));
    const indented = needsIndent ? computed(js`$indent(${textCode(text)})`) : text;
    if (this.variant.form !== "object") return indented;
    return [`${isIdentifier(field.name) ? displayName(field) : JSON.stringify(field.name)}: `, ...indented];
  }
}
