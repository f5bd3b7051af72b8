import * as t from "@babel/types";
import { groupBy, once, unique } from "../../../collections";
import {
  annotationOf,
  holdsNode,
  isHidden,
  keyName,
  memberName,
  pathOf,
  returnTypeOf,
  superTypeArgumentsOf,
  typeArgumentsOf,
  unwrap,
} from "../../../syntax/reader/ast";
import type { Declaration } from "../../../syntax/reader/declarations";
import type { Module } from "../../../syntax/reader/module";
import { derivationsIn } from "../../../syntax/sites/derivations";
import { lists, type DeriveSite } from "../../../syntax/sites/site";
import { asObject, extend, LATER_WINS, memberKey, override } from "../../model/operators/combine";
import { indexOf, signaturesOf } from "../../model/operators/index-signatures";
import { resolved } from "../../model/deferred/resolve";
import { FUNCTION, isContainer, UNTYPED } from "../../model/type";
import type { ClassInfo, Member, Named, ObjectType, Type, Unfolded } from "../../model/type";
import { unfold } from "../../model/unfold";
import { descendsFromError } from "./facts";
import { constructorOf, isUseOf, parametersOf, parameterTarget, storeOf, storesIn } from "./constructors";
import type { Parameter } from "./constructors";
import type { Evaluator } from "../evaluate";
import { initialisedType } from "../initialisers";
import { memberType, newMember } from "../members";
import { indexIn, interfaceType, memberNameOf } from "../object-types";
import { referencedType } from "../references";
import type { TypeNode } from "../type-node";
import { isUsableMethod } from "./usable-methods";

type Element = Exclude<t.ClassBody["body"][number], t.StaticBlock | t.TSIndexSignature>;

/** Whether a member of an interface or a mixin is a field. Functions are taken to be on the prototype. */
function isData({ isMethod, type }: Member): boolean {
  return !isMethod && type() !== FUNCTION;
}

/** A class may have several calls: decorators, and the one after `extends`. */
function sitesByClass(module: Module): Map<t.Node | undefined, DeriveSite[]> {
  return groupBy(derivationsIn(module), (site) => (site.kind === "class" ? site.node : undefined));
}

class ClassReader {
  private readonly methods = new Set<string>();
  private readonly usableMethods: string[] = [];
  private readonly others: t.Node[] = [];
  private readonly behaviour: Member[] = [];
  private readonly inherited: ObjectType | undefined;
  private hasAccessors = false;
  private hasUnknownKey = false;

  constructor(
    private readonly at: TypeNode<t.Class>,
    private readonly parent: Type | undefined,
    /** Whether to read index signatures, and keys that are constants of other files. */
    private readonly readsAllKeys: boolean,
  ) {
    const above = parent && unfold(parent);
    this.inherited = above?.kind === "object" ? above : undefined;
  }

  /** `merged` is what an interface of the same name adds. */
  read(declaration: Declaration, merged: ObjectType | undefined): ObjectType {
    const { at, inherited } = this;
    const above = inherited?.class;
    const own = at.node.body.body.flatMap((element) => this.readElement(element));
    const members = this.withStored(override([...this.inheritedFields(), ...this.mergedFields(merged, own), ...own]));
    const fields = new Set(members.map(memberKey));
    const behaviour = override([...(above?.behaviour ?? []), ...this.behaviour]);
    const constructor = constructorOf(at.node);
    const parameters = above?.parameters ?? [];
    const info: ClassInfo = {
      declaration,
      node: at.node,
      parameters: constructor ? parametersOf(constructor, parameters, fields, at.span.file) : parameters,
      parent: this.parent,
      methods: unique([...(above?.methods ?? []), ...this.methods]),
      usableMethods: unique([...(above?.usableMethods ?? []), ...this.usableMethods]),
      hasAccessors: this.hasAccessors || Boolean(above?.hasAccessors),
      behaviour: behaviour.filter((each) => !fields.has(memberKey(each))),
      others: this.others,
    };
    const parent = this.parent && unfold(this.parent);
    const isParentRead = !parent || above || parent.kind === "instance" || isContainer(parent);
    const mayHoldMore =
      !isParentRead || inherited?.mayHoldMore || merged?.open || this.hasUnknownKey || this.addsFields(fields);
    const object: ObjectType = { kind: "object", members, class: info, mayHoldMore, builtIn: this.builtIn(parent) };
    const signatures = this.readsAllKeys ? indexIn(at, at.node.body.body) : undefined;
    const index = indexOf([inherited?.index ?? [], signatures ?? []].flat().flatMap(signaturesOf));
    const hasUnseenFields = inherited?.open && !inherited.index && !inherited.builtIn;
    return index || hasUnseenFields ? { ...object, open: true, index: hasUnseenFields ? undefined : index } : object;
  }

