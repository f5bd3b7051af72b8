import type ts from "typescript";

/** Where a symbol is declared. */
export interface DeclarationSite {
  filename: string;
  /** In one of TypeScript's own `lib` files, which are never opened. */
  isLibrary: boolean;
  kind: ts.SyntaxKind;
  node(): ts.NamedDeclaration;
}

/** The methods that every version's checker has, with the same meaning. */
export type SharedChecker = Pick<
  ts.TypeChecker,
  | "getAliasedSymbol"
  | "getBaseConstraintOfType"
  | "getBaseTypes"
  | "getNonNullableType"
  | "getPropertiesOfType"
  | "getReturnTypeOfSignature"
  | "getShorthandAssignmentValueSymbol"
  | "getSignaturesOfType"
  | "getSymbolAtLocation"
  | "getTypeArguments"
  | "getTypeAtLocation"
  | "getTypeOfSymbol"
  | "isTupleType"
  | "isUnknownSymbol"
  | "typeToString"
>;

/** Their numbers differ from one version to the next. */
export type Enums = Pick<
  typeof ts,
  "ElementFlags" | "ObjectFlags" | "SignatureKind" | "SymbolFlags" | "SyntaxKind" | "TypeFlags"
>;

/** A checked program. Version 7 has methods where 5 and 6 have properties, so those are read through this. */
export interface Compilation {
  enums: Enums;
  checker: SharedChecker;
  sourceFile(filename: string): ts.SourceFile | undefined;
  symbolOf(type: ts.Type): ts.Symbol | undefined;
  aliasOf(type: ts.Type): { symbol: ts.Symbol; args: readonly ts.Type[] } | undefined;
  /** Of a union, an intersection or a template literal. */
  partsOf(type: ts.Type): readonly ts.Type[];
  /** A union as it was written, before the unions in it were spread. */
  originOf(union: ts.Type): ts.Type | undefined;
  /** The generic type that a reference instantiates. */
  targetOf(reference: ts.Type): ts.Type;
  /** What `NoInfer<T>`, or a `T` that a conditional type has narrowed, stands for. */
  baseOf(substitution: ts.Type): ts.Type;
  indexesOf(type: ts.Type): { key: ts.Type; item: ts.Type; readonly: boolean }[];
  sitesOf(symbol: ts.Symbol): DeclarationSite[];
  labelsOf(tuple: ts.Type): (DeclarationSite | undefined)[];
  isReadonly(property: ts.Symbol): boolean;
  dispose(): void;
}
