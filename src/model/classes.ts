import * as t from "@babel/types";
import { once } from "../collections";
import {
  annotationOf,
  hasConstAssertion,
  keyName,
  memberName,
  superTypeArgumentsOf,
  typeArgumentsOf,
  unwrap,
} from "../reader/ast";
import type { Declaration } from "../reader/declarations";
import { memberKey, override } from "./combine";
import { constantValue } from "./constants";
import type { Bindings, Evaluator } from "./evaluate";
import { ERROR_CLASSES } from "./globals";
import { primitive, UNTYPED, type ClassInfo, type Member, type ObjectType, type Primitive, type Type } from "./type";
import { unfold } from "./unfold";

type Parameter = t.ClassMethod["params"][number];

export function constructorOf(node: t.Class): t.ClassMethod | undefined {
  return node.body.body.find((member): member is t.ClassMethod => t.isClassMethod(member, { kind: "constructor" }));
}

/** The type TypeScript would infer from an initialiser, in the cases that need no checker. */
export function inferType(evaluator: Evaluator, init: t.Node, bindings: Bindings, keepsLiteral: boolean): Type {
  const isConst = hasConstAssertion(init);
  if (init.type === "TSAsExpression" && !isConst) return evaluator.evaluate(init.typeAnnotation, bindings);
  const node = unwrap(init);
  if (node.type === "NewExpression") {
    const type = evaluator.reference(node.callee, typeArgumentsOf(node), bindings);
    return type.kind === "unknown" ? UNTYPED : type;
  }
  const member = node.type === "MemberExpression" ? evaluator.constants.literalAt(node, node.start!) : undefined;
  if (member?.member) return keepsLiteral || isConst ? member : evaluator.named(member.member.of);
  const value = constantValue(node)?.value;
  if (value == null) return node.type === "TemplateLiteral" ? primitive("string") : UNTYPED;
  return keepsLiteral || isConst ? { kind: "literal", value } : primitive(typeof value as Primitive);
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
  private readonly others: t.Node[] = [];
  private readonly parent: Type | undefined;
  private readonly inherited: ObjectType | undefined;
  private hasAccessors = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly node: t.Class,
    private readonly bindings: Bindings,
  ) {
    this.parent = this.readParent();
    const parent = this.parent && unfold(this.parent);
    this.inherited = parent?.kind === "object" && parent.class ? parent : undefined;
  }

  read(declaration: Declaration): ObjectType {
    const above = this.inherited?.class;
    const inherited = this.inherited?.members.filter(({ access }) => access !== "private") ?? [];
    const declared = override([...inherited, ...this.node.body.body.flatMap((member) => this.fieldsOf(member))]);
    const info: ClassInfo = {
      declaration,
      node: this.node,
      parameters: this.parameters(),
      parent: this.parent,
      methods: [...new Set([...(above?.methods ?? []), ...this.methods])],
      hasAccessors: this.hasAccessors || Boolean(above?.hasAccessors),
      behaviour: [],
      others: this.others,
    };
    return { kind: "object", members: this.withStored(declared), class: info };
  }

  private readParent(): Type | undefined {
    let parent: t.Node | null | undefined = this.node.superClass && unwrap(this.node.superClass);
    let typeArguments = superTypeArgumentsOf(this.node);
    if (parent?.type === "CallExpression" && memberName(parent.callee) === "base") parent = parent.arguments[0];
    if (parent?.type === "TSInstantiationExpression")
      [parent, typeArguments] = [parent.expression, typeArgumentsOf(parent)];
    return parent ? this.evaluator.reference(parent, typeArguments, this.bindings) : undefined;
  }

  private typeOf(annotated: t.Node | undefined, init: t.Node | null | undefined, keepsLiteral = false): () => Type {
    return once(() => {
      const annotation = annotated && annotationOf(annotated);
      if (annotation) return this.evaluator.evaluate(annotation, this.bindings);
      // In JavaScript a field that starts as a number may hold anything later.
      return init && this.evaluator.source.isTypeScript
        ? inferType(this.evaluator, init, this.bindings, keepsLiteral)
        : UNTYPED;
    });
  }

  private fieldsOf(member: t.ClassBody["body"][number]): Member[] {
    if (member.type === "StaticBlock" || member.type === "TSIndexSignature") return [];
    const name = keyName(member.key, "computed" in member && member.computed);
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
          noted: [member],
          span: this.evaluator.source.spanOf(member),
        },
      ];
    }
    this.others.push(member);
    const kind = "kind" in member ? member.kind : undefined;
    if (kind === "constructor")
      return member.type === "ClassMethod" ? member.params.flatMap((each) => this.parameterField(each)) : [];
    if (!member.static && !isPrivate && !hidden && name !== undefined) {
      this.methods.add(name);
      this.hasAccessors ||= kind === "get" || kind === "set";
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
        noted: [parameter],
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
      const noted = parameter && unstored.delete(parameter) ? [statement, parameter] : [statement];
      const known = members.get(memberKey(key));
      const { id, init } = parameter ? parameterTarget(parameter) : { id: undefined, init: value };
      if (known) {
        const type = once(() => (known.type() === UNTYPED ? this.typeOf(id, init)() : known.type()));
        members.set(memberKey(key), {
          ...known,
          type,
          noted: [...known.noted, ...noted],
          initialised: known.initialised || (always && !parameter),
        });
      } else if (this.isNewField(key.name)) {
        const flags = { optional: !always, readonly: false, initialised: !parameter };
        members.set(memberKey(key), {
          ...key,
          type: this.typeOf(id, init),
          ...flags,
          noted,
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

export function readClass(
  evaluator: Evaluator,
  declaration: Declaration,
  node: t.Class,
  bindings: Bindings,
): ObjectType {
  return new ClassReader(evaluator, node, bindings).read(declaration);
}

/** A class and its parents, nearest first, ending with the first that is not a same-file class. */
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
  return ancestry(type).some((each) => each.kind === "instance" && ERROR_CLASSES.has(each.name));
}
