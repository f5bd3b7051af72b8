import { js, type Code, type Constraint, type Field, type Input, type Type, type Variant } from "../../define";
import { drawerOf, type Drawer } from "./random";
import { choicesOf, type Recursion } from "./recursion";
import { boundsOf, builtInValue, numberCandidate, stringCandidate, type Candidate } from "./scalars";

export const ATTRIBUTES = { arbitrary: { with: "expression" } } as const;
export type Schema = typeof ATTRIBUTES;
export type ArbitraryType = Type<Schema>;

/** The field or named type that a value is for, where an error about it is shown. */
type Owner = Field<Schema> | ArbitraryType;
type Union = ArbitraryType & { kind: "union" };

const certain = (make: Code): Candidate => ({ make, tests: [] });

/** Writes expressions that make values. `random` is in scope in all of them. */
export class ValueWriter {
  readonly draw: Drawer;

  constructor(
    private readonly input: Input<Schema>,
    private readonly recursion: Recursion,
  ) {
    this.draw = drawerOf(input.functionFor);
  }

  /** `outer` are the constraints of the field or union that holds the value. */
  valueOf(type: ArbitraryType, owner: Owner, outer: readonly Constraint[] = []): Code {
    // With constraints from outside, the function of a named string or list would not do.
    const isShared =
      type.name !== undefined && (outer.length === 0 || type.kind === "object" || type.attributes.arbitrary);
    if (!isShared) return this.checked(this.candidateOf(type, owner, outer), type, [...type.constraints, ...outer]);
    return this.checked(certain(js`${this.functionOf(type)}(random)`), type, outer);
  }

  functionOf(type: ArbitraryType): Code {
    return this.input.functionFor("arbitrary", type, () => {
      const spend = this.recursion.isUnbounded(type) ? js`random.fuel--;` : js``;
      const value = this.checked(this.candidateOf(type, type, []), type, type.constraints);
      return js`(random) => { ${spend} return ${value}; }`;
    });
  }

  /** A value of the derived type with `overrides` in place. They are the caller's wish, so no constraint is checked. */
  overridden(type: ArbitraryType): Code | undefined {
    if (type.attributes.arbitrary) return js`Object.assign(${this.functionOf(type)}(random), overrides)`;
    if (type.kind === "object") return this.remade(type, type);
    const variants = type.kind === "union" && type.tagField ? type.variants : [];
    if (type.kind !== "union" || variants.length === 0) return undefined;
    const choices = variants.map((variant) => {
      const keys = variant.fields.map(({ name }) => name);
      return js`[${variant.tag}, ${keys}, () => ${this.remade(variant, type)}]`;
    });
    return js`(${this.draw("pickFrom")}(random, [${js.join(choices)}].filter(([tag, keys]) =>
      Object.entries(overrides).every(([key, given]) => key === ${type.tagField} ? given === tag : keys.includes(key)),
    ))?.[2] ?? (() => { throw new TypeError(${`No variant of ${type.text} has these overrides.`}); }))()`;
  }

  private remade(body: Variant<Schema> | (ArbitraryType & { kind: "object" }), type: ArbitraryType): Code {
    const isPlain = body === type && type.kind === "object" && !type.isClass;
    if (isPlain) return this.input.create(body, js`{ ...${this.functionOf(type)}(random), ...overrides }`);
    return this.input.create(body, js`{ ...${this.fieldsOf(body.settableFields)}, ...overrides }`);
  }

  private checked({ make, tests }: Candidate, type: ArbitraryType, constraints: readonly Constraint[]): Code {
    const own = constraints.filter(({ tag }) => tag === "validate").map(({ value }) => js`${value}(value) !== false`);
    const all = [...tests, ...own];
    if (all.length === 0) return make;
    const passes = own.length > 0 ? js`value == null || ${js.join(all, " && ")}` : js.join(all, " && ");
    return js`${this.draw("firstPassing")}(random, () => (${make}), (value) => ${passes}, ${type.text})`;
  }

  private given(maker: Code): Code {
    return js`${maker}(Math.floor(random() * 2 ** 32))`;
  }

  private candidateOf(type: ArbitraryType, owner: Owner, outer: readonly Constraint[]): Candidate {
    const maker = type.attributes.arbitrary?.with;
    if (maker) return certain(this.given(maker));
    const constraints = [...type.constraints, ...outer];
    if (type.kind === "number" || type.kind === "bigint") return numberCandidate(this.draw, type.kind, constraints);
    if (type.kind !== "string") return certain(this.structureOf(type, owner, constraints));
    if (type.pattern || constraints.some(({ tag }) => tag === "pattern"))
      this.refuse(owner, "text that matches a pattern");
    return stringCandidate(this.draw, constraints);
  }

