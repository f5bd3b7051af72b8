import { js, NOTHING, valueCode, type Code } from "../code";
import { builtInOf } from "../built-ins";
import { fieldCode, isAccessible, literalCode, switchCode, tagCode } from "../emit/code/access";
import { cyclesOf } from "../emit/code/cycles";
import {
  groupInherited,
  inheritedRoutine,
  isGroup,
  keysCode,
  sourceOf,
  type InheritedFields,
} from "../emit/code/shared-variants";
import { Sequences } from "../collections";
import { innerName, lambda } from "../emit/code/expressions";
import { classCode, instanceRestOf } from "../emit/code/subclasses";
import { computed, joined, textCode, type Text } from "../emit/code/text";
import type { Writer } from "../emit/code/writer";
import { messages } from "../diagnostics/catalogue";
import { strategyOf, type Rest } from "../types/shapes/traversal";
import { hasPrivateMembers, hasUnreadParent, isAbstract, inheritanceChain } from "../types/from-syntax/class-facts";
import { displayName, fieldsOf, layersOf, type Field, type Shape, type Variant } from "../types/shapes/shape";
import { isContainer, primitive, type ClassInfo, type Container, type Type, type Named } from "../types/model/type";
import { elementsOf, restAfter } from "../types/model/tuples";
import { primitiveOf, primitivesOf, unfold } from "../types/model/unfold";
import { isIdentifier } from "../names";
import type { Span } from "../source";
import { bindAttribute } from "./bind";
import { byFormat, checkedFormat, guardedCode, isAnnotated, shapeText, unknownVariantText } from "./members";
import { numberText } from "./numbers";
import { casingOf, type Scope } from "./scope";
import { lower, withName, show } from "./show";
import { bareSlot, PLAIN, type Flags, type Operand, type Template } from "./template";

/** The part of a `{:?}` spec that is for the numbers inside a value, as in `{:02x?}`. */
export function leafSpec({ type, alternate, plus, precision, zero, width }: Flags): Flags {
  return { type, alternate, plus, precision, zero: zero && Boolean(width), width: zero ? width : undefined };
}

export function hasLeafFlags(spec: Flags): boolean {
  const { type, plus, precision, zero } = leafSpec(spec);
  return Boolean(type !== "?" || plus || precision || zero);
}

export function runtimeDebug(code: Code, spec: Flags): Code {
  if (!hasLeafFlags(spec)) return js`$debug(${code}${spec.alternate ? js`, true` : NOTHING})`;
  return js`$debug(${code}, ${Boolean(spec.alternate)}, (number) => ${textCode(numberText(js`number`, "either", leafSpec(spec)))})`;
}

/** Items between brackets, on one line or one per line. `..` stands for what is left out. */
function bracketed(open: string, items: Text[], close: string, elides: boolean, pretty: boolean | undefined): Text {
  if (pretty && items.length > 0) {
    return [open, ...items.flatMap((item) => ["\n    ", ...item, ","]), elides ? "\n    ..\n" : "\n", close];
  }
  const all = elides ? [...items, [".."]] : items;
  const space = close === "}" && all.length > 0 ? " " : "";
  return [open + space, ...joined(all, ", "), space + close];
}

function nested(text: Text, type: Type | undefined, spec: Flags): Text {
  const isOneLine =
    type && type.kind !== "named" && type.kind !== "union" && (primitivesOf(type) ?? builtInOf(type)?.print);
  return spec.alternate && !isOneLine ? computed(js`$indent(${textCode(text)})`) : text;
}

function partText(writer: Writer, operand: Operand, spec: Flags): Text {
  const isNumeric = [...(primitivesOf(operand.type) ?? ["number"])].some(
    (kind) => kind === "number" || kind === "bigint",
  );
  return show(writer, operand, isNumeric ? leafSpec(spec) : { type: "?", alternate: spec.alternate });
}

function labelled({ form }: Variant, field: Field, text: Text): Text {
  const label = isIdentifier(field.name) ? displayName(field) : JSON.stringify(field.name);
  return form === "object" ? [`${label}: `, ...text] : text;
}

