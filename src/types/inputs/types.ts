import type * as t from "@babel/types";
import { findMap, remember } from "../../collections";
import type { Attributes, Role, WrittenType } from "../../syntax/attributes";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import type { Source, Span } from "../../source";
import { VariableTypes } from "../expressions/variables";
import { classesOf } from "../model/ancestry";
import type { Named, Type } from "../model/type";
import type { Shape } from "../shapes/shape";
import type { DeriveInput, Invocation, Target } from "./derive-inputs";
import { LocalClasses } from "./local-classes";
import type { Model } from "./model";

/** All that a derive may ask about types. It reads other files by itself where a question needs them. */
export class Types {
  readonly classes: LocalClasses;
  readonly variables: VariableTypes;
  private readonly analyses = new Map<unknown, unknown>();

  constructor(private readonly model: Model) {
    this.classes = new LocalClasses(model.evaluator);
    this.variables = new VariableTypes(model.evaluator);
  }

  /** Calls `analyse` once for the file being expanded. The function itself is the key, so declare it at module level. */
  cached<T>(analyse: (types: Types) => T): T {
    return remember(this.analyses, analyse, () => analyse(this)) as T;
  }

  /**
   * The type as a derive should see it. An outermost part from another file is read if that file gives it attributes or
   * a companion for the derive, and is otherwise left to run time.
   */
  follow(type: Type, derive: string, usedAt: Span): Type {
    return this.model.resolutionPolicy.follow(type, derive, usedAt);
  }

  /** Whether the unread part of a type has an attribute or a companion that handling it at run time would lose. */
  affectsDerive(type: Type, derive: string): boolean {
    return this.model.resolutionPolicy.affectsDerive(type, derive);
  }

  /** As `affectsDerive`, for attributes alone. */
  hasAttributes(type: Type, derive: string): boolean {
    return this.model.resolutionPolicy.affects(type, derive, false);
  }

  /** Lets `look` read other files even under a host that forbids it. Use the result for a decision, never to write code. */
  peek<T>(look: () => T): T {
    return this.model.peek(look);
  }

  /** A type that is written in an attribute or a call. */
  typeOf({ node, span }: WrittenType): Type {
    return this.model.evaluatorOf(span.file).evaluate(node);
  }

  /** The type that a declaration names, without type arguments. */
  named(declaration: Declaration): Named {
    return this.model.evaluator.named(declaration);
  }

  /** A type's shape, with the options of the call that derives for it, if there is one. */
  shapeOf(type: Type, usedAt: Span): Shape {
    const own = this.model.inputs.of(type).find((each) => each.type === type);
    return this.model.shapes.of(type, usedAt, own?.input.options);
  }

  /** A lone tagged object is a record and a union of one variant at once. This gives the shape as one or the other. */
  reread({ shape, input }: Target, as: "union" | "record"): Shape {
    return this.model.shapes.of(shape.type, shape.span, { ...input?.options, as });
  }

  /** The attributes on some nodes. `roles` says what the nodes are, so that a misplaced attribute is reported. */
  attributes(nodes: readonly t.Node[], ...roles: Role[]): Attributes {
    return this.model.attributeStore.attributes(nodes, ...roles);
  }

  /** Whether a span is in the file being expanded. */
  isLocal({ file }: Span): boolean {
    return file === this.model.evaluator.source;
  }

  /** What a dotted name refers to at a span. */
  lookUp(space: Space, path: readonly string[], { file, start }: Span): Declaration | undefined {
    return this.model.evaluatorOf(file).declarations.find(space, path, start);
  }

  /** The declaration in another file that an imported name stands for. */
  importedValue(origin: Import, usedAt: Span): Declaration {
    return this.model.imported(origin, [], "value", usedAt);
  }

  declarationsIn(file: Source): Declaration[] {
    return [...this.model.evaluatorOf(file).declarations.byNode.values()];
  }

  /** The calls that derive for a type, or for a type it is an alias of. */
  inputsOf(type: Type): DeriveInput[] {
    return this.model.inputs.of(type).map(({ input }) => input);
  }

  /** Whether a call lists one of these derives for a declaration. It does not read the type. */
  isDerived(declaration: Declaration, derives: readonly string[]): boolean {
    return this.model.inputs.isDerived(declaration, derives);
  }

  /** The first of these derives that a call gives a type. */
  invocationFor(type: Type, derives: readonly string[]): Invocation | undefined {
    return this.model.inputs.invocationFor(type, derives);
  }

  /** The invocation of the nearest class that gives this one the derive's methods, which may be itself. */
  inherited(type: Type, derives: readonly string[]): Invocation | undefined {
    return findMap(classesOf(type), ({ declaration }) => {
      const invocation = this.invocationFor(this.named(declaration), derives);
      return invocation?.input!.site.kind === "class" ? invocation : undefined;
    });
  }

  /** The call that turns the values of a type into errors, if there is one. */
  errorInputOf(type: Type): DeriveInput | undefined {
    return this.invocationFor(type, this.model.derives.errorMakers)?.input;
  }

  /** The same, if the call makes a companion. */
  errorCompanionOf(type: Type): DeriveInput | undefined {
    const input = this.errorInputOf(type);
    return input?.site.kind === "companion" ? input : undefined;
  }

  /** Whether a derive makes errors of the instances of a class, or of a class that it extends. */
  isErrorClass(type: Type): boolean {
    return this.inherited(type, this.model.derives.errorMakers) !== undefined;
  }

  /** Whether a derive makes errors of a type's values, through a companion or a class. */
  isDerivedError(type: Type): boolean {
    return this.errorInputOf(type) !== undefined || this.isErrorClass(type);
  }
}
