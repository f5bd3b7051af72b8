import { js, keyCode, NOTHING, raw, type Code } from "../../code";
import { builtInNamed } from "../../built-ins";
import { fieldCode } from "../../emit/code/access";
import { argumentsCode, assignmentCode, construct, type Part } from "../../emit/code/construct";
import { firstOf, innerName, lambda } from "../../emit/code/expressions";
import { cyclesOf } from "../../emit/code/cycles";
import { groupInherited, inheritedRoutine, isGroup, type InheritedFields } from "../../emit/code/shared-variants";
import { symbolNamed, type Member } from "../../emit/code/member";
import { classCode, instanceRestOf, mayHaveSubclass } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import {
  strategyOf,
  strategyOfUntagged,
  hasMethod,
  restOf,
  withExtras,
  type TraversalStrategy,
  type Rest,
} from "../../types/shapes/traversal";
import { boundFieldsOf, inheritanceChain, lockOf } from "../../types/from-syntax/class-facts";
import { reaches } from "../../types/model/components";
import { bodyOf, type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isContainer, UNKNOWN, type Container, type Type } from "../../types/model/type";
import { primitivesOf, unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import {
  constructionOptions,
  hasKnownArguments,
  isRebuiltByNew,
  constructionOf,
  type Construction,
} from "./construction";
import { derivesOnClass, privateFieldsOf, addsOnlyData } from "../shared/classes";
import { hasAttribute, isLeftToRunTime, mayHaveMethod, memberBranches, optionsCode } from "../shared/value-members";
import { withSiblingKeys } from "../shared/sibling-keys";
import { variantSwitch } from "../shared/variant-switch";

const CLONE = { derives: ["Clone"], method: "clone" };

function mayHoldCycle(writer: Writer, type: Type): boolean {
  return cyclesOf(writer, "Clone").mayHoldCycle(type);
}

function callFor(writer: Writer, shape: Shape, code: Code): Code {
  const reusable = { derive: "Clone", member: "clone", usesState: mayHoldCycle(writer, shape.type) };
  return js`${writer.reuse(shape, reusable, () => writer.shared(shape, cloneMember(shape)))}(${code})`;
}

function itemsCopy(writer: Writer, type: Container, code: Code, span: Span): Code {
  const [item, key] = [innerName(code), innerName(code, "key")];
  const itemCopy = copyCode(writer, type.item, item, span);
  const keyCopy = type.kind === "map" ? copyCode(writer, type.key, key, span) : key;
  if (itemCopy.equals(item) && keyCopy.equals(key)) {
    if (type.kind === "array") return type.typedArray ? js`new ${raw(type.typedArray)}(${code})` : js`${code}.slice()`;
    return type.kind === "record" ? js`({ ...${code} })` : js`new ${type.kind === "map" ? js`Map` : js`Set`}(${code})`;
  }
  const copyItem = lambda([item], itemCopy);
  if (type.kind === "array")
    return mayHoldCycle(writer, type) ? js`$cloneArray(${code}, ${copyItem})` : js`${code}.map(${copyItem})`;
  if (type.kind === "map") return js`$cloneMap(${code}, ${lambda([key], keyCopy)}, ${copyItem})`;
  return js`${type.kind === "set" ? js`$cloneSet` : js`$cloneRecord`}(${code}, ${copyItem})`;
}

function copyByStrategy(writer: Writer, strategy: TraversalStrategy, code: Code, span: Span): Code {
  const atRunTime = js`$clone(${code})`;
  switch (strategy.by) {
    case "primitive":
    case "identity":
      return code;
    case "owner":
      return js`(${writer.outer(strategy.owner)}.clone?.(${code}) ?? ${atRunTime})`;
    case "method":
      return js`${code}.clone()`;
    case "shape": {
      const call = callFor(writer, strategy.shape, code);
      return mayHaveMethod(writer, strategy.shape, "clone") ? js`($viaOwn(${code}, "clone") ?? ${call})` : call;
    }
    case "items":
      return itemsCopy(writer, strategy.container, code, span);
    case "builtIn":
      return builtInNamed(strategy.name)!.clone?.(code) ?? atRunTime;
    case "members": {
      if (strategy.nullable && isLeftToRunTime(writer, strategy.nullable, "Clone", span)) return atRunTime;
      if (strategy.nullable)
        return js`(${code} == null ? ${code} : ${copyCode(writer, strategy.nullable, code, span)})`;
      const branches = memberBranches(writer, code, strategy.parts, ["with"]);
      const within = (part: Type): Code => copyCode(writer, withSiblingKeys(part, strategy.union), code, span);
      const choices = branches?.map(({ test, type }) => ({ test, result: within(type) }));
      return choices ? firstOf(choices) : atRunTime;
    }
    case "runTime":
      return atRunTime;
  }
}

function strategyFor({ types }: Writer, type: Type, span: Span): TraversalStrategy {
  return strategyOf(types, types.follow(type, "Clone", span), CLONE, span);
}

function copyCode(writer: Writer, type: Type, code: Code, span: Span): Code {
  return copyByStrategy(writer, strategyFor(writer, type, span), code, span);
}

/** The one member of a union whose other members are null or undefined. */
function presentPartOf(writer: Writer, type: Type, span: Span): Type | undefined {
  const strategy = strategyFor(writer, type, span);
  return strategy.by === "members" ? strategy.nullable : undefined;
}

const holdsUnknown = new WeakMap<Type, boolean>();

/** Whether the typings promise the argument's own type back, as they do for a type that holds `unknown`. */
function isGeneric(writer: Writer, { type }: Shape): boolean {
  const isUnknown = (each: Type): boolean => each.kind === "unknown" && !each.problem && !each.untyped;
  return mayHoldCycle(writer, type) && reaches(type, isUnknown, holdsUnknown);
}

/** Whether a copy made at run time would miss a `@with`, or leave a function bound to the original. */
function needsDeclaration(writer: Writer, type: Type): boolean {
  const binds = (each: Type): boolean =>
    each.kind === "object" &&
    each.class !== undefined &&
    inheritanceChain(each.class).flatMap(boundFieldsOf).length > 0;
  return hasAttribute(writer, type, ["with"]) || reaches(type, binds);
}

/** Writes the copy of one variant, which is in `value`. */
class VariantCopier {
  private readonly isGeneric: boolean;

  constructor(
    private readonly writer: Writer,
    private readonly shape: Shape,
    private readonly variant: Variant,
  ) {
    this.isGeneric = variant.form === "object" && !variant.class && isGeneric(writer, shape);
  }

  statements(): Code {
    const { writer, shape, variant } = this;
    if (variant.form === "literal") return js`return value;`;
    if (variant.class) return this.instance(constructionOf(writer, shape, variant));
    const isError = writer.types.errorCompanionOf(shape.type) !== undefined;
    return js`return ${restOf(shape, variant) || isError || this.isGeneric ? this.wholeObject() : this.literal()};`;
  }

  private instance(construction: Construction): Code {
    const { writer, shape, variant } = this;
    const isOutside = writer.position.insideClass !== variant.class!.node;
    const isSealed = privateFieldsOf(writer, variant.class!).length > 0 && hasMethod(writer.types, shape.type, CLONE);
    // A derived method is as good as this function, and a subclass may have a better one.
    if (isOutside && (isSealed || derivesOnClass(writer, variant.class!, "Clone"))) return js`return value.clone();`;
    // What a constructor freezes cannot be replaced afterwards.
    const isFinal = (field: Field): boolean => field.access === "property" && lockOf(variant.class!) === "freeze";
    const argumentFor = (field: Field): Code => (isFinal(field) ? this.deep(field) : this.early(field));
    const whole = (): Code => this.wholeObject(constructionOptions(writer, shape, variant, construction, argumentFor));
    if (construction === "object" || construction === "constructedObject") return js`return ${whole()};`;
    const exact = js`return ${construction === "constructor" ? this.constructed() : this.completed(this.assignedShell())};`;
    const rest = instanceRestOf(writer, shape, variant);
    if (!rest) return exact;
    const ofSubclass = addsOnlyData(writer, shape, variant.class!) ? this.withAdded(rest) : whole();
    return js`if (value.constructor === ${classCode(writer, variant.class!)!}) ${exact}\nreturn ${ofSubclass};`;
  }

  /** The copy of an instance of a subclass. Its constructor runs if it can, for its private members and arrow fields. */
  private withAdded({ declared }: Rest): Code {
    const { writer, shape, variant } = this;
    const isMethod = writer.position.insideClass === variant.class!.node;
    const shell =
      isMethod && isRebuiltByNew(shape, variant)
        ? construct(writer, { shape }, variant, (field) => ({ code: this.early(field), when: undefined }))
        : this.assignedShell(this.shallowSubclass());
    return this.completed(shell, [], js`$copyAdded(copy, value, ${declared})`);
  }

  private shallowSubclass(): Code {
    const { writer, shape, variant } = this;
    const parent = classCode(writer, variant.class!);
    if (!hasKnownArguments(shape, variant)) return js`$subclassCopy(value, ${parent!})`;
    const args = argumentsCode(writer, shape, variant, (field) => this.early(field));
    return js`$subclassCopy(value, ${parent!}, () => [${args}])`;
  }

  private original(field: Field): Code {
    return fieldCode(this.writer, this.variant, field);
  }

  private deep(field: Field): Code {
    return copyCode(this.writer, field.type, this.original(field), field.span);
  }

  /** A field through which the value may reach itself is copied only once the value's own copy has been noted. */
  private isLate({ access, type }: Field): boolean {
    return access !== "self" && access !== "rest" && mayHoldCycle(this.writer, type);
  }

  private early(field: Field): Code {
    return this.isLate(field) ? this.original(field) : this.deep(field);
  }

  private ifPresent(field: Field): { code: Code; when: Code | undefined } {
    const code = copyCode(this.writer, field.declared, this.original(field), field.span);
    return { code, when: field.optional ? js`${this.original(field)} !== undefined` : undefined };
  }

  private store(field: Field): Code {
    const { writer, variant } = this;
    const original = this.original(field);
    // The copy has an optional field's null already.
    const present = field.optional && presentPartOf(writer, field.declared, field.span);
    const part = present
      ? { code: copyCode(writer, present, original, field.span), when: js`${original} != null` }
      : this.ifPresent(field);
    return assignmentCode(writer, variant, { field, ...part }, js`copy`);
  }

  /** `shell` with its late fields copied. `groups` are copied by their own functions, and the call `last` ends it. */
  private completed(shell: Code, groups: readonly InheritedFields[] = [], last?: Code): Code {
    const late = this.variant.fields.filter((field) => this.isLate(field));
    const inherited = groups.map((fields) => this.inheritedCopier(fields));
    if (late.length === 0 && last) return js`$copyOnce(value, () => ${shell}, (copy) => ${last})`;
    if (late.length === 0) return inherited.reduce((copy, name) => js`${name}(value, ${copy})`, shell);
    const own = late.filter((field) => !groups.some((fields) => fields.includes(field)));
    const stores = this.writer.problems.each(own, (field) => this.store(field));
    const steps = [...inherited.map((name) => js`${name}(value, copy);`), ...stores, last ?? NOTHING];
    return js`$copyOnce(value, () => ${shell}, (copy) => { ${js.join(steps, "\n")} })`;
  }

  private inheritedCopier(fields: InheritedFields): Code {
    return inheritedRoutine(this.writer, fields, "clone", ["value", "copy"], (writer) => {
      const copier = new VariantCopier(writer, this.shape, this.variant);
      const objects = fields.filter(({ type }) => !primitivesOf(type));
      return js`${js.join(
        writer.problems.each(objects, (field) => copier.store(field)),
        "\n",
      )}\nreturn copy;`;
    });
  }

  private literal(): Code {
    const { writer, shape, variant } = this;
    // Spreading first keeps an optional field that is present but undefined. It also keeps what the typings promise of
    // a type that holds an imported generic one.
    const spreads =
      variant.form === "object" &&
      variant.fields.some(({ optional, type }) => optional || unfold(type).kind === "unknown");
    const groups = groupInherited(writer, shape, variant, variant.fields).filter(isGroup);
    const partFor = (field: Field): Part => {
      const isCopiedLater = this.isLate(field) || groups.some((fields) => fields.includes(field));
      const isPrimitive = primitivesOf(field.type) !== undefined;
      if (spreads && (isPrimitive ? field.optional : isCopiedLater)) return undefined;
      return isCopiedLater ? this.original(field) : this.ifPresent(field);
    };
    if (variant.form === "tuple" && variant.fields.some(({ optional }) => optional)) {
      // An element that is there but undefined still counts towards the length.
      const full = { ...variant, fields: variant.fields.map((field) => ({ ...field, optional: false })) };
      const elements = construct(writer, { shape }, full, (_, index) => partFor(variant.fields[index]!));
      return this.completed(js`${elements}.slice(0, value.length)`);
    }
    return this.completed(construct(writer, { shape }, variant, partFor, spreads ? js`value` : undefined), groups);
  }

  private constructed(): Code {
    // Here the value is known to be of the class itself.
    const writer = this.writer.at({ ...this.writer.position, receiver: undefined });
    const own = classCode(writer, this.variant.class!) ? writer : this.writer;
    return this.completed(
      construct(own, { shape: this.shape }, this.variant, (field) => ({ code: this.early(field), when: undefined })),
    );
  }

  private assignedShell(shallow?: Code): Code {
    const { writer, shape, variant } = this;
    const fields = variant.fields.filter((field) => !this.isLate(field) && !primitivesOf(field.type));
    const asLiteral = { ...variant, class: undefined, tag: undefined, fields };
    const deep =
      fields.length > 0 ? js`, ${construct(writer, { shape }, asLiteral, (field) => this.ifPresent(field))}` : NOTHING;
    if (shallow && deep.isEmpty) return shallow;
    return js`Object.assign(${shallow ?? js`Object.create(Object.getPrototypeOf(value)), value`}${deep})`;
  }

  /** A function that copies a value of a type. Undefined if run time would do the same. */
  private copier(type: Type, span: Span): Code | undefined {
    if (this.isGeneric && !needsDeclaration(this.writer, this.writer.types.follow(type, "Clone", span)))
      return undefined;
    const code = copyCode(this.writer, type, js`item`, span);
    return code.equals(js`item`) || code.equals(js`$clone(item)`) ? undefined : lambda([js`item`], code);
  }

  /** The entries of the `fields` option. */
  private fieldCopiers(fields: readonly Field[], otherwise?: Code): Code[] {
    const entries = this.writer.problems.each(fields, ({ name, declared, span }) => {
      // The helper leaves a field that is null or undefined as it is.
      const copier = this.copier(presentPartOf(this.writer, declared, span) ?? declared, span) ?? otherwise;
      return copier ? [js`${keyCode(name)}: ${copier}`] : [];
    });
    return entries.flat();
  }

  private inheritedCopiers(fields: InheritedFields): Code[] {
    if (this.isGeneric) return this.fieldCopiers(fields);
    const name = inheritedRoutine(this.writer, fields, "copiersOf", [], (writer) => {
      return js`return { ${js.join(new VariantCopier(writer, this.shape, this.variant).fieldCopiers(fields))} };`;
    });
    return [js`...${name}()`];
  }

  private wholeObject(classOptions: Record<string, Code | undefined> = {}): Code {
    const { writer, shape, variant } = this;
    const { item = UNKNOWN, builtIn } = restOf(shape, variant) ?? {};
    const contents = builtIn && unfold(builtIn);
    const rest = this.copier(item, variant.span);
    const properties = variant.fields.filter(({ access }) => access === "property");
    const fields = groupInherited(writer, shape, variant, properties, () => !rest).flatMap((part) =>
      isGroup(part) ? this.inheritedCopiers(part) : this.fieldCopiers([part], rest && js`$clone`),
    );
    const options = {
      fields: fields.length > 0 && js`{ ${js.join(fields)} }`,
      rest,
      item: contents && isContainer(contents) && this.copier(contents.item, variant.span),
      key: contents?.kind === "map" && this.copier(contents.key, variant.span),
      ...classOptions,
    };
    const given = Object.values(options).some(Boolean) ? js`, ${optionsCode(options)}` : NOTHING;
    return js`${classOptions.type ? js`$copyInstance` : js`$copyObject`}(value${given})`;
  }
}

function cloneMember(shape: Shape): Member {
  const body = (writer: Writer): Code => {
    if (primitivesOf(shape.type)) return js`return value;`;
    if (shape.kind === "untagged")
      return js`return ${copyByStrategy(writer, strategyOfUntagged(shape), js`value`, shape.span)};`;
    if (withExtras(unfold(shape.type))) return js`return ${copyCode(writer, shape.type, js`value`, shape.span)};`;
    const isCopiedWhole = shape.kind === "union" && isGeneric(writer, shape);
    return variantSwitch(writer, shape, {
      purpose: CLONE,
      write: (variant) => new VariantCopier(writer, shape, variant).statements(),
      delegate: (owner) => js`return ${callFor(writer, owner, js`value`)};`,
      // A type that holds `unknown` is copied whole, also in the variants that hold none.
      staysInPlace: () => isCopiedWhole,
    });
  };
  return { name: "clone", key: "clone", parameters: ["value"], body };
}

/** How a class hands its `#private` fields to a copy that `$copyInstance` is filling, for itself or for a subclass. */
function privateCopier(writer: Writer, { shape, input }: Invocation): Member[] {
  if (input?.site.kind !== "class") return [];
  const variant = bodyOf(shape);
  const fields = privateFieldsOf(writer, variant.class!);
  if (fields.length === 0) return [];
  const inside = writer.at({ insideClass: variant.class!.node });
  if (constructionOf(inside, shape, variant) === "constructor" && !mayHaveSubclass(writer, variant.class!)) return [];
  const body = (inner: Writer): Code => {
    const stores = inner.problems.each(fields, (field) => {
      const code = copyCode(inner, field.type, fieldCode(inner, variant, field), field.span);
      return assignmentCode(inner, variant, { field, code }, js`copy`);
    });
    return js.join(stores, "\n");
  };
  return [
    { ...symbolNamed(js`Symbol.for("derive:copyPrivate")`), parameters: ["value", "copy"], isClassOnly: true, body },
  ];
}

export function clone(writer: Writer, invocation: Invocation): Member[] {
  return [cloneMember(invocation.shape), ...privateCopier(writer, invocation)];
}