/** `isIndented` is false where a helper will indent the text. */
function operandText(writer: Writer, operand: Operand, spec: Flags, isIndented: boolean): Text {
  const text = partText(writer, operand, spec);
  return isIndented ? nested(text, operand.type, spec) : text;
}

function fieldText(scope: Scope, field: Field, spec: Flags, isIndented: boolean): Text {
  const { writer, variant } = scope;
  const { layout } = field.access === "self" ? {} : (field.attributes.get("debug") ?? {});
  if (layout?.kind !== "format")
    return labelled(variant, field, operandText(writer, scope.field(field), spec, isIndented));
  const text = lower(writer, bindAttribute(scope, layout.call));
  return labelled(variant, field, isIndented ? nested(text, undefined, spec) : text);
}

/** Whether a variant prints the same in any type that holds it, and under a spec that needs no parameters. */
function isPrintedPlainly(variant: Variant, spec: Flags): boolean {
  return !hasLeafFlags(spec) && !layersOf(variant).some((attributes) => attributes.get("debug"));
}

/** A call that prints inherited fields as one item, with the separators between them. */
function inheritedText(scope: Scope, fields: InheritedFields, spec: Flags, isIndented: boolean): Text {
  const { variant } = scope;
  const separator = !spec.alternate ? ", " : isIndented ? ",\n    " : ",\n";
  const key = `${spec.alternate ? "debugPretty" : "debug"} ${separator}`;
  const name = inheritedRoutine(scope.writer, fields, key, ["value"], (writer) => {
    const texts = writer.problems.each(fields, (field) => {
      const operand = { code: fieldCode(writer, variant, field), type: field.type, field, span: field.span };
      return labelled(variant, field, operandText(writer, operand, spec, isIndented));
    });
    return js`return ${textCode(joined(texts, separator))};`;
  });
  return computed(js`${name}(value)`);
}

/** The texts of the fields. One that only some members of the variant have is `false` where it is absent. */
function fieldTexts(scope: Scope, shown: Field[], spec: Flags, isIndented: boolean): Text[] {
  const { writer, shape, variant } = scope;
  const isPlain = isPrintedPlainly(variant, spec);
  const canShare = (field: Field): boolean => isPlain && !field.isPartial && !field.attributes.get("debug");
  return writer.problems.each(groupInherited(writer, shape, variant, shown, canShare), (part) => {
    if (isGroup(part)) return inheritedText(scope, part, spec, isIndented);
    const text = fieldText(scope, part, spec, isIndented);
    return part.isPartial ? computed(js`${part.name} in value && ${textCode(text)}`) : text;
  });
}

/** What is printed besides a variant's fields. For a class, that includes what the file's own subclasses add. */
function printedRest(writer: Writer, shape: Shape, variant: Variant): Rest | undefined {
  const rest = instanceRestOf(writer, shape, variant);
  const { types } = writer;
  const info = variant.class;
  const below = info
    ? writer.types.classes.descendantsOf(info).map(({ declaration }) => writer.types.named(declaration))
    : [];
  const isReached = (type: Type): boolean => !writer.position.insideClass || !types.invocationFor(type, ["Debug"]);
  const mayBeExtended = (): boolean =>
    below.some(isReached) || isAbstract(info!) || !writer.types.isLocal(info!.declaration.span);
  if (!rest || (rest.isAdded && !mayBeExtended())) return undefined;
  const skipped = below
    .flatMap((type) => fieldsOf(types.shapeOf(type, variant.span)))
    .filter(({ attributes }) => attributes.get("debug"));
  const declared = [...rest.declared, ...skipped.map(({ name }) => name)];
  // The message and cause of a derived error are made from its fields, skipped ones included.
  if (!types.isDerivedError(shape.type)) return { ...rest, declared };
  const isWhole = info && !variant.open && !hasUnreadParent(info) && below.length === 0;
  return isWhole ? undefined : { ...rest, declared: [...declared, "name", "message", "cause"] };
}

