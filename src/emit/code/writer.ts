import type * as t from "@babel/types";
import { identifier, js, NOTHING, propertyOf, type Code } from "../../code";
import { enforce } from "../../diagnostics";
import type { Invocation, Shape, Target, Type } from "../../types";
import type { Module } from "../../syntax/reader/module";
import type { DeriveSite, Site } from "../../syntax/sites/site";
import { contains, rangeOf, type Span } from "../../source";
import { exportedCompanion, type Reusable } from "./names/companions";
import { parameterList } from "./expressions";
import { DeriveContext } from "./context";
import type { ErrorCode } from "./expansion";
import { functionName, typeName } from "./file/function-names";
import type { Hint, Request } from "./file/hoisting";
import type { Placement } from "./file/placement";
import { takesValue, type Member } from "./member";
import type { OutputFile } from "./file/output-file";
import { UserNames } from "./names/user-names";

/** What differs between the functions that code may be written into. */
interface Position {
  /** The class whose body this is in, and whose `#private` fields it may read. */
  insideClass?: t.Class;
  /** The constructor for new instances of that class. */
  receiver?: Code;
  /** The function being written. An error built in it leaves its frame out of the stack. */
  caller?: Code;
  /** The code goes in a shared function, outside the call, where fewer variables may be in scope. */
  isHoisted?: boolean;
}

/** What a derive writes code with, on behalf of one call site. */
export class Writer extends DeriveContext {
  constructor(
    { expansion, site }: Pick<DeriveContext, "expansion" | "site">,
    readonly position: Position = {},
  ) {
    super(expansion, site);
  }

  get names(): UserNames {
    return new UserNames(this.expansion, this.site);
  }

  get errors(): ErrorCode {
    return this.expansion.errors;
  }

  private get module(): Module {
    return this.expansion.module;
  }

  private get output(): OutputFile {
    return this.expansion.output;
  }

  private get placement(): Placement {
    return this.output.placementOf(this.site);
  }

  at(position: Position): Writer {
    return new Writer(this, position);
  }

  /** A writer whose declarations go beside another call, or beside this one if that call's block is out of scope. */
  beside(site: Site): Writer {
    const { block } = this.output.placementOf(site);
    const isInScope = block.type === "Program" || contains(rangeOf(block), this.site.span.start);
    return new Writer({ expansion: this.expansion, site: isInScope ? site : this.site });
  }

  /** A companion's variable as a value, unless it is out of scope where this code goes. */
  companionVariable({ name, start }: t.Identifier): Code | undefined {
    const offset = (this.position.isHoisted ? this.placement.statement.start : undefined) ?? this.site.span.start;
    const found = this.module.syntaxIndex.declarations.find("value", [name], offset);
    return found && found.span.start === start ? this.names.declaration(found) : undefined;
  }

  /** Whether the call makes a companion that other files can call. */
  isExported(site: DeriveSite): boolean {
    return exportedCompanion(this.module, site) !== undefined;
  }

  /** The name of a shared function, written once for each owner and key. */
  routine(
    owner: Shape | Type | undefined,
    key: string,
    parameters: readonly string[],
    body: (writer: Writer) => Code,
  ): Code {
    const hint = (): string => functionName(key, owner ? this.nameOf(owner) : "");
    return this.hoistFunction({ owner, key, hint }, parameters, body);
  }

  /** As `routine`, for a function that belongs to something other than a type, and so needs a hint for its name. */
  hoistFunction(
    { owner, key, hint }: Omit<Request, "isConstant">,
    parameters: readonly string[],
    body: (writer: Writer) => Code,
  ): Code {
    return this.hoist(owner, key, hint, (name) => {
      return js`function ${name}(${parameterList(parameters)}) {\n${body(this.at({ caller: name, isHoisted: true }))}\n}`;
    });
  }

  /** The name of a member as a shared function. */
  shared(owner: Shape, { key, name, parameters, body }: Member): Code {
    return this.routine(owner, key ?? name, parameters, body);
  }

