import { builtInOf } from "../../built-ins";
import * as t from "@babel/types";
import { once } from "../../collections";
import {
  annotationOf,
  forEachChild,
  keyName,
  memberName,
  pathOf,
  returnTypeOf,
  superTypeArgumentsOf,
  typeArgumentsOf,
  unwrap,
} from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { derivationsIn } from "../../syntax/sites/derivations";
import { asObject, extend, LATER_WINS, memberKey, override } from "../model/combine";
import { indexOf, signaturesOf } from "../model/index-signatures";
import { resolved } from "../model/resolve-deferred";
import type { Evaluator } from "./evaluate";
import { initialisedType } from "./initialisers";
import { indexIn, interfaceType, memberNameOf } from "./object-types";
import { isUsableMethod } from "./usable-methods";
import {
  constraintOf,
  FUNCTION,
  isContainer,
  UNTYPED,
  type ClassInfo,
  type Member,
  type ObjectType,
  type Type,
  type Unfolded,
} from "../model/type";
import { unfold } from "../model/unfold";
import type { Bindings } from "../model/context";
import { lists } from "../../syntax/sites/site";

type Parameter = t.ClassMethod["params"][number];

export function constructorOf(node: t.Class): t.ClassMethod | undefined {
  return node.body.body.find((member): member is t.ClassMethod => t.isClassMethod(member, { kind: "constructor" }));
}

/** Whether a member of an interface or a mixin is a field. Functions are taken to be on the prototype. */
function isData({ isMethod, type }: Member): boolean {
  return !isMethod && type() !== FUNCTION;
}

function parameterTarget(parameter: Parameter): { id: t.Node; init?: t.Node } {
  const plain = parameter.type === "TSParameterProperty" ? parameter.parameter : parameter;
  return plain.type === "AssignmentPattern" ? { id: plain.left, init: plain.right } : { id: plain };
}

function isUseOf(parameter: Parameter, node: t.Node): boolean {
  const { id } = parameterTarget(parameter);
  return id.type === "Identifier" && t.isIdentifier(unwrap(node), { name: id.name });
}

interface Store {
  key: Pick<Member, "name" | "access">;
  value: t.Node;
  statement: t.Node;
  always: boolean;
}

/** Each `this.x = …` in a constructor, outside nested functions. */
function storesIn(node: t.Node | null | undefined, always = true): Store[] {
  if (node?.type === "BlockStatement") return node.body.flatMap((each) => storesIn(each, always));
  if (node?.type === "IfStatement") return [node.consequent, node.alternate].flatMap((each) => storesIn(each, false));
  if (node?.type === "TryStatement")
    return [node.block, node.handler?.body, node.finalizer].flatMap((each) => storesIn(each, false));
  if (node?.type !== "ExpressionStatement" || !t.isAssignmentExpression(node.expression, { operator: "=" })) return [];
  const { left, right } = node.expression;
  const name = memberName(left);
  if (left.type !== "MemberExpression" || left.object.type !== "ThisExpression" || name === undefined) return [];
  const access = left.property.type === "PrivateName" ? "private" : "property";
  return [{ key: { name, access }, value: right, statement: node, always }];
}