function isCollectionCode(type: Container): Code {
  if (type.kind === "array") return type.typedArray ? js`$isTypedArray(value)` : js`Array.isArray(value)`;
  return js`$kindOf(value) === ${type.kind === "map" ? "Map" : "Set"}`;
}

/** `Name("message")` for an error, `Name([1, 2])` for an array, and so on. */
function headText({ writer, variant }: Scope, name: string, rest: Rest | undefined, spec: Flags): Text {
  const type = rest?.builtIn && unfold(rest.builtIn);
  const namedItems = (container: Container): Text => {
    const items = itemsText(writer, container, js`value`, variant.span, spec);
    return name ? [name, "(", ...items, ")"] : items;
  };
  if (type && isContainer(type)) {
    const head = namedItems(type);
    // Any object with the right members passes for an interface that extends a collection.
    return variant.class ? head : computed(js`(${isCollectionCode(type)} ? ${textCode(head)} : ${name})`);
  }
  const mayBeBuiltIn = type ?? (!variant.class || hasUnreadParent(variant.class));
  if (!rest || !mayBeBuiltIn || rest.declared.includes("message")) return [name];
  const show = js`(item) => ${runtimeDebug(js`item`, spec)}`;
  const head = js`$debugHead(${name}, value, ${show}${spec.alternate ? js`, true` : NOTHING})`;
  // An array passes for a type with numbered properties.
  const isNumbered = !variant.class && variant.index && primitiveOf(variant.index.key) === "number";
  if (!isNumbered || !isAnnotated(writer, rest.item, "Debug")) return computed(head);
  return computed(js`(Array.isArray(value) ? ${textCode(namedItems({ kind: "array", item: rest.item }))} : ${head})`);
}

/** Whether to print `..`, for a field that is skipped or for a parent's `#private` one. */
function isEliding({ types }: Writer, { fields, class: info, span }: Variant, shown: Field[]): boolean {
  const hasPrivateField = ({ declaration }: ClassInfo): boolean => {
    const type = types.named(declaration);
    return fieldsOf(types.shapeOf(type, span)).some(({ access }) => access === "private");
  };
  const parents = info ? inheritanceChain(info).slice(1).filter(hasPrivateMembers) : [];
  return shown.length < fields.length || parents.some(hasPrivateField);
}

function unreadPrototypeCode(writer: Writer, info: ClassInfo): Code {
  const last = inheritanceChain(info).at(-1)!;
  const name = last !== info && classCode(writer, last);
  return name ? js`Object.getPrototypeOf(${name}.prototype)` : js`super`;
}

/** The structure of an object whose properties are known only at run time. */
function openStructure(scope: Scope, name: string, shown: Field[], rest: Rest | undefined, spec: Flags): Text {
  const { writer, variant } = scope;
  const pretty = spec.alternate ? js`, true` : NOTHING;
  const entries = fieldTexts(scope, shown, spec, false).map(textCode);
  const isBare = !variant.class && !variant.builtIn && !variant.index && !isEliding(writer, variant, shown);
  if (rest && isBare && !hasLeafFlags(spec) && !rest.declared.includes("message")) {
    const declared = keysCode(writer, scope.shape, variant, rest.declared);
    return computed(js`$derivedDebug(value${pretty}) ?? $debugOpen(${name}, value, ${entries}, ${declared}${pretty})`);
  }
  const isInside = variant.class !== undefined && writer.position.insideClass === variant.class.node;
  if (rest) {
    const show = lambda(
      [js`item`],
      textCode(partText(writer, { code: js`item`, type: rest.item, span: variant.span }, spec)),
    );
    const more = js`$restEntries(value, ${show}, ${rest.declared})`;
    // A parent that derives Debug may be hiding some of its fields.
    const unread = isInside && hasUnreadParent(variant.class!) && unreadPrototypeCode(writer, variant.class!);
    entries.push(unread ? js`...(${unread}.toPrettyString ? [".."] : ${more})` : js`...${more}`);
  }
  if (isEliding(writer, variant, shown)) entries.push(js`".."`);
  const head = textCode(headText(scope, name, rest, spec));
  const text = js`$debugFields(${head}, ${entries}${pretty})`;
  return computed(rest && !isInside ? js`$derivedDebug(value${pretty}) ?? ${text}` : text);
}

