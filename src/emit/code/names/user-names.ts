import type * as t from "@babel/types";
import { identifier, js, propertyOf, type Code } from "../../../code";
import { fail, messages, Problem } from "../../../diagnostics";
import type { Span } from "../../../source";
import type { Reference, Snippet } from "../../../syntax/attributes";
import { isCommonJs } from "../../../syntax/reader/common-js";
import type { Declaration } from "../../../syntax/reader/declarations";
import type { Site } from "../../../syntax/sites/site";
import type { CompanionImport } from "./companions";
import type { Expansion } from "../expansion";
import { importPathTo, missingName, nameFromOtherFile } from "./imported-names";
import { resolveOuter } from "./outer-names";

/** Gives the code for the user's own names and expressions at one call site, and reports a name that is out of scope. */
export class UserNames {
  constructor(
    private readonly expansion: Expansion,
    private readonly site: Site,
  ) {}

  /** A variable, exactly as it is spelt. */
  variable(name: string): Code {
    return this.expansion.output.symbols.name(name);
  }

  /** An argument of the call, which is moved into the generated code. */
  argument(node: t.Node): Code {
    return this.expansion.output.symbols.add({ kind: "node", node });
  }

  /** An expression from an attribute. `codeFor` gives the code for the names that it knows, and the rest are variables. */
  expression(snippet: Snippet, codeFor?: (reference: Reference) => Code | undefined): Code {
    const { symbols } = this.expansion.output;
    const replaced = snippet.references.flatMap((reference) => {
      const code = codeFor?.(reference) ?? this.resolve(reference);
      if (code) return [{ node: reference.node, code }];
      symbols.userNames.add(reference.name);
      return [];
    });
    for (const name of snippet.locals) symbols.userNames.add(name);
    const entry = symbols.add({ kind: "snippet", snippet, replaced: replaced.map(({ node }) => node) });
    return js`${entry}(${js.join(replaced.map(({ code }) => code))})`;
  }

  /** The code for a variable in an attribute. Undefined if it can stay as it is written. */
  resolve(reference: Reference, suggestions?: () => string[]): Code | undefined {
    const { module, output } = this.expansion;
    const { name, span } = reference;
    if (span.file !== module.source) return this.fromOtherFile(reference);
    const local = module.syntaxIndex.declarations.find("value", [name], span.start);
    const importedAsType = local?.import?.typeOnly && output.companions.forImport(local);
    if (importedAsType) return this.companion(importedAsType);
    resolveOuter(this.expansion, this.site, name, span, suggestions);
    return undefined;
  }

  /** A class, enum or constant, as a value. */
  declaration(declaration: Declaration): Code {
    const { expansion, site } = this;
    const { name, span } = declaration;
    if (span.file !== expansion.module.source) {
      const path = importPathTo(expansion, declaration);
      return this.importedOrMissing(path ?? missingName(expansion, site, name, span, "The code for this type"), span);
    }
    const path = expansion.output.pathTo(declaration, site);
    return this.dottedName(path, path.length > 1 ? site.span : span);
  }

  /** The companion that another file exports. */
  companion({ from, name, path }: CompanionImport): Code {
    return path ? this.topLevel(path) : this.expansion.output.addImport(from, name);
  }

  /** What a package exports as `name`: the file's own import of it, or else one that is added. */
  packageExport(from: string, name: string): Code {
    const { module, model, output } = this.expansion;
    const local = model.types
      .declarationsIn(module.source)
      .find(({ import: origin }) => origin?.from === from && origin.name === name && !origin.typeOnly);
    if (local) return this.topLevel([local.name]);
    return isCommonJs(module) ? fail(this.site.span, messages.typeOnlyName(name)) : output.addImport(from, name);
  }

  private fromOtherFile(reference: Reference): Code {
    const { name, span } = reference;
    const found = nameFromOtherFile(this.expansion, this.site, reference);
    if (found !== "global") return this.importedOrMissing(found, span);
    const isGlobalToLinker = /^[A-Z]|^(undefined|globalThis)$/.test(name);
    return isGlobalToLinker ? identifier(name) : propertyOf(js`globalThis`, name);
  }

  /** In a shared function, a missing name is no error yet: the other file's companion may replace that function. */
  private importedOrMissing(found: string[] | Problem, { file }: Span): Code {
    if (!(found instanceof Problem)) return this.topLevel(found);
    const { output } = this.expansion;
    if (!output.hoisting.isDraining || file.isInstalled) throw found;
    return output.hoisting.placeholder({ problem: found, placement: output.placementOf(this.site) });
  }

  private topLevel(path: readonly string[]): Code {
    return this.dottedName(path, this.expansion.module.source.span(0, 0));
  }

  /** A name such as `Shapes.Circle`, with the meaning that it has at `span`. */
  private dottedName([first, ...rest]: readonly string[], span: Span): Code {
    resolveOuter(this.expansion, this.site, first!, span);
    return rest.reduce(propertyOf, this.variable(first!));
  }
}