  /** Keeps shared functions from taking the name of a local that has capital letters. */
  local(name: string): Code {
    this.output.symbols.locals.add(name);
    return identifier(name);
  }

  /** What a type is called in the names of functions. */
  nameOf(owner: Shape | Type): string {
    return typeName("variants" in owner ? owner.type : owner, ({ file }) =>
      this.expansion.model.project.moduleOf(file),
    );
  }

  /**
   * The function that does a derive's work for a nested type. That is a member of the type's companion in another file,
   * if importing it is harmless or if a copy needs a name of that file. Otherwise it is what `copy` gives.
   */
  reuse(shape: Shape, reusable: Reusable, copy: () => Code): Code {
    const { companions, hoisting, symbols } = this.output;
    const found = companions.forShape(shape, reusable);
    if (!found) return copy();
    const key = `${reusable.member} ${reusable.derive} ${reusable.inner ? "inner" : "member"}`;
    const imported = (): Code => {
      const callee = js`${propertyOf(this.names.companion(found), reusable.member)}${reusable.inner ? js`.inner` : NOTHING}`;
      // In a circle of imports, the companion may not exist until the first call.
      return companions.isCircular(found)
        ? this.routine(shape, key, ["...args"], () => js`return ${callee}(...args);`)
        : symbols.add({ kind: "alias", code: callee });
    };
    if (companions.isHarmless(found, reusable)) return imported();
    const copied = (): Code | undefined => this.problems.within(this.site.span, copy);
    return hoisting.withFallback(this.placement, shape, `copy of ${key}`, copied, imported);
  }

  /** The name of a shared function, whose whole declaration `declare` writes. */
  hoist(owner: unknown, key: string, hint: Hint, declare: (name: Code) => Code): Code {
    return this.request({ owner, key, hint, isConstant: false }, declare);
  }

  /** A shared function that runs for each part of the data. Engines call it faster if it is a `const`. */
  hotRoutine(owner: unknown, key: string, hint: Hint, parameters: Code, body: (writer: Writer) => Code): Code {
    return this.hoist(owner, key, hint, (name) => {
      const block = js`{\n${body(this.at({ caller: name, isHoisted: true }))}\n}`;
      return this.output.runsInOrder
        ? js`const ${name} = (${parameters}) => ${block};`
        : js`function ${name}(${parameters}) ${block}`;
    });
  }

  /** The name of a shared constant. Constants stand at the top of their block, in the order of their first use. */
  constant(owner: unknown, key: string, hint: Hint, value: () => Code): Code {
    return this.request({ owner, key, hint, isConstant: true }, (name) => js`const ${name} = ${value()};`);
  }

  private request(request: Request, declare: (name: Code) => Code): Code {
    enforce("functions", this.output.hoisting.size, this.site.span);
    const write = (name: Code): Code | undefined => this.problems.within(this.site.span, () => declare(name));
    return this.output.hoisting.request(this.placement, request, write);
  }

  /** Calls a member of another derived type: its method if it is a class, else its companion's or a shared function. */
  call(target: Target | Invocation, member: Member, args: readonly Code[]): Code {
    const { shape, input } = target;
    if (input?.site.kind !== "class") {
      const copy = (): Code => this.shared(shape, member);
      const reusable = "derive" in target && {
        derive: target.derive,
        member: member.name,
        usesState: member.usesState,
      };
      const callee = reusable ? this.reuse(shape, reusable, copy) : copy();
      return js`${callee}(${js.join(args)})`;
    }
    const [owner, ...rest] = takesValue(member) ? args : [this.names.declaration(input.declaration!), ...args];
    return js`${propertyOf(js`(${owner!})`, member.method ?? member.name)}(${js.join(rest)})`;
  }

  /** Code that source maps lead to a span. The brackets let it match the same code written for another file. */
  located(span: Span, code: Code): Code {
    return span.file === this.module.source ? this.output.symbols.located(span, code) : js`(${code})`;
  }
}