/** A tuple as the array that it is, in which a rest element gives items and not a nested list. */
function spreadTuple(scope: Scope, shown: Field[], elides: boolean, spec: Flags): Text | undefined {
  const { writer } = scope;
  const rest = shown.at(-1);
  if (rest?.access !== "rest" || rest.attributes.get("debug")) return undefined;
  const { type, span } = scope.field(rest);
  const list = writer.types.follow(type, "Debug", span);
  const { fixed, rest: tail } = elementsOf(list, span);
  const hasFormat = list.kind === "named" && writer.types.shapeOf(list, span).attributes.get("debug");
  const hasFieldFormats = unfold(list).kind === "tuple" && isAnnotated(writer, list, "Debug");
  if (hasFormat || hasFieldFormats) return undefined;
  const print = (code: Code, each: Type): Code => textCode(partText(writer, { code, type: each, span }, spec));
  const start = Number(rest.name);
  const showItem = tail && lambda([js`item`], print(js`item`, restAfter(tail, 0).type()));
  const texts = [
    ...fieldTexts(scope, shown.slice(0, -1), spec, false).map(textCode),
    ...fixed.map((element, index) => print(js`value[${start + index}]`, element.type())),
    ...(showItem ? [js`...value.slice(${start + fixed.length}).map(${showItem})`] : []),
    ...(elides ? [js`".."`] : []),
  ];
  return ["[", ...computed(js`${spec.alternate ? js`$stackItems` : js`$joinItems`}(${texts}, String)`), "]"];
}

function closedStructure(scope: Scope, name: string, shown: Field[], spec: Flags): Text {
  const { writer, variant, shape } = scope;
  const elides = isEliding(writer, variant, shown);
  const spread = !name && spreadTuple(scope, shown, elides, spec);
  if (spread) return spread;
  const items = fieldTexts(scope, shown, spec, true);
  if (name && items.length === 0 && !elides) return [name];
  if (variant.form === "object") return bracketed(name ? `${name} {` : "{", items, "}", elides, spec.alternate);
  if (!name && shape.variants[0]!.form === "newtype" && shown[0]) return partText(writer, scope.field(shown[0]), spec);
  return name
    ? bracketed(`${name}(`, items, ")", elides, spec.alternate)
    : bracketed("[", items, "]", elides, spec.alternate);
}

/** The keys beside a tuple's elements that an attribute keeps from being printed as they are. */
function hiddenExtras({ types }: Writer, { extras, span }: Variant): Code[] {
  const fields = fieldsOf(types.shapeOf(extras!, span));
  return fields.filter(({ attributes }) => attributes.get("debug")).map(({ name }) => valueCode(name));
}

/** `Name { x: 1 }`, `Name(1)`, or without a name `{ x: 1 }` and `[1]`. */
function structure(scope: Scope, spec: Flags): Text {
  const { writer, variant, shape } = scope;
  const isNullish = variant.form === "literal" && variant.tag!.value == null;
  const name = isNullish ? variant.name : (scope.casedName() ?? (variant.pascal || variant.name));
  if (variant.attributes.option("debug", "skip") && variant.form !== "newtype") return [name || "{ .. }"];
  const shown = variant.fields.filter(
    (field) => !field.attributes.option("debug", "skip") && isAccessible(writer, variant, field),
  );
  const pretty = spec.alternate ? js`, true` : NOTHING;
  const isSealed = variant.fields.some((field) => !isAccessible(writer, variant, field));
  if (isSealed && writer.types.inherited(shape.type, ["Debug"])) return computed(js`$derivedDebug(value${pretty})`);
  const rest = printedRest(writer, shape, variant);
  if (variant.extras) {
    const extras = js`$restEntries(value, (item) => ${runtimeDebug(js`item`, spec)}, ${hiddenExtras(writer, variant)})`;
    return computed(js`$debugFields(${textCode(closedStructure(scope, name, shown, spec))}, ${extras}${pretty})`);
  }
  if (rest || shown.some(({ isPartial }) => isPartial)) return openStructure(scope, name, shown, rest, spec);
  return closedStructure(scope, name, shown, spec);
}

