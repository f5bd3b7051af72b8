import { js, type Code, type Constraint } from "../../define";
import { boundsOf, listTests, testsByKind, validateTests } from "./constraints";
import { drawerOf, type Drawer } from "./random";
import type { Recursion } from "./recursion";
import { builtInValue, numberCandidate, stringCandidate, type Candidate } from "./scalars";
import { makerOf, type Field, type Input, type Type, type Union, type Variant } from "./schema";
import { choicesOf, leavesOf, variantConstraints } from "./unions";

/** The field or named type that a value is for, where an error about it is shown. */
type Owner = Field | Type;
type Tuple = Type & { kind: "tuple" };
/** What `create` makes from an object of fields. */
type Body = Variant | (Type & { kind: "object" });

const isClass = (type: Type): boolean => type.kind === "object" && type.isClass;
const has = (constraints: readonly Constraint[], wanted: string): boolean =>
  constraints.some(({ tag }) => tag === wanted);
const allOf = (tests: readonly Code[]): Code => js`(value) => ${tests.length > 0 ? js.join(tests, " && ") : true}`;
const certain = (make: Code): Candidate => ({ make, tests: [] });

/** Writes expressions that make values. `random` is in scope in all of them. */
export class ValueWriter {
  readonly draw: Drawer;

  constructor(
    private readonly input: Input,
    private readonly recursion: Recursion,
  ) {
    this.draw = drawerOf(input.functionFor);
  }

  /** `outer` are the constraints of the field or union that holds the value. */
  valueOf(type: Type, owner: Owner, outer: readonly Constraint[] = []): Code {
    // A named type's own function knows nothing of `outer`. That does no harm where values cannot be fitted to it anyway.
    const isShared = type.name !== undefined && (outer.length === 0 || type.kind === "object" || makerOf(type));
    if (!isShared) return this.checked(this.candidateOf(type, owner, outer), type, [...type.constraints, ...outer]);
    return this.checked({ make: js`${this.functionOf(type)}(random)`, tests: testsByKind(outer) }, type, outer);
  }

  functionOf(type: Type): Code {
    return this.input.functionFor("arbitrary", type, () => {
      const spend = this.recursion.isUnbounded(type) ? js`random.fuel--;` : js``;
      const value = this.checked(this.candidateOf(type, type, []), type, type.constraints);
      return js`(random) => { ${spend} return ${value}; }`;
    });
  }

  /** A value of the derived type with `overrides` in place. Undefined if the type has no fields to replace. */
  overridden(type: Type): Code | undefined {
    if (makerOf(type)) return js`Object.assign(${this.functionOf(type)}(random), overrides)`;
    if (type.kind === "object") return this.withOverrides(type, type, type.constraints);
    if (type.kind !== "union" || !type.tagField || type.variants.length === 0) return undefined;
    const choices = type.variants.map((variant) => {
      const keys = variant.fields.map(({ name }) => name);
      const value = this.withOverrides(variant, type, [...type.constraints, ...variantConstraints(type, variant)]);
      return js`{ tag: ${variant.tag}, keys: ${keys}, make: () => ${value} }`;
    });
    return js`(() => {
      const fitting = [${js.join(choices)}].filter(({ tag, keys }) =>
        Object.entries(overrides).every(([key, given]) => key === ${type.tagField} ? given === tag : keys.includes(key)));
      if (fitting.length === 0) throw new TypeError(${`No variant of ${type.text} has these overrides.`});
      return ${this.draw("pickFrom")}(random, fitting).make();
    })()`;
  }

  private withOverrides(body: Body, type: Type, constraints: readonly Constraint[]): Code {
    const hasConstructor = leavesOf(type).some(isClass);
    const maker = makerOf(body);
    const isPlain = body === type && !hasConstructor;
    const fields = isPlain ? js`${this.functionOf(type)}(random)` : undefined;
    const make = maker
      ? js`Object.assign(${this.given(maker)}, overrides)`
      : this.input.create(body, js`{ ...${fields ?? this.fieldsOf(body.settableFields)}, ...overrides }`);
    const tests = validateTests(constraints);
    if (tests.length === 0 && !hasConstructor) return make;
    return js`${this.draw("preferPassing")}(random, () => (${make}), ${allOf(tests)})`;
  }

  private checked({ make, tests }: Candidate, type: Type, constraints: readonly Constraint[]): Code {
    const all = [...tests, ...validateTests(constraints)];
    if (all.length === 0) return make;
    return js`${this.draw("firstPassing")}(random, ${type.text}, () => (${make}), ${allOf(all)})`;
  }

  /** A constructor may refuse its arguments, and is then given others. */
  private created(body: Body, type: Type): Code {
    const fields = this.fieldsOf(body.settableFields);
    if (!leavesOf(type).some(isClass)) return this.input.create(body, fields);
    const build = js`(fields) => ${this.input.create(body, js`fields`)}`;
    return js`${this.draw("firstPassing")}(random, ${type.text}, () => (${fields}), () => true, ${build})`;
  }

  private given(maker: Code): Code {
    return js`${maker}(Math.floor(random() * 2 ** 32))`;
  }

