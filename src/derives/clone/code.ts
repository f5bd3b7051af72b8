import { identifier, js, keyCode, NOTHING, type Code } from "../../code";
import {
  argumentsCode,
  assignmentCode,
  classCode,
  construct,
  cyclesOf,
  fieldCode,
  groupInherited,
  inheritedRoutine,
  isGroup,
  lambda,
  mayHaveSubclass,
  symbolNamed,
} from "../../emit/code";
import type { DeriveContext, InheritedFields, Member, Part, Writer } from "../../emit/code";
import { bodyOf, lockOf, primitivesOf, unfold } from "../../types";
import type { Field, Invocation, Shape, Type, Variant } from "../../types";
import { addsOnlyData, privateFieldsOf } from "../shared/traversal/classes";
import { bodyCode, branchCode, optionsCode, parameterAt } from "../shared/traversal/code";
import { orAbsent, type PlanBy, type ValuePlan } from "../shared/traversal/plan";
import { constructionOf, hasKnownArguments, isRebuiltByNew } from "./construction";
import { instanceOptions } from "./instance-options";
import { ClonePlanner, CLONING, isShared, type CopyPlan } from "./plan";

function mayHoldCycle(writer: Writer, type: Type): boolean {
  return cyclesOf(writer, "Clone").mayHoldCycle(type);
}

/** `depth` is the number of callbacks that the code is nested in. */
function copyCode(writer: Writer, plan: ValuePlan, value: Code, depth = 0): Code {
  if (isShared(plan)) return value;
  switch (plan.by) {
    case "owner":
      return js`(${writer.names.expression(plan.owner)}.clone?.(${value}) ?? $clone(${value}))`;
    case "method":
      return js`${value}.clone()`;
    case "shape": {
      const { shape } = plan;
      const reusable = { derive: "Clone", member: "clone", usesState: mayHoldCycle(writer, shape.type) };
      const call = js`${writer.reuse(shape, reusable, () => writer.shared(shape, cloneMember(shape)))}(${value})`;
      return plan.mayHaveMethod ? js`($viaOwn(${value}, "clone") ?? ${call})` : call;
    }
    case "items":
      return itemsCopy(writer, plan, value, depth);
    case "builtIn":
      return plan.builtIn.clone!(value);
    case "nullable":
      return js`(${value} == null ? ${value} : ${copyCode(writer, plan.present, value, depth)})`;
    case "members":
      return branchCode(writer, plan, value, (member) => copyCode(writer, member, value, depth));
    default:
      return js`$clone(${value})`;
  }
}

function callback(writer: Writer, plan: ValuePlan, stem: "item" | "key" = "item", depth = 0): Code {
  const parameter = parameterAt(stem, depth);
  return lambda([parameter], copyCode(writer, plan, parameter, depth + 1));
}

function itemsCopy(writer: Writer, { container, item, key }: PlanBy<"items">, value: Code, depth: number): Code {
  const isShallow = isShared(item) && (!key || isShared(key));
  const copyItem = callback(writer, item, "item", depth);
  switch (container.kind) {
    case "array":
      if (isShallow)
        return container.typedArray ? js`new ${identifier(container.typedArray)}(${value})` : js`${value}.slice()`;
      return mayHoldCycle(writer, container) ? js`$cloneArray(${value}, ${copyItem})` : js`${value}.map(${copyItem})`;
    case "map":
      if (isShallow) return js`new Map(${value})`;
      return js`$cloneMap(${value}, ${callback(writer, key!, "key", depth)}, ${copyItem})`;
    case "set":
      return isShallow ? js`new Set(${value})` : js`$cloneSet(${value}, ${copyItem})`;
    case "record":
      return isShallow ? js`({ ...${value} })` : js`$cloneRecord(${value}, ${copyItem})`;
  }
}

function whenPresent(plan: ValuePlan): ValuePlan {
  return plan.by === "nullable" ? plan.present : plan;
}

/**
 * Writes the copy of one variant, which is in `value`. It first makes a shell: the new object, in which the late fields
 * still hold the originals. Those are the fields that may lead into a cycle, and they are copied once the shell is noted.
 */
class VariantCopier {
  private readonly shape: Shape;
  private readonly variant: Variant;

  constructor(
    private readonly writer: Writer,
    private readonly plan: CopyPlan,
  ) {
    this.shape = plan.shape;
    this.variant = plan.variant;
  }

  statements(): Code {
    const { writer, shape, variant } = this;
    const { by, rest } = this.plan;
    if (variant.form === "literal") return js`return value;`;
    if (by === "method") return js`return value.clone();`;
    if (by === "literal") return js`return ${this.literal()};`;
    if (by === "object" || by === "constructedObject") return js`return ${this.wholeObject()};`;
    const exact = js`return ${this.completed(by === "constructor" ? this.constructedShell() : this.assignedShell())};`;
    if (!rest) return exact;
    const ofSubclass = addsOnlyData(writer, shape, variant.class!) ? this.withAdded(rest.declared) : this.wholeObject();
    return js`if (value.constructor === ${classCode(writer, variant.class!)!}) ${exact}\nreturn ${ofSubclass};`;
  }

