import * as t from "@babel/types";
import { remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import type { Unknown } from "../../model/type";
import { snakeCase, uncapitalize } from "../../names";
import { keyName, memberName, pathOf, typeArgumentsOf } from "../../reader/ast";
import { declaredIn } from "../../reader/survey";
import { PACKAGE, type Span } from "../../source";
import type { Writer } from "../writer";
import { exportedOrigin, exportPath, localOrigin, type Origin } from "./exports";
import type { OtherModule } from "./modules";

const SYNONYMS: Record<string, string[] | undefined> = { Display: ["Error"], PartialEq: ["Eq"], Eq: ["PartialEq"] };
/** These go into fields whose types derive nothing, so an attribute at any depth matters. */
const FOLLOWING = new Set(["Debug", "PartialEq", "Eq"]);
/** These are statics on a class, which a value cannot supply. */
const STATICS = new Set(["Default", "FromStr", "Sum", "Product"]);

/** The derives named anywhere in a call, under their exported names. */
function listedIn({ file }: OtherModule, call: t.Node): string[] {
  const imports = file.program.body.flatMap((each) =>
    each.type === "ImportDeclaration" && each.source.value.endsWith(PACKAGE) ? each.specifiers : [],
  );
  const names: string[] = [];
  t.traverseFast(call, (node) => {
    if (node.type !== "Identifier") return;
    const specifier = imports.find(({ local }) => local.name === node.name);
    names.push(specifier?.type === "ImportSpecifier" ? keyName(specifier.imported)! : node.name);
  });
  return imports.length > 0 ? names : [];
}

/** The name of a companion that gives the type one of these derives. */
function companionOf({ module, name }: Origin, derives: readonly string[]): string | undefined {
  let found: string | undefined;
  const variables = new Map<t.Node | null | undefined, string | undefined>();
  t.traverseFast(module.file, (node) => {
    if (node.type === "VariableDeclarator") variables.set(node.init, keyName(node.id));
    if (node.type !== "CallExpression" || memberName(node.callee) !== "for") return;
    const target = typeArgumentsOf(node)[0] ?? node.arguments[0];
    const isIt = target && pathOf(target.type === "TSTypeReference" ? target.typeName : target)?.join() === name;
    if (isIt && listedIn(module, node.callee).some((each) => derives.includes(each)))
      found ??= variables.get(node) ?? name;
  });
  return found;
}

function hasMethods({ module, statements }: Origin, derives: readonly string[]): boolean {
  return statements.map(declaredIn).some((node) => {
    const heads =
      node.type === "ClassDeclaration"
        ? [node.superClass?.type === "CallExpression" ? node.superClass : [], node.decorators ?? []].flat()
        : [];
    return heads.some((head) => listedIn(module, head).some((each) => derives.includes(each)));
  });
}

function isAnnotated({ module, statements }: Origin, derives: readonly string[]): boolean {
  const names = derives.flatMap((derive) => [
    snakeCase(derive),
    uncapitalize(derive),
    ...(derive === "Display" ? ["displaydoc"] : []),
  ]);
  const attribute = new RegExp(`(?<![\\w\`])@(${names.join("|")})\\(`);
  const { program, comments } = module.file;
  return statements.some((statement) => {
    const previous = program.body[program.body.indexOf(statement) - 1];
    const isOwn = ({ loc }: t.Comment): boolean =>
      loc!.start.line > (previous?.loc!.end.line ?? 0) && loc!.start.line <= statement.loc!.end.line;
    return comments?.some((comment) => isOwn(comment) && attribute.test(comment.value));
  });
}

/** The types that a declaration names: those it is made of, and with `throughFields` those of its fields too. */
function namedBy({ module, statements }: Origin, throughFields: boolean): Origin[] {
  const paths: string[][] = [];
  for (const statement of statements) {
    t.traverse(statement, (node, ancestors) => {
      const name =
        node.type === "TSTypeReference"
          ? node.typeName
          : node.type === "TSExpressionWithTypeArguments"
            ? node.expression
            : undefined;
      const isInField = ancestors.some((each) => /^(TSPropertySignature|ClassBody)$/.test(each.node.type));
      const path = name && (throughFields || !isInField) && pathOf(name);
      if (path) paths.push(path);
    });
  }
  return paths.flatMap((path) => localOrigin(module, path) ?? []);
}

function neededCompanion(origin: Origin, derive: string): string | undefined {
  const derives = [derive, ...(SYNONYMS[derive] ?? [])];
  if (hasMethods(origin, derives)) return STATICS.has(derive) ? origin.name : undefined;
  const companion = companionOf(origin, derives);
  if (companion) return companion;
  const reached = new Map([[`${origin.module.filename} ${origin.name}`, origin]]);
  for (const each of reached.values()) {
    if (reached.size > 200 || hasMethods(each, derives)) continue;
    if (isAnnotated(each, derives)) return origin.name;
    for (const next of namedBy(each, FOLLOWING.has(derive)))
      remember(reached, `${next.module.filename} ${next.name}`, () => next);
  }
  return undefined;
}

/** Reports an imported type whose own file gives it a derive or attributes that handling it at run time would lose. */
export function checkForeign({ module, problems }: Writer, type: Unknown, derive: string, span: Span): void {
  if (!type.import) return;
  const { from, name, path } = type.import;
  const companion = (() => {
    const origin = exportedOrigin(from, module.source.filename, exportPath(name, path.slice(1)));
    const found = origin && neededCompanion(origin, derive);
    return found && (found === origin.name ? path.join(".") : found);
  })();
  const field = type.problem?.span ?? span;
  if (companion)
    problems.report(field, messages.missingWith(path.join("."), derive, from, companion), { span, label: "used here" });
}