class ClassReader {
  private readonly methods = new Set<string>();
  private readonly usableMethods = new Set<string>();
  private readonly others: t.Node[] = [];
  private readonly behaviour: Member[] = [];
  private readonly inherited: ObjectType | undefined;
  private hasAccessors = false;
  private hasUnknownKey = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly node: t.Class,
    private readonly bindings: Bindings,
    private readonly parent: Type | undefined,
    /** What an interface of the same name adds. */
    private readonly merged: ObjectType | undefined,
    /** Whether to read index signatures, and keys that are constants of other files. */
    private readonly readsAllKeys: boolean,
  ) {
    const above = parent && unfold(parent);
    this.inherited = above?.kind === "object" ? above : undefined;
  }

  read(declaration: Declaration): ObjectType {
    const above = this.inherited?.class;
    const inherited = this.inheritedFields();
    const own = this.node.body.body.flatMap((member) => this.fieldsOf(member));
    const members = this.withStored(override([...inherited, ...this.mergedFields(own), ...own]));
    const fields = new Set(members.map(memberKey));
    const info: ClassInfo = {
      declaration,
      node: this.node,
      parameters: this.parameters().map((each) =>
        this.isStored(each.field, fields) ? each : { ...each, field: undefined },
      ),
      parent: this.parent,
      methods: [...new Set([...(above?.methods ?? []), ...this.methods])],
      usableMethods: [...new Set([...(above?.usableMethods ?? []), ...this.usableMethods])],
      hasAccessors: this.hasAccessors || Boolean(above?.hasAccessors),
      behaviour: override([...(above?.behaviour ?? []), ...this.behaviour]).filter(
        (each) => !fields.has(memberKey(each)),
      ),
      others: this.others,
    };
    const parent = this.parent && unfold(this.parent);
    const isParentRead = !parent || above || parent.kind === "instance" || isContainer(parent);
    const mayHoldMore =
      !isParentRead ||
      this.inherited?.mayHoldMore ||
      this.merged?.open ||
      this.hasUnknownKey ||
      this.storesElsewhere(fields);
    const object: ObjectType = { kind: "object", members, class: info, mayHoldMore, builtIn: this.builtIn(parent) };
    const signatures = this.readsAllKeys ? indexIn(this.evaluator, this.node.body.body, this.bindings) : undefined;
    const index = indexOf([this.inherited?.index ?? [], signatures ?? []].flat().flatMap(signaturesOf));
    const hasUnseenFields = this.inherited?.open && !this.inherited.index && !this.inherited.builtIn;
    return index || hasUnseenFields ? { ...object, open: true, index: hasUnseenFields ? undefined : index } : object;
  }

  /** A mixin, or any other call, gives a parent that is only an object type. Its constructor sets those fields. */
  private inheritedFields(): Member[] {
    const { members = [], class: info } = this.inherited ?? {};
    if (info) return members.filter(({ access }) => access !== "private");
    return members.filter(isData).map((member) => ({ ...member, initialised: true }));
  }

  /** Whether a parameter ends up in a field: one of ours, or a parent's `#private` one. A setter does not count. */
  private isStored(field: string | undefined, fields: ReadonlySet<string>): boolean {
    return field !== undefined && (fields.has(field) || field.startsWith("#"));
  }

  private builtIn(parent: Unfolded | undefined): Type | undefined {
    if (parent) return parent.kind === "object" ? parent.builtIn : asObject(parent).builtIn;
    const derivation = derivationsIn(this.evaluator.module).find(
      (each) => each.kind === "class" && each.node === this.node,
    );
    return lists(derivation, ...this.evaluator.context.errorMakers) ? { kind: "instance", name: "Error" } : undefined;
  }

  /** The fields that a merged interface adds. Its methods only describe what a decorator or mixin puts on the prototype. */
  private mergedFields(own: readonly Member[]): Member[] {
    const isNew = ({ name }: Member): boolean => !this.methods.has(name) && !own.some((each) => each.name === name);
    return this.merged?.members.filter((member) => isData(member) && isNew(member)) ?? [];
  }

  /** In JavaScript any method may add a field, and nothing declares it. */
  private storesElsewhere(fields: ReadonlySet<string>): boolean {
    const { module } = this.evaluator;
    const stores = (node: t.Node): boolean => {
      const target = node.type === "AssignmentExpression" ? node.left : undefined;
      if (
        target?.type === "MemberExpression" &&
        target.object.type === "ThisExpression" &&
        target.property.type !== "PrivateName"
      ) {
        const name = memberName(target) ?? "";
        if (!fields.has(memberKey({ access: "property", name })) && this.isNewField(name)) return true;
      }
      let isFound =
        node.type === "CallExpression" &&
        node.arguments[0]?.type === "ThisExpression" &&
        pathOf(node.callee)?.[0] === "Object";
      forEachChild(node, module.keys, (child) => (isFound ||= stores(child)));
      return isFound;
    };
    return !module.source.isTypeScript && stores(this.node.body);
  }

  private typeOf(annotated: t.Node | undefined, init: t.Node | null | undefined, keepsLiteral = false): () => Type {
    const { evaluator } = this;
    const key = annotated && ("key" in annotated ? annotated.key : annotated);
    const read = (bindings: Bindings): Type => {
      const annotation = annotated && (annotationOf(annotated) ?? returnTypeOf(annotated));
      if (annotation) return evaluator.evaluate(annotation, bindings);
      // In JavaScript a field that starts as a number may hold anything later.
      if (!init || !evaluator.source.isTypeScript) return UNTYPED;
      return initialisedType(evaluator, key ?? init, init, bindings, keepsLiteral);
    };
    return evaluator.memberType((key && keyName(key)) ?? "", annotated ?? init ?? this.node, this.bindings, read);
  }

  private fieldsOf(member: t.ClassBody["body"][number]): Member[] {
    this.hasUnknownKey ||= member.type === "TSIndexSignature" && !member.static;
    if (member.type === "StaticBlock" || member.type === "TSIndexSignature") return [];
    const name = memberNameOf(this.evaluator, member, this.readsAllKeys && t.isClassProperty(member));
    const isPrivate = member.key.type === "PrivateName";
    const hidden = "accessibility" in member && /private|protected/.test(member.accessibility ?? "");
    const isProperty = "value" in member || member.type === "ClassProperty";
    const value = isProperty ? (member as t.ClassProperty).value : undefined;
    if (isProperty && !member.static && name !== undefined && !(value && t.isFunction(unwrap(value)))) {
      const { optional, readonly } = member as t.ClassProperty;
      const flags = { optional: Boolean(optional), readonly: Boolean(readonly), hidden, initialised: Boolean(value) };
      const type = this.typeOf(member, value, flags.readonly);
      return [
        {
          name,
          access: isPrivate ? "private" : "property",
          type,
          ...flags,
          annotated: [member],
          span: this.evaluator.source.spanOf(member),
        },
      ];
    }
    this.others.push(member);
    this.hasUnknownKey ||= isProperty && !member.static && name === undefined;
    const kind = "kind" in member ? member.kind : undefined;
    if (kind === "constructor")
      return member.type === "ClassMethod" ? member.params.flatMap((each) => this.parameterField(each)) : [];
    if (!member.static && !isPrivate && !hidden && name !== undefined) {
      this.methods.add(name);
      if (isUsableMethod(name, member, this.evaluator.source.isTypeScript)) this.usableMethods.add(name);
      this.hasAccessors ||= kind === "get" || kind === "set";
      const type = kind === "get" ? this.typeOf(member, undefined) : (): Type => FUNCTION;
      const flags = { optional: false, readonly: false, isMethod: true };
      const span = this.evaluator.source.spanOf(member);
      if (kind !== "set") this.behaviour.push({ name, access: "property", type, ...flags, annotated: [], span });
    }
    return [];
  }

  private parameterField(parameter: Parameter): Member[] {
    const { id, init } = parameterTarget(parameter);
    if (parameter.type !== "TSParameterProperty" || id.type !== "Identifier") return [];
    const hidden = /private|protected/.test(parameter.accessibility ?? "");
    const flags = { optional: Boolean(id.optional), readonly: Boolean(parameter.readonly), hidden };
    return [
      {
        name: id.name,
        access: "property",
        type: this.typeOf(id, init),
        ...flags,
        annotated: [parameter],
        span: this.evaluator.source.spanOf(parameter),
      },
    ];
  }

  /** Adds what the constructor stores: new fields in JavaScript, and for declared ones the comments found there. */
  private withStored(declared: Member[]): Member[] {
    const constructor = constructorOf(this.node);
    const members = new Map(declared.map((member) => [memberKey(member), member]));
    const unstored = new Set(constructor?.params.filter((each): boolean => each.type !== "TSParameterProperty"));
    for (const { key, value, statement, always } of storesIn(constructor?.body)) {
      const parameter = constructor!.params.find((each) => isUseOf(each, value));
      const annotated = parameter && unstored.delete(parameter) ? [statement, parameter] : [statement];
      const known = members.get(memberKey(key));
      const { id, init } = parameter ? parameterTarget(parameter) : { id: undefined, init: value };
      if (known) {
        const type = once(() => (known.type() === UNTYPED ? this.typeOf(id, init)() : known.type()));
        members.set(memberKey(key), {
          ...known,
          type,
          annotated: [...known.annotated, ...annotated],
          initialised: known.initialised || (always && !parameter),
        });
      } else if (this.isNewField(key.name)) {
        const flags = { optional: !always, readonly: false, initialised: !parameter };
        members.set(memberKey(key), {
          ...key,
          type: this.typeOf(id, init),
          ...flags,
          annotated,
          span: this.evaluator.source.spanOf(statement),
        });
      }
    }
    this.others.push(...unstored);
    return [...members.values()];
  }

  /** `this.run = this.run.bind(this)` and an error's `this.name = …` set something that exists already. */
  private isNewField(name: string): boolean {
    return !this.methods.has(name) && !(name === "name" && this.parent && descendsFromError(this.parent));
  }

  private parameters(): ClassInfo["parameters"] {
    const constructor = constructorOf(this.node);
    const above = this.inherited?.class?.parameters ?? [];
    if (!constructor) return above;
    const stores = storesIn(constructor.body).filter(({ always }) => always);
    const passedUp = constructor.body.body.flatMap((statement) => {
      const call = statement.type === "ExpressionStatement" ? statement.expression : undefined;
      return call?.type === "CallExpression" && call.callee.type === "Super" ? call.arguments : [];
    });
    return constructor.params.map((parameter) => {
      const { id, init } = parameterTarget(parameter);
      const isIt = (node: t.Node): boolean => isUseOf(parameter, node);
      const own =
        parameter.type === "TSParameterProperty" ? { name: keyName(id)!, access: "property" as const } : undefined;
      const key = own ?? stores.find(({ value }) => isIt(value))?.key;
      return {
        field: key ? memberKey(key) : above[passedUp.findIndex(isIt)]?.field,
        hasDefault: Boolean(init),
        span: this.evaluator.source.spanOf(parameter),
      };
    });
  }
}