  private original(field: Field): Code {
    return fieldCode(this.writer, this.variant, field);
  }

  private copy(field: Field, adapt = (plan: ValuePlan): ValuePlan => plan): Code {
    return copyCode(this.writer, adapt(this.plan.fields.get(field)!), this.original(field));
  }

  private isLate({ access, type }: Field): boolean {
    return access !== "self" && access !== "rest" && mayHoldCycle(this.writer, type);
  }

  private argument(field: Field, isLate = this.isLate(field)): Code {
    return isLate ? this.original(field) : this.copy(field, field.optional ? orAbsent : undefined);
  }

  private property(field: Field): Part {
    return { code: this.copy(field), when: field.optional ? js`${this.original(field)} !== undefined` : undefined };
  }

  /** Copies a field into the shell. If an optional field is null or undefined, the shell is right as it is. */
  private store(field: Field): Code {
    const entry = field.optional
      ? { field, code: this.copy(field, whenPresent), when: js`${this.original(field)} != null` }
      : { field, code: this.copy(field) };
    return assignmentCode(this.writer, this.variant, entry, js`copy`);
  }

  /** `shell` with its late fields copied. `groups` are copied by their own functions, and the call `last` ends it. */
  private completed(shell: Code, groups: readonly InheritedFields[] = [], last?: Code): Code {
    const late = this.variant.fields.filter((field) => this.isLate(field));
    const inherited = groups.map((fields) => this.inheritedStores(fields));
    if (late.length === 0 && last) return js`$copyOnce(value, () => ${shell}, (copy) => ${last})`;
    if (late.length === 0) return inherited.reduce((copy, name) => js`${name}(value, ${copy})`, shell);
    const grouped = new Set(groups.flat());
    const stores = late.filter((field) => !grouped.has(field)).map((field) => this.store(field));
    const steps = [...inherited.map((name) => js`${name}(value, copy);`), ...stores, last ?? NOTHING];
    return js`$copyOnce(value, () => ${shell}, (copy) => { ${js.join(steps, "\n")} })`;
  }