  private candidateOf(type: Type, owner: Owner, outer: readonly Constraint[]): Candidate {
    const maker = makerOf(type);
    if (maker) return certain(this.given(maker));
    const constraints = [...type.constraints, ...outer];
    if (type.kind === "number" || type.kind === "bigint") return numberCandidate(this.draw, type.kind, constraints);
    if (type.kind === "tuple") return this.tupleOf(type, constraints);
    if (type.kind === "string") {
      if (type.pattern || has(constraints, "pattern")) this.refuse(owner, "text that matches a pattern");
      return stringCandidate(this.draw, constraints);
    }
    // A literal, or what stands for `unknown`, is picked without regard to constraints.
    const isPicked = leavesOf(type).some((leaf) =>
      leaf.kind === "literal" ? leaf.value != null : leaf.kind === "unknown",
    );
    return { make: this.structureOf(type, owner, constraints), tests: isPicked ? testsByKind(constraints) : [] };
  }

  private structureOf(type: Type, owner: Owner, constraints: readonly Constraint[]): Code {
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
        return builtInValue(this.draw, type.className, constraints) ?? this.refuse(owner, `a \`${type.className}\``);
      case "array":
      case "set":
      case "map":
      case "record":
        return this.collectionOf(type, owner, constraints);
      case "object":
        return this.created(type, type);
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

  private fieldOf(field: Field, outer: readonly Constraint[] = []): Code {
    const maker = makerOf(field);
    if (maker) return this.checked(certain(this.given(maker)), field.type, field.constraints);
    return this.valueOf(field.type, field, [...field.constraints, ...outer]);
  }

  /** Whether to give an optional field a value. */
  private isPresent(field: Field): Code {
    const isUnbounded = !makerOf(field) && this.recursion.isUnbounded(field.type);
    return isUnbounded ? js`random.fuel > 0 && random() < 0.7` : js`random() < 0.7`;
  }

  private fieldsOf(fields: readonly Field[]): Code {
    const entries = fields.map((field) => {
      const entry = js`${field.name}: ${this.fieldOf(field)}`;
      return field.optional ? js`...(${this.isPresent(field)} && { ${entry} })` : entry;
    });
    return js`{ ${js.join(entries)} }`;
  }

  /** An optional element is there only if those before it are. */
  private tupleOf({ fields, rest }: Tuple, constraints: readonly Constraint[]): Candidate {
    const restSizes = constraints
      .filter(({ tag }) => tag === "minItems" || tag === "maxItems")
      .map(({ tag, value }) => ({ tag, value: js`Math.max(0, ${value} - ${fields.length})` }));
    const all = [...fields, ...(rest ? [rest] : [])].sort((a, b) => Number(a.name) - Number(b.name));
    const items = all.reduceRight(
      (later, field) => {
        const item = field === rest ? js`...${this.fieldOf(field, restSizes)}` : this.fieldOf(field);
        return field.optional && field !== rest
          ? js`...(${this.isPresent(field)} ? [${item}, ${later}] : [])`
          : js`${item}, ${later}`;
      },
      js``,
    );
    const tests = listTests(constraints);
    if (has(constraints, "uniqueItems"))
      tests.push(
        this.isUniqueTuple(
          all.map(({ type }) => type),
          rest,
        ),
      );
    return { make: js`[${items}]`, tests };
  }

  private isUniqueTuple(types: readonly Type[], rest: Field | undefined): Code {
    const [first, ...others] = types.map((type) => (type === rest?.type && "item" in type ? type.item : type));
    const isOneType = first && others.every(({ text }) => text === first.text);
    const isSame = isOneType ? this.input.memberOf(first, "Eq", "equals") : js`Object.is`;
    return js`value.every((item, index) => !value.slice(0, index).some((other) => ${isSame}(item, other)))`;
  }

  private collectionOf(type: Type & { item: Type }, owner: Owner, constraints: readonly Constraint[]): Code {
    const [least = 0, limit] = boundsOf(constraints, "Items");
    const most = this.recursion.isUnbounded(type) ? js`random.fuel > 0 ? ${limit} : ${least}` : limit;
    const list = (make: Code, isSame?: Code): Code =>
      js`${this.draw("listIn")}(random, ${least}, ${most}, () => (${make}), ${isSame ?? js``})`;
    const item = this.valueOf(type.item, owner);
    if ("key" in type) {
      const entries = list(js`[${this.valueOf(type.key, owner)}, ${item}]`);
      return type.kind === "map" ? js`new Map(${entries})` : js`Object.fromEntries(${entries})`;
    }
    const isSame = has(constraints, "uniqueItems") ? this.input.memberOf(type.item, "Eq", "equals") : undefined;
    return type.kind === "set" ? js`new Set(${list(item, isSame ?? js`Object.is`)})` : list(item, isSame);
  }

  /** Once the fuel is spent, only the members with the shallowest values are chosen. */
  private choiceOf(union: Union, owner: Owner, constraints: readonly Constraint[]): Code {
    const heightOf = (choice: Type | Variant): number => this.recursion.heightOf(choice);
    // No format is tested here, so of `string | ""` only the string is known to meet one.
    const hasFormat = has(constraints, "format") && leavesOf(union).some(({ kind }) => kind === "string");
    const isText = (choice: Type | Variant): boolean => "value" in choice && typeof choice.value === "string";
    const choices = choicesOf(union)
      .filter((choice) => !(hasFormat && isText(choice)))
      .toSorted((a, b) => heightOf(a) - heightOf(b) || 0);
    if (choices.length === 0) this.refuse(owner, "a value of `never`");
    const values = choices.map((choice) => {
      if ("kind" in choice) return this.valueOf(choice, owner, constraints);
      const maker = makerOf(choice);
      const make = maker ? this.given(maker) : this.created(choice, union);
      return this.checked(certain(make), union, variantConstraints(union, choice));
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