/** Whether a call starts from a name that the file declares or imports, and so not from the macro's `derive`. */
function isOwnFunction({ declarations }: Evaluator, call: t.CallExpression): boolean {
  let start: t.Node = call;
  while (t.isCallExpression(start) || t.isMemberExpression(start))
    start = "callee" in start ? start.callee : start.object;
  return start.type === "Identifier" && declarations.find("value", [start.name], start.start ?? 0) !== undefined;
}

function parentOf(evaluator: Evaluator, node: t.Class, bindings: Bindings): { type: Type; node: t.Node } | undefined {
  let parent: t.Node | null | undefined = node.superClass && unwrap(node.superClass);
  let typeArguments = superTypeArgumentsOf(node);
  if (parent?.type === "CallExpression" && memberName(parent.callee) === "base" && !isOwnFunction(evaluator, parent))
    parent = parent.arguments[0];
  if (parent?.type === "TSInstantiationExpression")
    [parent, typeArguments] = [parent.expression, typeArgumentsOf(parent)];
  return parent ? { type: evaluator.reference(parent, typeArguments, bindings), node: parent } : undefined;
}

export function readClass(
  evaluator: Evaluator,
  declaration: Declaration,
  node: t.Class,
  args: readonly Type[],
  asked: Bindings["asked"],
): Type {
  const bindings = evaluator.bind(node, args, asked);
  const parent = parentOf(evaluator, node, bindings);
  const partner = evaluator.declarations.mergedInto(declaration);
  const augmentations = evaluator.context.augmentationsOf(declaration);
  const interfaces = [
    ...(partner ? [interfaceType(evaluator, partner, args, asked)] : []),
    ...augmentations.map((each) => evaluator.named(each, [...args]).body()),
  ];
  const operands = [...interfaces, ...(parent ? [parent.type] : [])];
  const written = [...(parent ? [parent.node] : []), ...(partner?.nodes ?? [])];
  const read = (readsAllKeys: boolean): Type => {
    const make = (types: Type[]): Type => {
      const added = types.slice(0, interfaces.length).map(asObject);
      const merged = added.length > 0 ? extend(added, LATER_WINS) : undefined;
      return new ClassReader(evaluator, node, bindings, types[interfaces.length], merged, readsAllKeys).read(
        declaration,
      );
    };
    return evaluator.combined(parent?.node ?? node, bindings, operands, make, written);
  };
  const keys = node.body.body.filter((member) =>
    t.isClassProperty(member) ? member.computed && evaluator.isImported(member.key) : t.isTSIndexSignature(member),
  );
  if (keys.length === 0) return read(false);
  return evaluator.deferred(read(false), node, bindings, () => resolved(read(true)), [...written, ...keys]);
}

/** A class and its parents, nearest first, ending with the first that is not a class we have read. */
export function ancestry(type: Type): Type[] {
  const line = new Set<Type>();
  for (let each: Type | undefined = type; each && !line.has(unfold(each));) {
    const inner = unfold(each);
    line.add(inner);
    each = inner.kind === "object" ? inner.class?.parent : undefined;
  }
  return [...line];
}

export function descendsFromError(type: Type): boolean {
  const bound = constraintOf(unfold(type));
  if (bound && unfold(bound).kind !== "unknown") return descendsFromError(bound);
  const isError = (each: Type | undefined): boolean => builtInOf(each)?.isError === true;
  return ancestry(type).some((each) => isError(each) || (each.kind === "object" && isError(each.builtIn)));
}