  /** A mixin, or any other call, gives a parent that is only an object type. Its constructor sets those fields. */
  private inheritedFields(): Member[] {
    const { members = [], class: info } = this.inherited ?? {};
    if (info) return members.filter(({ access }) => access !== "private");
    return members.filter(isData).map((member) => ({ ...member, initialised: true }));
  }

  /** The methods of a merged interface only describe what a decorator or mixin puts on the prototype. */
  private mergedFields(merged: ObjectType | undefined, own: readonly Member[]): Member[] {
    const isNew = ({ name }: Member): boolean => !this.methods.has(name) && !own.some((each) => each.name === name);
    return merged?.members.filter((member) => isData(member) && isNew(member)) ?? [];
  }

  private builtIn(parent: Unfolded | undefined): Type | undefined {
    if (parent) return asObject(parent).builtIn;
    const { evaluator, node } = this.at;
    const sites = evaluator.module.cached(sitesByClass).get(node) ?? [];
    const isError = sites.some((site) => lists(site, ...evaluator.context.derives.errorMakers));
    return isError ? { kind: "instance", name: "Error" } : undefined;
  }

  /** In JavaScript any method may add a field, and nothing declares it. */
  private addsFields(fields: ReadonlySet<string>): boolean {
    const adds = (node: t.Node): boolean => {
      if (node.type === "CallExpression")
        return t.isThisExpression(node.arguments[0]) && pathOf(node.callee)?.[0] === "Object";
      const { access, name = "" } = storeOf(node, /=/) ?? {};
      return access === "property" && !fields.has(memberKey({ access, name })) && this.isNewField(name);
    };
    const { source, keys } = this.at.evaluator.module;
    return !source.isTypeScript && holdsNode(this.at.node.body, adds, keys);
  }

  /** `declared` is the member or parameter that may have an annotation. */
  private typeOf(declared: t.Node | undefined, init?: t.Node | null, keepsLiteral = false): () => Type {
    const key = declared && ("key" in declared ? declared.key : declared);
    return memberType(this.at.child(declared ?? init!), (key && keyName(key)) ?? "", (at) => {
      const annotation = declared && (annotationOf(declared) ?? returnTypeOf(declared));
      if (annotation) return at.evaluate(annotation);
      // In JavaScript a field that starts as a number may hold anything later.
      if (!init || !at.span.file.isTypeScript) return UNTYPED;
      return initialisedType(at.child(init), key ?? init, keepsLiteral);
    });
  }

  private field(node: t.Node, name: string, type: () => Type, details: Partial<Member>): Member {
    return newMember(name, type, this.at.span.file.spanOf(node), { annotated: [node], ...details });
  }

  /** Gives the fields that an element of the class's body declares, and records anything else. */
  private readElement(node: t.ClassBody["body"][number]): Member[] {
    this.hasUnknownKey ||= node.type === "TSIndexSignature" && !node.static;
    if (node.type === "StaticBlock" || node.type === "TSIndexSignature") return [];
    const name = memberNameOf(this.at.evaluator, node, this.readsAllKeys && t.isClassProperty(node));
    const access = t.isPrivateName(node.key) ? "private" : "property";
    const hidden = isHidden(node);
    if (t.isProperty(node) && !node.static) {
      const { value } = node;
      const [optional, readonly] = [Boolean(node.optional), Boolean(node.readonly)];
      const details = { access, optional, readonly, hidden, initialised: Boolean(value) } as const;
      if (name === undefined) this.hasUnknownKey = true;
      else if (!value || !t.isFunction(unwrap(value)))
        return [this.field(node, name, this.typeOf(node, value, readonly), details)];
    }
    this.others.push(node);
    if ("kind" in node && node.kind === "constructor") return node.params.flatMap((each) => this.parameterField(each));
    if (!node.static && access === "property" && !hidden && name !== undefined) this.addMethod(node, name);
    return [];
  }

  private addMethod(node: Element, name: string): void {
    const kind = "kind" in node ? node.kind : undefined;
    this.methods.add(name);
    if (isUsableMethod(this.at.evaluator, name, node)) this.usableMethods.push(name);
    this.hasAccessors ||= kind === "get" || kind === "set";
    const type = kind === "get" ? this.typeOf(node) : (): Type => FUNCTION;
    if (kind !== "set") this.behaviour.push(this.field(node, name, type, { isMethod: true, annotated: [] }));
  }

