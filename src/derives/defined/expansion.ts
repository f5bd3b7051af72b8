import { js, propertyOf, type Code as Generated } from "../../code";
import type { Definition } from "../../define/definition";
import type * as view from "../../define/input";
import { js as userJs, templateOf, type Code } from "../../define/js";
import { didYouMean, fail, messages } from "../../diagnostics";
import { construct, functionName, lambda, literalCode, parameterList, type Member, type Writer } from "../../emit/code";
import { isIdentifier } from "../../names";
import type { Span } from "../../source";
import { displayName, type Invocation } from "../../types";
import { listsValidate } from "../json/validated-types";
import { AttributeReader } from "./attributes";
import type { Guard } from "./guard";
import { BadCode, reference } from "./templates";
import { translate, type Translated } from "./translate";
import { isSettable, Views, type Original } from "./views";
import { lists } from "../../syntax";

/** One run of a defined derive on one type. */
export class DefinedExpansion {
  private readonly views: Views;

  constructor(
    private readonly definition: Definition,
    private readonly guard: Guard,
    private readonly writer: Writer,
    private readonly invocation: Invocation,
  ) {
    const reader = new AttributeReader(definition.attributes ?? {}, (snippet) =>
      reference(() => writer.names.expression(snippet)),
    );
    this.views = new Views(writer, reader, listsValidate(invocation.input));
  }

  members(): Member[] {
    return this.guarded(() => {
      const given: unknown = this.definition.expand(this.input());
      if (typeof given !== "object" || given === null || "then" in given || templateOf(given))
        throw new BadCode(
          "no object of members",
          "Return one from `expand`, without `async`, as in `{ name: js`…` }`.",
        );
      return Object.entries(given).map(([name, code]): Member => {
        const { expression, function: parts } = this.translate(code, `the member \`${name}\``);
        return parts
          ? { name, parameters: parts.parameters, body: () => parts.body }
          : { name, parameters: [], body: () => expression, isConstant: true };
      });
    });
  }

  private input(): view.Input {
    const { shape, span } = this.invocation;
    const { name: derive } = this.definition;
    const type = this.views.typeOf(shape.type, shape.span, this.invocation);
    const spanOf = (place: object, message: unknown): Span => {
      if (typeof message !== "string")
        throw new TypeError('`fail` and `warn` take a field, variant or type, and then a message: fail(type, "…").');
      return this.views.originals.get(place)?.span ?? span;
    };
    const input: view.Input = {
      name: shape.name,
      doc: type.doc,
      attributes: type.attributes,
      type,
      fields: "fields" in type ? type.fields : [],
      variants: type.kind === "union" ? type.variants : this.views.variantsOf(this.invocation),
      fail: (place, message, fix) => fail(spanOf(place, message), messages.refusedByDerive(derive, message, fix)),
      warn: (place, message, fix) =>
        void this.guard.warnings.push({
          site: this.writer.site,
          span: spanOf(place, message),
          about: messages.warnedByDerive(derive, message, fix),
        }),
      functionFor: (name, of, write) => this.functionFor(name, of, write),
      memberOf: (of, other, member) => this.memberOf(of, other, member),
      create: (of, fields) => this.create(of, fields),
    };
    // A mistake in an attribute of a variant's field is reported even if the derive never looks there.
    for (const variant of input.variants) void variant.fields;
    return input;
  }

  private functionFor(name: string, of: view.Type | undefined, write: () => Code): Code {
    if (!isIdentifier(name) || !/^[a-z]/.test(name))
      throw new TypeError(`\`functionFor\` takes a name that starts in lower case, not ${JSON.stringify(name)}.`);
    const type = of && this.originalOf(of).type;
    const key = `${name} of ${this.definition.name}`;
    const declare = (own: Generated): Generated =>
      this.guarded(() => {
        const parts = this.translate(write(), `the function \`${name}\``).function;
        if (!parts) throw new BadCode(`\`${name}\` as something that is no function`, "Write js`(value) => …`.");
        return js`function ${own}(${parameterList(parts.parameters)}) {\n${parts.body}\n}`;
      });
    // A name of several words, such as `pickFrom`, is clear enough with no type's name after it.
    const isComplete = !type && /[A-Z]/.test(name);
    const hint = (): string => (isComplete ? name : functionName(name, type ? this.writer.nameOf(type) : ""));
    return reference(() => this.writer.hoist(type, key, hint, declare));
  }

  private memberOf(of: view.Type, name: string, memberName: string): Code {
    const { type, span } = this.originalOf(of);
    const registry = this.writer.derives;
    const derive = registry.get(name);
    if (!derive) throw new TypeError(`There is no derive called ${name}. ${didYouMean(name, registry.names, "Use")}`);
    if (name === this.definition.name) throw new TypeError("To call itself, a derive uses `functionFor`.");
    const invocation = this.writer.types.invocationFor(type!, [name]) ?? {
      ...this.views.targetOf(type!, span),
      derive: name,
      typeArguments: [],
      span,
    };
    const members = [derive.members(this.writer, invocation)].flat();
    const member = members.find((each) => each.name === memberName);
    const names = members.map((each) => each.name);
    if (!member)
      throw new TypeError(`${name} has no member \`${memberName}\`. ${didYouMean(memberName, names, "Use")}`);
    return reference(() => {
      if (member.isConstant) return member.body(this.writer);
      const { input } = invocation;
      const isMethod = input?.site.kind === "class" && lists(input.site, name);
      if (!isMethod) return this.writer.shared(invocation.shape, member);
      const parameters = member.parameters[0] === "value" ? [js`value`, js`...rest`] : [js`...rest`];
      return lambda(parameters, this.writer.call(invocation, member, parameters));
    });
  }

  private create(of: view.Type | view.Variant, fields: Code): Code {
    const { body } = this.originalOf(of);
    if (!body) throw new TypeError("`create` takes an object type, a tuple or a variant.");
    const { target, variant } = body;
    const tag = reference(() => literalCode(this.writer, variant.tag!));
    if (variant.form === "literal") return tag;
    if (variant.form === "object" && !variant.class && !variant.builtIn && !target.input?.isError)
      return variant.tag ? userJs`({ ${target.shape.tagField}: ${tag}, ...${fields} })` : userJs`(${fields})`;
    const key = `create${variant.pascal} ${variant.span.start}`;
    const maker = reference(() =>
      this.writer.routine(target.shape, key, ["fields"], (writer) => {
        const made = construct(writer, target, variant, (field) =>
          isSettable(variant, field) ? propertyOf(js`fields`, displayName(field)) : undefined,
        );
        return js`return ${made};`;
      }),
    );
    return userJs`${maker}(${fields})`;
  }

  private originalOf(of: object): Original {
    const original = this.views.originals.get(of);
    if (!original) throw new TypeError("Pass on a type or variant as `expand` was given it, not a copy.");
    return original;
  }

  private translate(code: unknown, what: string): Translated {
    return translate(code, what, (name) => this.writer.declaresVariable(name));
  }

  private guarded<T>(work: () => T): T {
    return this.guard.run(this.invocation.span, work);
  }
}
