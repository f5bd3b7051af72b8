import type * as t from "@babel/types";
import { identifier, js, NOTHING, propertyOf, type Code } from "../../code";
import type { Reference, Snippet } from "../../syntax/attributes";
import type { Bindings } from "../../format/bindings";
import { isCommonJs } from "../../syntax/reader/common-js";
import { messages } from "../../diagnostics/catalogue";
import { enforce } from "../../diagnostics/limits";
import { fail, Problem, unlessProblem, type Problems } from "../../diagnostics/problems";
import type { DeriveRegistry, Invocation, Shape, Target, Type, Types } from "../../types";
import type { Declaration } from "../../syntax/reader/declarations";
import { Module } from "../../syntax/reader/module";
import type { DeriveSite, Site } from "../../syntax/sites/site";
import { contains, rangeOf, type Span } from "../../source";
import { exportedCompanion, type CompanionImport, type Reusable } from "./companions";
import { parameterList } from "./expressions";
import type { DeriveContext } from "./context";
import { importPathTo, missingName, nameFromOtherFile } from "./imported-names";
import type { DeriveGenerator, ErrorCode, Expansion } from "./expansion";
import { functionName, typeName } from "./function-names";
import type { Hint, Request } from "./hoisting";
import type { Placement } from "./placement";
import { takesValue, type Member } from "./member";
import { resolveOuter } from "./outer-names";
import { OutputFile } from "./output-file";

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
export class Writer implements DeriveContext {
  constructor(
    private readonly expansion: Expansion,
    readonly site: Site,
    readonly position: Position = {},
  ) {}

  get types(): Types {
    return this.expansion.model.types;
  }

  get problems(): Problems {
    return this.expansion.problems;
  }

  get bindings(): Bindings {
    return this.expansion.bindings;
  }

  get errors(): ErrorCode {
    return this.expansion.errors;
  }

  get derives(): DeriveRegistry<DeriveGenerator> {
    return this.expansion.model.derives;
  }

  get isTypeScript(): boolean {
    return this.module.source.isTypeScript;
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
    return new Writer(this.expansion, this.site, position);
  }

  /** A writer whose declarations go beside another call, or beside this one if that call's block is out of scope. */
  beside(site: Site): Writer {
    const { block } = this.output.placementOf(site);
    const isInScope = block.type === "Program" || contains(rangeOf(block), this.site.span.start);
    return new Writer(this.expansion, isInScope ? site : this.site);
  }

  declaresVariable(name: string): boolean {
    return this.module.syntaxIndex.bound.has(name);
  }

  isMacroImport(name: string): boolean {
    const binding = this.site.path.scope.getBinding(name);
    return binding !== undefined && this.module.importsMacro(binding.path);
  }

  isMacroSpecifier(specifier: string): boolean {
    return this.module.isMacro(specifier);
  }

  checkVariable(reference: Reference, fields?: () => string[]): void {
    if (reference.span.file === this.module.source && !this.fromTypeImport(reference))
      resolveOuter(this.expansion, this.site, reference.name, reference.span, fields);
  }

  /** A variable of the user's, exactly as it is spelt. */
  variable(name: string): Code {
    return this.output.symbols.name(name);
  }

  /** An expression in the call, which is moved into the generated code. */
  moved(node: t.Node): Code {
    return this.output.symbols.add({ kind: "node", node });
  }

  /** A companion's variable as a value, unless it is out of scope where this code goes. */
  companionVariable({ name, start }: t.Identifier): Code | undefined {
    const offset = (this.position.isHoisted ? this.placement.statement.start : undefined) ?? this.site.span.start;
    const found = this.module.syntaxIndex.declarations.find("value", [name], offset);
    return found && found.span.start === start ? this.declared(found) : undefined;
  }