  private inheritedStores(fields: InheritedFields): Code {
    return inheritedRoutine(this.writer, fields, "clone", ["value", "copy"], (writer) => {
      const copier = new VariantCopier(writer, this.plan);
      const stores = fields.filter(({ type }) => !primitivesOf(type)).map((field) => copier.store(field));
      return js`${js.join(stores, "\n")}\nreturn copy;`;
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
    const grouped = new Set(groups.flat());
    const partFor = (field: Field): Part => {
      const isCopiedLater = this.isLate(field) || grouped.has(field);
      if (spreads && (primitivesOf(field.type) ? field.optional : isCopiedLater)) return undefined;
      return isCopiedLater ? this.original(field) : this.property(field);
    };
    if (variant.form === "tuple" && variant.fields.some(({ optional }) => optional)) {
      // An element that is there but undefined still counts towards the length.
      const full = { ...variant, fields: variant.fields.map((field) => ({ ...field, optional: false })) };
      const elements = construct(writer, { shape }, full, (_, index) => partFor(variant.fields[index]!));
      return this.completed(js`${elements}.slice(0, value.length)`);
    }
    return this.completed(construct(writer, { shape }, variant, partFor, spreads ? js`value` : undefined), groups);
  }

  private constructed(writer: Writer): Code {
    const partFor = (field: Field): Part => ({ code: this.argument(field), when: undefined });
    return construct(writer, { shape: this.shape }, this.variant, partFor);
  }

  /** The value is known to be of the class itself, so the class is named where it can be. */
  private constructedShell(): Code {
    const { writer } = this;
    const isNamed = classCode(writer, this.variant.class!);
    return this.constructed(isNamed ? writer.at({ ...writer.position, receiver: undefined }) : writer);
  }

  /** A shell made without the constructor: a `shallow` copy, with copies of the fields that are not late. */
  private assignedShell(shallow?: Code): Code {
    const { writer, shape, variant } = this;
    const fields = variant.fields.filter((field) => !this.isLate(field) && !primitivesOf(field.type));
    if (shallow && fields.length === 0) return shallow;
    const asLiteral = { ...variant, class: undefined, tag: undefined, fields };
    const deep = fields.length > 0 ? [construct(writer, { shape }, asLiteral, (field) => this.property(field))] : [];
    return js`Object.assign(${js.join([shallow ?? js`Object.create(Object.getPrototypeOf(value)), value`, ...deep])})`;
  }

  /** The copy of an instance of a subclass. Its constructor runs if it can, for its private members and arrow fields. */
  private withAdded(declared: string[]): Code {
    const { writer, shape, variant } = this;
    const last = js`$copyAdded(copy, value, ${declared})`;
    if (this.plan.isMethod && isRebuiltByNew(shape, variant)) return this.completed(this.constructed(writer), [], last);
    const args = hasKnownArguments(shape, variant)
      ? js`, () => [${argumentsCode(writer, shape, variant, (field) => this.argument(field))}]`
      : NOTHING;
    const shallow = js`$subclassCopy(value, ${classCode(writer, variant.class!)!}${args})`;
    return this.completed(this.assignedShell(shallow), [], last);
  }

  /** A callback for `$copyObject` or `$copyInstance`. Undefined where their own `$clone` does the same. */
  private copier(plan: ValuePlan | undefined): Code | undefined {
    return plan && !isShared(plan) && plan.by !== "runTime" ? callback(this.writer, plan) : undefined;
  }

  /** The entries of the `fields` option. The helper leaves a field that is null or undefined as it is. */
  private fieldCopiers(fields: readonly Field[], otherwise?: Code): Code[] {
    return fields.flatMap((field) => {
      const copier = this.copier(whenPresent(this.plan.fields.get(field)!)) ?? otherwise;
      return copier ? js`${keyCode(field.name)}: ${copier}` : [];
    });
  }

  private inheritedCopiers(fields: InheritedFields): Code[] {
    if (this.plan.isGeneric) return this.fieldCopiers(fields);
    const body = (writer: Writer): Code =>
      js`return { ${js.join(new VariantCopier(writer, this.plan).fieldCopiers(fields))} };`;
    return [js`...${inheritedRoutine(this.writer, fields, "copiersOf", [], body)}()`];
  }

  /** A copy by a helper, which finds what the type does not declare. */
  private wholeObject(): Code {
    const { writer, shape, variant, plan } = this;
    // What a constructor freezes cannot be replaced afterwards.
    const isFrozen = variant.class && lockOf(variant.class) === "freeze";
    const argumentFor = (field: Field): Code =>
      isFrozen && field.access === "property" ? this.argument(field, false) : this.argument(field);
    const ofClass = variant.class && instanceOptions(writer, plan, argumentFor);
    const rest = this.copier(plan.rest?.other);
    const properties = variant.fields.filter(({ access }) => access === "property");
    const fields = groupInherited(writer, shape, variant, properties, () => !rest).flatMap((part) =>
      isGroup(part) ? this.inheritedCopiers(part) : this.fieldCopiers([part], rest && js`$clone`),
    );
    const options = optionsCode({
      fields: fields.length > 0 && js`{ ${js.join(fields)} }`,
      rest,
      item: this.copier(plan.rest?.item),
      key: this.copier(plan.rest?.key),
      ...ofClass,
    });
    return js`${ofClass?.type ? js`$copyInstance` : js`$copyObject`}(value${options ? js`, ${options}` : NOTHING})`;
  }
}

function cloneMember(shape: Shape): Member {
  const body = (writer: Writer): Code =>
    bodyCode(writer, new ClonePlanner(writer, CLONING, writer.position.insideClass).body(shape), {
      value: (plan) => js`return ${copyCode(writer, plan, js`value`)};`,
      variant: (plan) => new VariantCopier(writer, plan).statements(),
    });
  return { name: "clone", key: "clone", parameters: ["value"], body };
}

/** How a class hands its `#private` fields to a copy that `$copyInstance` is filling, for itself or for a subclass. */
function privateCopier(context: DeriveContext, shape: Shape): Member[] {
  const variant = bodyOf(shape);
  const fields = privateFieldsOf(context, variant.class!);
  if (fields.length === 0) return [];
  if (constructionOf(context, shape, variant) === "constructor" && !mayHaveSubclass(context, variant.class!)) return [];
  const body = (writer: Writer): Code => {
    const stores = writer.problems.each(fields, (field) => {
      const plan = new ClonePlanner(writer, CLONING).value(field.type, { shape, span: field.span });
      const code = copyCode(writer, plan, fieldCode(writer, variant, field));
      return assignmentCode(writer, variant, { field, code }, js`copy`);
    });
    return js.join(stores, "\n");
  };
  const key = symbolNamed(js`Symbol.for("derive:copyPrivate")`);
  return [{ ...key, parameters: ["value", "copy"], isClassOnly: true, body }];
}

export function cloneMembers(context: DeriveContext, { shape, input }: Invocation): Member[] {
  return [cloneMember(shape), ...(input?.site.kind === "class" ? privateCopier(context, shape) : [])];
}
