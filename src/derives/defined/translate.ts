import generate from "@babel/generator";
import { parseExpression } from "@babel/parser";
import * as t from "@babel/types";
import { Code, js } from "../../code";
import { templateOf } from "../../define/js";
import { isIdentifier } from "../../names";
import { freeReferences, holdsVariable } from "../../syntax/attributes";
import { GLOBAL_VALUES } from "../../types";
import { parameterList } from "../../emit/code";
import { BadCode, Flattened } from "./templates";

export interface FunctionParts {
  parameters: string[];
  body: Code;
}

export interface Translated {
  expression: Code;
  /** Set if it is a function, which can become a method or a declaration. */
  function?: FunctionParts;
}

const printed = (node: t.Node): string => generate(node, { comments: false }).code;

function parse(flat: Flattened): t.Expression {
  try {
    return parseExpression(flat.text, { sourceType: "module", attachComment: false });
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number };
    const near = flat.text.slice(Math.max(0, pos - 30), pos + 30).replace(/\s+/g, " ");
    const reason = message.replace(/^Unexpected parseExpression.*/, "Unexpected token").replace(/\.? \(\d+:\d+\)$/, "");
    const what = `code that does not parse: ${reason}, near \`${near.trim()}\``;
    const isValueAfterDot = flat.insertions.has(pos) && /(?<!\.)\.$/.test(flat.text.slice(0, pos));
    const fix = isValueAfterDot
      ? "To read a property by its name, use brackets: js`value[${name}]`."
      : "Each member is one JavaScript expression, with no type annotations.";
    throw new BadCode(what, fix, flat.originAt(pos));
  }
}

/** Inside quotes or a comment, a literal's own quotes would end those, and its text would become code. */
function refuseQuotedValues(root: t.Expression, { insertions }: Flattened): void {
  const unseen = new Map(insertions);
  t.traverseFast(root, (node) => void (t.isExpression(node) && unseen.delete(node.start!)));
  const [first] = unseen.values();
  if (!first) return;
  const fix = 'Put the value outside them, as in js`"Hello " + ${name}`.';
  throw new BadCode("a `${…}` inside a string, a regular expression or a comment", fix, first.origin);
}

/** Keeps the derive's names apart from the user's, and from those that mean something to the linker. */
function renameVariables(root: t.Expression, flat: Flattened, isShadowed: (name: string) => boolean): void {
  const free = new Set<t.Node>(freeReferences(root).free);
  function rename(node: t.Identifier | t.ThisExpression): void {
    const write = flat.insertions.get(node.start!)?.write;
    const name = node.type === "Identifier" ? node.name : "this";
    if (write) {
      Object.assign(node, { name: `(${write().text})` });
    } else if (!free.has(node)) {
      // A name of the user's, or one that the linker fills in, may start in this way.
      if (/^[$A-Z]/.test(name)) Object.assign(node, { name: `local${name}` });
    } else if (!GLOBAL_VALUES.has(name)) {
      const fix = `If it is a variable of the derive, write \`\${${name}}\`. If it is a global, write \`globalThis.${name}\`.`;
      throw new BadCode(`code that uses \`${name}\`, which it does not declare`, fix, flat.originAt(node.start!));
    } else if (/^(?!undefined|globalThis)[a-z]/.test(name) && isShadowed(name)) {
      Object.assign(node, { name: `globalThis.${name}` });
    }
  }
  t.traverse(root, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (node.type === "ObjectProperty") node.shorthand = false;
    const isVariable = node.type === "Identifier" && (!parent || holdsVariable(parent.node, parent.key));
    if (isVariable || node.type === "ThisExpression") rename(node);
  });
}

const isName = (node: t.Node): node is t.StringLiteral => t.isStringLiteral(node) && isIdentifier(node.value);

/** Writes `value["id"]`, `{ "id": 1 }` and `{ ...{ id } }` as a person would. */
function tidy(node: t.Node, { insertions }: Flattened): void {
  if ((node.type === "MemberExpression" || node.type === "OptionalMemberExpression") && isName(node.property)) {
    Object.assign(node, { computed: false, property: t.identifier(node.property.value) });
  } else if ((node.type === "ObjectProperty" || node.type === "ObjectMethod") && isName(node.key)) {
    // Unless it is computed, that key would set the prototype.
    if (node.key.value === "__proto__") node.computed ||= insertions.has(node.key.start!);
    else Object.assign(node, { computed: false, key: t.identifier(node.key.value) });
  } else if (node.type === "ObjectExpression") {
    const isData = (inner: t.Node): inner is t.ObjectExpression =>
      t.isObjectExpression(inner) && !inner.properties.some((each) => t.isObjectMethod(each));
    node.properties = node.properties.flatMap((each) =>
      t.isSpreadElement(each) && isData(each.argument) ? each.argument.properties : each,
    );
  }
}

function partsOf(node: t.Function, expression: Code): FunctionParts {
  if (node.type === "ArrowFunctionExpression" && !node.async) {
    const statements = t.isBlockStatement(node.body) ? node.body.body : [t.returnStatement(node.body)];
    return { parameters: node.params.map(printed), body: new Code(statements.map(printed).join("\n")) };
  }
  // The body of any other function means what it does only inside that function.
  const parameters = t.isIdentifier(node.params[0], { name: "value" }) ? ["value", "...rest"] : ["...rest"];
  return { parameters, body: js`return ${expression}(${parameterList(parameters)});` };
}

/** Turns what a derive made with `js` into the text that the linker takes. */
export function translate(code: unknown, what: string, isShadowed: (name: string) => boolean): Translated {
  const template = templateOf(code);
  if (!template) {
    const fix = "Write code inside a template, as in js`(value) => value.id`, and data as js`${data}`.";
    throw new BadCode(`${what} as something that \`js\` did not make`, fix);
  }
  const flat = new Flattened(template);
  const root = parse(flat);
  refuseQuotedValues(root, flat);
  renameVariables(root, flat, isShadowed);
  t.traverseFast(root, (node) => tidy(node, flat));
  const expression = new Code(`(${printed(root)})`);
  return { expression, function: t.isFunction(root) ? partsOf(root, expression) : undefined };
}