  /** What a package exports as `name`: the file's own import of it, or else one that is added. */
  packageExport(from: string, name: string): Code {
    const local = this.types
      .declarationsIn(this.module.source)
      .find(({ import: origin }) => origin?.from === from && origin.name === name && !origin.typeOnly);
    if (local) return this.topLevel([local.name]);
    return isCommonJs(this.module)
      ? fail(this.site.span, messages.typeOnlyName(name))
      : this.output.addImport(from, name);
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
      const callee = js`${propertyOf(this.companion(found), reusable.member)}${reusable.inner ? js`.inner` : NOTHING}`;
      // In a circle of imports, the companion may not exist until the first call.
      return companions.isCircular(found)
        ? this.routine(shape, key, ["...args"], () => js`return ${callee}(...args);`)
        : symbols.add({ kind: "alias", code: callee });
    };
    if (companions.isHarmless(found, reusable)) return imported();
    const copied = (): Code | undefined => this.problems.within(this.site.span, copy);
    return hoisting.withFallback(this.placement, shape, `copy of ${key}`, copied, imported);
  }

  private companion({ from, name, path }: CompanionImport): Code {
    return path ? this.topLevel(path) : this.output.addImport(from, name);
  }

  /** A name of another file. In a shared function, a missing one is no error yet: a companion may replace the function. */
  private importedOrMissing(found: string[] | Problem, { file }: Span): Code {
    if (!(found instanceof Problem)) return this.topLevel(found);
    if (!this.output.hoisting.isDraining || file.isInstalled) throw found;
    return this.output.hoisting.placeholder({ problem: found, placement: this.placement });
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
    const [owner, ...rest] = takesValue(member) ? args : [this.declared(input.declaration!), ...args];
    return js`${propertyOf(js`(${owner!})`, member.method ?? member.name)}(${js.join(rest)})`;
  }

  canName(declaration: Declaration): boolean {
    return declaration.span.file === this.module.source || importPathTo(this.expansion, declaration) !== undefined;
  }

  /** A class, enum or constant, as a value. */
  declared(declaration: Declaration): Code {
    if (declaration.span.file !== this.module.source) {
      const { name, span } = declaration;
      return this.importedOrMissing(
        importPathTo(this.expansion, declaration) ??
          missingName(this.expansion, this.site, name, span, "The code for this type"),
        span,
      );
    }
    const [first, ...rest] = this.output.pathTo(declaration, this.site);
    resolveOuter(this.expansion, this.site, first!, rest.length ? this.site.span : declaration.span);
    return rest.reduce(propertyOf, this.output.symbols.name(first!));
  }

  /** A dotted name as it is meant at the top of the file. */
  private topLevel([first, ...rest]: readonly string[]): Code {
    resolveOuter(this.expansion, this.site, first!, this.module.source.span(0, 0));
    return rest.reduce(propertyOf, this.output.symbols.name(first!));
  }

  private fromOtherFile(reference: Reference): Code {
    const found = nameFromOtherFile(this.expansion, this.site, reference);
    if (found !== "global") return this.importedOrMissing(found, reference.span);
    return /^[A-Z]|^(undefined|globalThis)$/.test(reference.name)
      ? identifier(reference.name)
      : propertyOf(js`globalThis`, reference.name);
  }

  /** A companion that an attribute names, and that the user imports only as a type. */
  private fromTypeImport({ name, span }: Reference): Code | undefined {
    const local = this.module.syntaxIndex.declarations.find("value", [name], span.start);
    const found = local?.import?.typeOnly && this.output.companions.forImport(local);
    return found ? this.companion(found) : undefined;
  }

  isInScope(snippet: Snippet): boolean {
    return unlessProblem(() => this.outer(snippet)) !== undefined;
  }

  /** An expression from an attribute that cannot name fields. */
  outer(snippet: Snippet): Code {
    return this.snippet(snippet, () => undefined);
  }

  /** An expression from an attribute. `inner` gives the code for the names it knows; the rest come from scope. */
  snippet(snippet: Snippet, inner: (reference: Snippet["references"][number]) => Code | undefined): Code {
    const { symbols } = this.output;
    const replaced = snippet.references.flatMap((reference) => {
      const isHere = reference.span.file === this.module.source;
      const code = inner(reference) ?? (isHere ? this.fromTypeImport(reference) : this.fromOtherFile(reference));
      if (code !== undefined) return [{ node: reference.node, code }];
      resolveOuter(this.expansion, this.site, reference.name, reference.span);
      symbols.userNames.add(reference.name);
      return [];
    });
    for (const name of snippet.locals) symbols.userNames.add(name);
    const entry = symbols.add({ kind: "snippet", snippet, replaced: replaced.map(({ node }) => node) });
    return js`${entry}(${js.join(replaced.map(({ code }) => code))})`;
  }

  /** Code that source maps lead to a span. The brackets let it match the same code written for another file. */
  located(span: Span, code: Code): Code {
    return span.file === this.module.source ? this.output.symbols.located(span, code) : js`(${code})`;
  }
}
