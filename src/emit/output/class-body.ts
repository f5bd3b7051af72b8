import * as t from "@babel/types";
import { js, keyCode, propertyOf, type Code } from "../../code";
import { takesValue, type DerivedMember } from "../code/member";
import { parameterList } from "../code/expressions";
import type { Writer } from "../code/writer";
import { fail, messages } from "../../diagnostics";
import { bodyOf, type DeriveInput } from "../../types";
import { keyName, pathOf } from "../../syntax/reader/ast";
import type { Span } from "../../source";
import type { Linker } from "./link";

function writtenKey(member: t.ClassBody["body"][number]): string | undefined {
  if (!("key" in member) || member.key.type === "PrivateName") return undefined;
  const computed = "computed" in member && member.computed;
  const { key } = member;
  const [argument] = key.type === "CallExpression" ? key.arguments : [];
  if (key.type === "CallExpression" && argument?.type === "StringLiteral") {
    return `[${pathOf(key.callee)?.join(".")}(${JSON.stringify(argument.value)})]`;
  }
  return keyName(key, computed) ?? `[${pathOf(key)?.join(".")}]`;
}

/** Where the user wrote a member that a generated one would replace. */
function clashOf(input: DeriveInput, node: t.Class, name: string, isStatic: boolean): Span | undefined {
  const written = node.body.body.find((member) => {
    const isTypeOnly = "declare" in member && member.declare;
    return writtenKey(member) === name && "static" in member && Boolean(member.static) === isStatic && !isTypeOnly;
  });
  const field = bodyOf(input.shape).fields.find((each) => each.name === name && each.access === "property");
  const isDeclared = node.body.body.some(
    (member) => writtenKey(member) === name && "declare" in member && member.declare,
  );
  return written ? input.site.span.file.spanOf(written) : isStatic || isDeclared ? undefined : field?.span;
}

/** A class expression that holds the generated members. */
export function classBodyCode(writer: Writer, input: DeriveInput, node: t.Class, members: DerivedMember[]): Code {
  const firstByKey = new Map<string, string>();
  const written = writer.problems.each(members, (member) => {
    const name = member.method ?? member.name;
    const isStatic = !takesValue(member);
    const clash = clashOf(input, node, name, isStatic);
    if (clash) fail(clash, messages.memberClash(member.derive, name));
    const receiver = isStatic
      ? js`($receiver(this, ${writer.names.declaration(input.declaration!)}))`
      : js`value.constructor`;
    const twin = member.key && firstByKey.get(member.key);
    if (member.key && !twin) firstByKey.set(member.key, name);
    const body = twin
      ? js`return ${propertyOf(js`value`, twin)}();`
      : member.body(writer.at({ insideClass: node, receiver }));
    const key = member.symbol ? js`[${member.symbol}]` : keyCode(name);
    if (member.isConstant) return js`static get ${key}() {\nreturn ${body};\n}`;
    const parameters = parameterList(member.parameters.slice(isStatic ? 0 : 1));
    return isStatic
      ? js`static ${key}(${parameters}) {\n${body}\n}`
      : js`${key}(${parameters}) {\nconst value = this;\n${body}\n}`;
  });
  return js`class {\n${js.join(written, "\n")}\n}`;
}

/** Drops `const value = this` from a method in which both mean the same everywhere. */
function useThis(method: t.ClassMethod, local: string): void {
  let isRebound = false;
  const uses: t.Node[] = [];
  const rest = t.blockStatement(method.body.body.slice(1));
  t.traverse(rest, (node, ancestors) => {
    const parent = ancestors.at(-1);
    isRebound ||= t.isClass(node) || (t.isFunction(node) && node.type !== "ArrowFunctionExpression");
    const mayBind = t.isFunction(node) || /^(VariableDeclarator|CatchClause|AssignmentExpression)$/.test(node.type);
    isRebound ||= mayBind && local in t.getBindingIdentifiers(node);
    if (!parent || !t.isIdentifier(node, { name: local })) return;
    if ((parent.key === "key" || parent.key === "property") && !Reflect.get(parent.node, "computed")) return;
    if (parent.node.type === "ObjectProperty") parent.node.shorthand = false;
    uses.push(node);
  });
  if (isRebound) return;
  for (const use of uses) Object.assign(use, { type: "ThisExpression", name: undefined });
  method.body = rest;
}

export function addMembers(linker: Linker, node: t.Class, code: Code): void {
  const members = (linker.expression(code) as t.ClassExpression).body.body;
  for (const member of members)
    if (member.type === "ClassMethod" && !member.static) useThis(member, linker.local("value"));
  node.body.body = [...node.body.body, ...members];
}
