import type * as t from "@babel/types";
import { annotationOf, enumMembersOf, keyName, pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { DECLARATION_FILE } from "../../syntax/reader/parse";
import { constantValue, type Constant, type Constants, type Known } from "./constants";
import type { Literal } from "../model/type";

function literalIn(type: t.Node | undefined): Known {
  return type?.type === "TSLiteralType" ? constantValue(type.literal) : undefined;
}

/** Fills in the members of one enum, constant object or constant array. */
export class ListReader {
  constructor(
    private readonly constants: Constants,
    private readonly declaration: Declaration,
    private readonly members: Map<string, Constant>,
  ) {}

  /** `list` is a constant's value, or its type if it is only declared. False if that is not a list of literals. */
  read(list: t.Node | undefined): boolean {
    if (this.declaration.kind === "enum") {
      for (const part of this.declaration.nodes) this.readEnum(part as t.TSEnumDeclaration);
      return true;
    }
    switch (list?.type) {
      case "ArrayExpression":
        return list.elements.every((each) => each && this.readElement(each));
      case "ObjectExpression":
        return list.properties.every((each) => this.readProperty(each));
      case "TSTupleType":
        return list.elementTypes.every((each) => this.addItem(each, literalIn(each)));
      case "TSTypeLiteral":
        return list.members.every(
          (each) =>
            each.type === "TSPropertySignature" && !each.optional && this.addKeyed(each, literalIn(annotationOf(each))),
        );
      default:
        return false;
    }
  }

  private readEnum(node: t.TSEnumDeclaration): void {
    // A declared enum's object is made elsewhere, and TypeScript does not guess the values that it leaves out.
    const isCounted = node.const || !(node.declare || DECLARATION_FILE.test(this.declaration.span.file.filename));
    let next: Known = { value: 0 };
    for (const member of enumMembersOf(node)) {
      const known: Known = member.initializer ? this.valueOf(member.initializer) : isCounted ? next : undefined;
      this.addMember(keyName(member.id)!, member, known);
      next = typeof known?.value === "number" ? { value: known.value + 1 } : undefined;
    }
  }

  private readElement(node: t.Node): boolean {
    if (node.type !== "SpreadElement") return this.addItem(node, this.valueOf(node));
    return this.spreadBy(node)?.every(([, { annotated, type }]) => this.addItem(annotated[0]!, type)) ?? false;
  }

  private readProperty(node: t.ObjectExpression["properties"][number]): boolean {
    if (node.type !== "SpreadElement")
      return node.type === "ObjectProperty" && this.addKeyed(node, this.valueOf(node.value));
    const others = this.spreadBy(node);
    for (const [key, { annotated, type }] of others ?? []) this.addMember(key, annotated[0]!, type);
    return others !== undefined;
  }

  private spreadBy({ argument }: t.SpreadElement): [string, Constant][] | undefined {
    const { constants } = this;
    const path = pathOf(argument);
    const other = path && constants.declarations.find("value", path, argument.start!);
    const isExact = other?.kind === "variable" && constants.keepsLiterals(other) && !constants.isAnnotated(other);
    const members = isExact && other !== this.declaration ? constants.membersOf(other) : undefined;
    return members && [...members];
  }

  private valueOf(node: t.Node): Known {
    const { declaration } = this;
    return constantValue(node, (inner) => {
      const sibling =
        declaration.kind === "enum" && inner.type === "Identifier" ? this.members.get(inner.name) : undefined;
      const literal = sibling?.type ?? this.constants.literalAt(inner, node.start ?? declaration.span.start);
      return literal?.member?.computed ? undefined : literal;
    });
  }

  private addItem(node: t.Node, known: Known): boolean {
    if (known) this.add(String(this.members.size), node, { value: known.value });
    return known !== undefined;
  }

  private addKeyed(node: t.ObjectProperty | t.TSPropertySignature, known: Known): boolean {
    const key = keyName(node.key, node.computed);
    if (key === undefined || !known) return false;
    this.addMember(key, node, known);
    return true;
  }

  private addMember(key: string, node: t.Node, known: Known): void {
    this.add(key, node, { value: known ? known.value : NaN, member: { key, of: this.declaration, computed: !known } });
  }

  private add(key: string, node: t.Node, literal: Omit<Literal, "kind">): void {
    const span = this.declaration.span.file.spanOf(node);
    this.members.set(key, { type: { kind: "literal", ...literal }, annotated: [node], groups: [], span });
  }
}