  private parameterField(parameter: Parameter): Member[] {
    const { id, init } = parameterTarget(parameter);
    if (parameter.type !== "TSParameterProperty" || id.type !== "Identifier") return [];
    const [optional, readonly] = [Boolean(id.optional), Boolean(parameter.readonly)];
    return [this.field(parameter, id.name, this.typeOf(id, init), { optional, readonly, hidden: isHidden(parameter) })];
  }

  /** Adds what the constructor stores: new fields in JavaScript, and for declared ones the comments found there. */
  private withStored(declared: Member[]): Member[] {
    const { params = [], body } = constructorOf(this.at.node) ?? {};
    const members = new Map(declared.map((member) => [memberKey(member), member]));
    const unstored = new Set(params.filter((each): boolean => each.type !== "TSParameterProperty"));
    for (const store of storesIn(body)) {
      const { name, access, value, statement, always } = store;
      const parameter = params.find((each) => isUseOf(each, value));
      const annotated = parameter && unstored.delete(parameter) ? [statement, parameter] : [statement];
      const { id, init } = parameter ? parameterTarget(parameter) : { id: undefined, init: value };
      const key = memberKey(store);
      const known = members.get(key);
      if (known) {
        const type = once(() => (known.type() === UNTYPED ? this.typeOf(id, init)() : known.type()));
        const initialised = known.initialised || (always && !parameter);
        members.set(key, { ...known, type, annotated: [...known.annotated, ...annotated], initialised });
      } else if (this.isNewField(name)) {
        const details = { access, optional: !always, initialised: !parameter, annotated };
        members.set(key, this.field(statement, name, this.typeOf(id, init), details));
      }
    }
    this.others.push(...unstored);
    return [...members.values()];
  }

  /** `this.run = this.run.bind(this)` and an error's `this.name = …` set something that exists already. */
  private isNewField(name: string): boolean {
    return !this.methods.has(name) && !(name === "name" && this.parent && descendsFromError(this.parent));
  }
}

/** Whether a call starts from a name that the file declares or imports, and so not from the macro's `derive`. */
function isOwnFunction({ declarations }: Evaluator, call: t.CallExpression): boolean {
  let start: t.Node = call;
  while (t.isCallExpression(start) || t.isMemberExpression(start))
    start = "callee" in start ? start.callee : start.object;
  return start.type === "Identifier" && declarations.find("value", [start.name], start.start ?? 0) !== undefined;
}

/** The parent after `extends`, or inside `derive(…).base(Parent)`. */
function parentOf(at: TypeNode<t.Class>): { type: Type; node: t.Node } | undefined {
  let node: t.Node | null | undefined = at.node.superClass && unwrap(at.node.superClass);
  let typeArguments = superTypeArgumentsOf(at.node);
  if (node?.type === "CallExpression" && memberName(node.callee) === "base" && !isOwnFunction(at.evaluator, node))
    node = node.arguments[0];
  if (node?.type === "TSInstantiationExpression") [node, typeArguments] = [node.expression, typeArgumentsOf(node)];
  return node ? { type: referencedType(at.child(node), node, typeArguments), node } : undefined;
}

/** The type of a class's instances. */
export function classType(at: TypeNode<t.Class>, named: Named): Type {
  const { evaluator, node } = at;
  const { declaration, args } = named;
  const parent = parentOf(at);
  const partner = evaluator.declarations.mergedInto(declaration);
  const interfaces = [
    ...(partner ? [interfaceType(evaluator, partner, named)] : []),
    ...evaluator.context.augmentationsOf(declaration).map((each) => evaluator.named(each, args).body()),
  ];
  const operands = parent ? [...interfaces, parent.type] : interfaces;
  const written = [...(parent ? [parent.node] : []), ...(partner?.nodes ?? [])];
  const read = (readsAllKeys: boolean): Type => {
    const make = (types: Type[]): Type => {
      const added = types.slice(0, interfaces.length).map(asObject);
      const merged = added.length > 0 ? extend(added, LATER_WINS) : undefined;
      return new ClassReader(at, types[interfaces.length], readsAllKeys).read(declaration, merged);
    };
    return at.child(parent?.node ?? node).combined(operands, make, written);
  };
  const keys = node.body.body.filter((member) =>
    t.isClassProperty(member) ? member.computed && evaluator.isImported(member.key) : t.isTSIndexSignature(member),
  );
  if (keys.length === 0) return read(false);
  return at.deferred(read(false), () => resolved(read(true)), { nodes: [...written, ...keys] });
}