  private structureOf(type: ArbitraryType, owner: Owner, constraints: readonly Constraint[]): Code {
    switch (type.kind) {
      case "boolean":
        return js`random() < 0.5`;
      case "symbol":
        return js`Symbol()`;
      case "literal":
        return js`${type.value}`;
      case "unknown":
        if (type.text !== "unknown") this.refuse(owner, `a \`${type.text}\``);
        return js`${this.draw("pickFrom")}(random, [null, true, 0, ${this.draw("textIn")}(random), [], {}])`;
      case "builtIn":
        if (type.fromDate) return js`${type.fromDate}(${this.draw("anyDate")}(random))`;
        return builtInValue(this.draw, type.className) ?? this.refuse(owner, `a \`${type.className}\``);
      case "array":
      case "set":
      case "map":
      case "record":
        return this.collectionOf(type, owner, constraints);
      case "tuple":
        return this.tupleOf(type);
      case "object":
        return this.input.create(type, this.fieldsOf(type.settableFields));
      case "union":
        return this.choiceOf(
          type,
          owner,
          constraints.filter(({ tag }) => tag !== "validate"),
        );
      default:
        return this.refuse(owner, "a function");
    }
  }

  private fieldOf(field: Field<Schema>): Code {
    const maker = field.attributes.arbitrary?.with;
    if (maker) return this.checked(certain(this.given(maker)), field.type, field.constraints);
    return this.valueOf(field.type, field, field.constraints);
  }

  /** Whether to give an optional field a value. */
  private isPresent(field: Field<Schema>): Code {
    const isUnbounded = !field.attributes.arbitrary && this.recursion.isUnbounded(field.type);
    return isUnbounded ? js`random.fuel > 0 && random() < 0.7` : js`random() < 0.7`;
  }

  private fieldsOf(fields: readonly Field<Schema>[]): Code {
    const entries = fields.map((field) => {
      const entry = js`${field.name}: ${this.fieldOf(field)}`;
      return field.optional ? js`...(${this.isPresent(field)} && { ${entry} })` : entry;
    });
    return js`{ ${js.join(entries)} }`;
  }

  /** An optional element is there only if those before it are. */
  private tupleOf({ fields, rest }: ArbitraryType & { kind: "tuple" }): Code {
    const all = [...fields, ...(rest ? [rest] : [])].sort((a, b) => Number(a.name) - Number(b.name));
    const items = all.reduceRight(
      (later, field) => {
        const item = field === rest ? js`...${this.fieldOf(field)}` : this.fieldOf(field);
        return field.optional && field !== rest
          ? js`...(${this.isPresent(field)} ? [${item}, ${later}] : [])`
          : js`${item}, ${later}`;
      },
      js``,
    );
    return js`[${items}]`;
  }

  private collectionOf(
    type: ArbitraryType & { item: ArbitraryType },
    owner: Owner,
    constraints: readonly Constraint[],
  ): Code {
    const [least = 0, limit] = boundsOf(constraints, "Items");
    const most = this.recursion.isUnbounded(type) ? js`random.fuel > 0 ? ${limit} : ${least}` : limit;
    const list = (make: Code, isSame?: Code): Code =>
      js`${this.draw("listIn")}(random, ${least}, ${most}, () => (${make}), ${isSame ?? js``})`;
    const item = this.valueOf(type.item, owner);
    if ("key" in type) {
      const entries = list(js`[${this.valueOf(type.key, owner)}, ${item}]`);
      return type.kind === "map" ? js`new Map(${entries})` : js`Object.fromEntries(${entries})`;
    }
    const isUnique = constraints.some(({ tag }) => tag === "uniqueItems");
    const isSame = isUnique ? this.input.memberOf(type.item, "Eq", "equals") : undefined;
    return type.kind === "set" ? js`new Set(${list(item, isSame ?? js`Object.is`)})` : list(item, isSame);
  }

  /** Once the fuel is spent, only the members with the shallowest values are chosen. */
  private choiceOf(union: Union, owner: Owner, constraints: readonly Constraint[]): Code {
    const heightOf = (choice: ArbitraryType | Variant<Schema>): number => this.recursion.heightOf(choice);
    const choices = choicesOf(union).toSorted((a, b) => heightOf(a) - heightOf(b) || 0);
    if (choices.length === 0) this.refuse(owner, "a value of `never`");
    const values = choices.map((choice) => {
      const maker = choice.attributes.arbitrary?.with;
      if ("kind" in choice) return this.valueOf(choice, owner, constraints);
      return maker ? this.given(maker) : this.input.create(choice, this.fieldsOf(choice.settableFields));
    });
    if (union.members.every(({ kind, attributes }) => kind === "literal" && !attributes.arbitrary))
      return js`${this.draw("pickFrom")}(random, [${js.join(values)}])`;
    const makers = js`[${js.join(values.map((value) => js`() => (${value})`))}]`;
    if (!this.recursion.isUnbounded(union)) return js`${this.draw("pickFrom")}(random, ${makers})()`;
    const shallowest = choices.filter((choice) => heightOf(choice) === heightOf(choices[0]!)).length;
    return js`${this.draw("pickFrom")}(random, ${makers}.slice(0, random.fuel > 0 ? undefined : ${shallowest}))()`;
  }

  private refuse(owner: Owner, what: string): never {
    const fix = "Give a function that makes one from a seed: `@arbitrary(with = (seed) => …)`.";
    return this.input.fail(owner, `It cannot make ${what}.`, fix);
  }
}