function variantText(writer: Writer, shape: Shape, variant: Variant, spec: Flags): Text {
  let plain: Text | undefined;
  let plainSlots: Template = [];
  const otherwise = (scope: Scope): Template => {
    if (shape.problem) throw shape.problem;
    plain = structure(scope, spec);
    plainSlots = plain.map((piece) =>
      typeof piece === "string"
        ? piece
        : { operand: { code: piece.code, type: primitive("string"), span: variant.span }, spec: PLAIN },
    );
    return plainSlots;
  };
  const isSkipped = variant.attributes.option("debug", "skip");
  const unions = isSkipped ? variant.unions.filter((attributes) => !attributes.get("debug")) : variant.unions;
  const { template } = checkedFormat(writer, shape, { ...variant, unions }, { derive: "Debug", otherwise });
  const bare = !plain && bareSlot(template);
  const [first] = template;
  const isOneCall =
    template.length === 1 && typeof first === "object" && first === plainSlots[0] && plain!.length === 1;
  if (isOneCall) return plain!;
  return bare
    ? show(writer, bare.operand, { ...spec, type: bare.spec.type === "?" ? spec.type : bare.spec.type })
    : lower(writer, template);
}

const memberLists = new Sequences<Type>();

/** Statements that print a variant. One that other unions may hold too gets a function of its own. */
function variantStatements(writer: Writer, shape: Shape, variant: Variant, spec: Flags): Code {
  const statements = (inner: Writer): Code =>
    byFormat(inner, variant, "Debug", (member) => js`return ${textCode(variantText(inner, shape, member, spec))};`);
  const source = variant.fields.length > 0 && isPrintedPlainly(variant, spec) && sourceOf(shape, variant);
  const isShared = source && (source.owner ?? source.members.every(({ kind }) => kind === "named"));
  if (!isShared || casingOf(variant, ["debug"]) || writer.types.errorInputOf(shape.type)) return statements(writer);
  const verb = spec.alternate ? "debugPretty" : "debug";
  const key = `${verb} ${shape.tagField} ${variant.name}`;
  const request = { owner: memberLists.of(source.members.map(unfold)), key, hint: `${verb}${variant.pascal}Variant` };
  return js`return ${writer.hoistFunction(request, ["value"], statements)}(value);`;
}

export function debugBody(writer: Writer, shape: Shape, spec: Flags): Code {
  if (isPrintedByMembers(shape)) {
    const operand = { code: js`value`, type: unfold(shape.type), span: shape.span };
    return js`return ${textCode(show(writer, operand, spec))};`;
  }
  const statements = variantSwitch(writer, shape, spec);
  return js`${implementersCode(writer, shape, spec)}${needsGuard(writer, shape) ? guardedCode(statements) : statements}`;
}

const NO_TAG = [messages.noTag, messages.ambiguousTag, messages.badVariant].map(({ code }) => code);

/** A union that has neither a tag nor a format prints as whichever member the value is. */
function isPrintedByMembers({ problem, attributes }: Shape): boolean {
  return problem !== undefined && NO_TAG.includes(problem.about.code) && !attributes.get("debug");
}

/** Statements that print an instance as its own class would, where that keeps a field hidden. */
function implementersCode(writer: Writer, shape: Shape, spec: Flags): Code {
  if (shape.variants.some((variant) => variant.class)) return NOTHING;
  const statements = annotatedImplementers(writer, shape).map((type) => {
    const text = textCode(show(writer, { code: js`value`, type, span: shape.span }, spec));
    // A plain object is printed without naming the class, which may not exist yet.
    return js`if (value?.constructor !== Object && value instanceof ${writer.declared(type.declaration)}) return ${text};\n`;
  });
  return js.join(statements, "");
}

