import { remember, unique } from "../../collections";
import { snakeCase } from "../../names";
import { AttributeSchemas, optionSpec, type AttributeSpecs, type CommentSyntax } from "../../syntax/attributes";
import type { ClassInfo, ObjectType, Type } from "../model/type";
import type { Types } from "./types";

/**
 * What must be read for a derive. With nothing set, a deferred type is read only if it has one of the derive's attributes
 * or a companion for it. `ResolutionPolicy` applies this to fields, and `derivedType` to the type that a call names.
 */
export interface Needs {
  /** The derives whose companion on a field's type does this one's work, in order of choice. By default, itself. */
  companions?: readonly string[];
  /** It goes into fields whose types derive nothing, so an attribute at any depth matters. */
  entersFields?: boolean;
  /** It writes or checks data by its type alone, so every type must be known whole, and exactly as TypeScript has it. */
  exactTypes?: boolean;
  /** Whether a field's type must be read in any case, because inspecting its values at run time would not do. */
  fieldType?(type: Type, types: Types): boolean;
  /** Whether the attributes of another derive in a field's type change this one's work. */
  otherAttributes?(type: Type, types: Types): boolean;
  /** A field of type `Id` is read if `Id` stands for primitives, or arrays of them. That only shortens the output. */
  plainTypes?: "primitives" | "arrays";
  /**
   * For a derived type such as `Record<Imported, V>`. `members`: its keys or literals must be read, to list them.
   * `whole`: it is one value to this derive, and so is not read even beside a derive that says `members`.
   */
  target?: "members" | "whole";
  /** It makes a member for each variant, so their names must be those that TypeScript sees. */
  variantNames?: boolean;
  /** The names that a class's attributes use and the class lacks. A parent in another file is read if it has one. */
  inheritedNames?(type: Type, own: ObjectType, types: Types): string[];
  /** Whether a parent in another file has something for this derive that an instance does not show. */
  parent?(parent: ClassInfo, types: Types, subclass: ClassInfo): boolean;
}

/** The part of a derive's descriptor that the reading of types asks for. */
export interface DeriveTraits extends CommentSyntax {
  name: string;
  /** A global has its name. It may be listed without an import, and outside a list its import stands for that global. */
  isGlobal?: boolean;
  /** The other derives whose attributes it obeys. */
  obeys?: readonly string[];
  needs?: Needs;
  /** Finds what its attributes say only of a union, which shows that `type One = { kind: "a" }` is meant as one. */
  unionSigns?: RegExp;
  /** It calls a class's constructor, and so needs the parameters of an inherited one. */
  constructs?: boolean;
  /** On a class its members are static, so an instance cannot do its work. */
  isStatic?: boolean;
  /** Users store its results, so they must not depend on whether the host lets another file be read. */
  isStored?: boolean;
  /** It turns the values of its type into real errors. */
  makesErrors?: boolean;
  /** The method by which a class may do its work by hand, and how many arguments the derive passes to it. */
  ownMethod?: { name: string; argumentCount: number };
}

/** What in a declaration can change the work of a derive. */
export interface DeriveDependencies {
  /** The derives whose companion would be used. */
  derives: readonly string[];
  /** Finds one of its attributes in a comment. */
  attribute: RegExp;
  entersFields: boolean;
}

/** The derives that a call may list, and their attributes. */
export class DeriveRegistry<Derive extends DeriveTraits = DeriveTraits> {
  readonly schemas: AttributeSchemas;
  readonly names: string[];
  readonly errorMakers: string[];
  readonly argumentCounts: ReadonlyMap<string, number>;
  readonly unionSigns: RegExp[];
  private readonly byName: ReadonlyMap<string, Derive>;
  private readonly dependencies = new Map<string, DeriveDependencies>();
  private readonly readers = new Map<string, string[]>();

  constructor(readonly all: readonly Derive[]) {
    this.byName = new Map(all.map((derive) => [derive.name, derive]));
    this.names = [...this.byName.keys()];
    this.errorMakers = all.filter(({ makesErrors }) => makesErrors).map(({ name }) => name);
    const methods = all.flatMap(({ ownMethod }) => ownMethod ?? []);
    this.argumentCounts = new Map(methods.map(({ name, argumentCount }) => [name, argumentCount]));
    this.unionSigns = all.flatMap(({ unionSigns }) => unionSigns ?? []);
    this.schemas = new AttributeSchemas(all);
  }

  /** A call in another file may list a name that is no derive. That is for its own expansion to report. */
  get(name: string): Derive | undefined {
    return this.byName.get(name);
  }

  needsOf(name: string): Needs {
    return this.get(name)?.needs ?? {};
  }

  /** The derives that obey an attribute, first those that declare it. None, if it holds whatever is derived. */
  readersOf(attribute: string): string[] {
    return remember(this.readers, attribute, () => {
      const owners = this.all.filter(({ attributes = {} }) => attribute in attributes).map(({ name }) => name);
      const others = this.all.filter(({ obeys }) => obeys?.some((name) => owners.includes(name)));
      return unique([...owners, ...others.map(({ name }) => name)]);
    });
  }

  dependenciesOf(name: string): DeriveDependencies {
    return remember(this.dependencies, name, () => {
      const { companions: derives = [name], entersFields = false } = this.needsOf(name);
      return { derives, entersFields, attribute: attributePattern(derives, this.get(name)?.attributes ?? {}) };
    });
  }
}

/** Finds `@name(`, in either case. An attribute that may stand bare on a union needs no parenthesis. */
function attributePattern(derives: readonly string[], own: AttributeSpecs): RegExp {
  const mayBeBare = (name: string): boolean => optionSpec(own[name]?.options ?? {}, "<bare>").on.includes("union");
  const names = [...derives.map(snakeCase), ...Object.keys(own)];
  const spellings = names.map((name) => name.replaceAll("_", "_?") + (mayBeBare(name) ? "" : "\\("));
  return new RegExp(`(?<![\\w\`])@(${spellings.join("|")})`, "i");
}