function variantSwitch(writer: Writer, shape: Shape, spec: Flags): Code {
  if (shape.kind !== "union") return variantStatements(writer, shape, shape.variants[0]!, spec);
  const cases = writer.problems.each(
    shape.variants.filter(({ isAlias }) => !isAlias),
    (variant) => ({ label: literalCode(writer, variant.tag!), body: variantStatements(writer, shape, variant, spec) }),
  );
  const otherNumber = unknownVariantText(shape);
  if (otherNumber) return switchCode(tagCode(shape), cases, otherNumber);
  if (cases.every(({ body }) => body.equals(cases[0]!.body))) return cases[0]?.body ?? NOTHING;
  // The fields of a variant that the type lacks may be secrets, so only its tag is shown.
  const fields = shape.variants.some(({ form }) => form !== "literal") ? " { .. }" : "";
  const unknown = textCode([...computed(js`String(${tagCode(shape)})`), fields]);
  return js`${switchCode(tagCode(shape), cases)}\nreturn ${unknown};`;
}

function needsGuard(writer: Writer, shape: Shape): boolean {
  // A newtype is the same object as its field, whose own guard would take it for a cycle.
  if (shape.variants[0]!.form === "newtype") return false;
  return shape.variants.some((variant) => {
    const shown = variant.fields.filter(({ attributes }) => !attributes.option("debug", "skip"));
    return cyclesOf(writer, "Debug").mayHoldItself(variant, shown) || printedRest(writer, shape, variant);
  });
}

function itemsText(writer: Writer, type: Container, code: Code, span: Span, spec: Flags): Text {
  const [item, key] = [innerName(code), innerName(code, "key")];
  const itemText = partText(writer, { code: item, type: type.item, span }, spec);
  const showItem = lambda([item], textCode(itemText));
  const pretty = spec.alternate ? js`, true` : NOTHING;
  if (type.kind === "record") {
    const hasSymbols = primitivesOf(type.key)?.has("symbol");
    return computed(
      hasSymbols
        ? js`$debugFields("", $restEntries(${code}, ${showItem})${pretty})`
        : js`$debugEntries(${code}, ${showItem}${pretty})`,
    );
  }
  const entry = (keyType: Type): Text => [
    ...partText(writer, { code: key, type: keyType, span }, spec),
    ": ",
    ...itemText,
  ];
  const each = type.kind === "map" ? js`([${key}, ${item}]) => ${textCode(entry(type.key))}` : showItem;
  const items = computed(js`${spec.alternate ? js`$stackItems` : js`$joinItems`}(${code}, ${each})`);
  return type.kind === "array" ? ["[", ...items, "]"] : ["{", ...items, "}"];
}

/** The Debug form of a container, an unnamed object or tuple, or an instance of a global class. */
export function debugText(writer: Writer, { code, type, span }: Operand, spec: Flags): Text {
  const strategy = strategyOf(writer.types, unfold(type), { derives: ["Debug"] }, span);
  if (strategy.by === "shape") return shapeText(writer, strategy, code, leafSpec(spec));
  const printed = builtInOf(unfold(type))?.print?.(code);
  if (printed) return computed(printed);
  if (strategy.by !== "items") return computed(runtimeDebug(code, spec));
  const write = (items: Code): Text => itemsText(writer, strategy.container, items, span, spec);
  if (!cyclesOf(writer, "Debug").mayContainItself(strategy.container)) return write(code);
  if (strategy.container.kind === "array") {
    const item = innerName(code);
    const show = lambda([item], textCode(partText(writer, { code: item, type: strategy.container.item, span }, spec)));
    return computed(js`$debugArray(${code}, ${show}${spec.alternate ? js`, true` : NOTHING})`);
  }
  return withName(code, (items) => computed(js`$guarded(${items}, () => ${textCode(write(items))})`));
}

/** The file's classes that implement a type, and that hide or format a field under Debug. */
function annotatedImplementers({ types }: Writer, { type, span }: Shape): Named[] {
  const hasDebugAttribute = (each: Named): boolean =>
    fieldsOf(types.shapeOf(each, span)).some(({ attributes }) => attributes.get("debug"));
  return types.classes.implementersOf(type).filter(hasDebugAttribute);
}
