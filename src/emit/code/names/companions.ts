import type * as t from "@babel/types";
import { groupBy, once, remember, unique } from "../../../collections";
import { unlessProblem } from "../../../diagnostics";
import { typeParametersOf } from "../../../syntax/reader/ast";
import { isCommonJs } from "../../../syntax/reader/common-js";
import type { Declaration, Import } from "../../../syntax/reader/declarations";
import type { Module } from "../../../syntax/reader/module";
import { derivationsIn } from "../../../syntax/sites/derivations";
import { lists, type DeriveSite } from "../../../syntax/sites/site";
import type { Model } from "../../../types/inputs/model";
import { ImportGraph } from "../../../types/resolve/import-graph";
import { exportedNamesOf } from "../../../types/resolve/block";
import type { Shape } from "../../../types";

/** The member of a type's companion that does what a shared function would. */
export interface Reusable {
  derive: string;
  member: string;
  /** The function is not the member itself, but its `inner`. */
  inner?: boolean;
  /** A derive that changes what the member does, if it is listed too. */
  unless?: string;
  /** The function keeps track of cycles in a helper's variable, which two files have in common only if they share helpers. */
  usesState?: boolean;
}

/** How the file being expanded gets at a companion of another file. */
export interface CompanionImport {
  /** The file that declares it. */
  declaringFile: Module;
  from: string;
  name: string;
  /** The dotted name that it has here, if the user's own import serves. */
  path?: string[];
}

/** The variable of a companion that other files can call. */
export function exportedCompanion(module: Module, site: DeriveSite): t.Identifier | undefined {
  if (site.kind !== "companion" || !site.variable) return undefined;
  const { variable } = site;
  const statement = module.syntaxIndex.declarations.find("value", [variable.name], 0)?.annotated[0];
  const isConstant = statement?.type === "VariableDeclaration" && statement.kind === "const";
  return isConstant && exportedNamesOf(module, variable).length > 0 ? variable : undefined;
}

/** The second argument of `for` can change a tag or the names of variants, and a derive may adapt a type to its use. */
function isReadAlike(one: Shape, other: Shape): boolean {
  return (
    one.kind === other.kind &&
    one.tagField === other.tagField &&
    one.variants.length === other.variants.length &&
    one.variants.every(({ name, isWhole, fields }, index) => {
      const counterpart = other.variants[index]!;
      return (
        name === counterpart.name && isWhole === counterpart.isWhole && fields.length === counterpart.fields.length
      );
    })
  );
}

/** Finds the exported companions of other files that generated code can call. */
export class ImportedCompanions {
  private readonly graph: ImportGraph;
  private readonly imports = new Map<t.Identifier, CompanionImport | undefined>();
  private readonly bySpecifier = once(() => {
    const locals = [...this.module.syntaxIndex.declarations.byNode.values()];
    const imports = locals.filter(({ import: origin, nodes }) => origin && nodes[0].type.startsWith("Import"));
    return groupBy(imports, (local) => local.import!.from);
  });

  constructor(
    private readonly module: Module,
    private readonly model: Model,
  ) {
    this.graph = new ImportGraph(model.project, model.host.knowsAliases);
  }

  /** The companion whose member gives the same results as a copy of the code would. */
  forShape(shape: Shape, { derive, unless }: Reusable): CompanionImport | undefined {
    const { type } = shape;
    if (type.kind !== "named" || type.declaration.span.file === this.module.source) return undefined;
    // The companion of a generic type knows nothing of the arguments.
    if (!this.mayReadFiles || type.declaration.nodes.some((node) => typeParametersOf(node).length > 0))
      return undefined;
    const input = this.model.inputs.invocationFor(type, [derive])?.input;
    if (
      input?.declaration !== type.declaration ||
      (unless && lists(input.site, unless)) ||
      !isReadAlike(shape, input.shape)
    )
      return undefined;
    return this.importOf(input.site, type.declaration);
  }

  /** Whether calling a companion, in place of a copy of its code, cannot change what the program does. */
  isHarmless({ from, declaringFile }: CompanionImport, { usesState }: Reusable): boolean {
    const { isUnbundled, sharesHelpers } = this.model.host;
    const isStateLost = usesState && (!sharesHelpers || isCommonJs(this.module) || isCommonJs(declaringFile));
    return !isUnbundled && !isStateLost && !this.extendsOtherFiles() && this.graph.isHarmless(from);
  }

  isCircular({ from }: CompanionImport): boolean {
    return this.graph.isCircular(from);
  }

  /** The companion that an `import type` names. */
  forImport(local: Declaration): CompanionImport | undefined {
    if (!this.mayReadFiles) return undefined;
    const value = unlessProblem(() => this.model.imported(local.import!, [], "value", local.span));
    const [node] = value?.nodes ?? [];
    if (node?.type !== "VariableDeclarator") return undefined;
    const sites = derivationsIn(this.model.project.moduleOf(value!.span.file));
    const site = sites.find((each) => each.kind === "companion" && each.variable === node.id);
    return site && this.importOf(site, value!);
  }

  private get mayReadFiles(): boolean {
    return this.model.host.cachingCaller === undefined;
  }

  /** Whether this file derives for an imported type. A copy would use that derive, and another file's companion cannot. */
  private readonly extendsOtherFiles = once(() =>
    derivationsIn(this.module).some((site) => {
      const target = site.kind === "companion" && ("type" in site.target ? site.target.type : site.target.value);
      const name = target && (target.type === "TSTypeReference" ? target.typeName : target);
      return name && this.model.evaluator.isImported(name);
    }),
  );

  private importOf(site: DeriveSite, reached: Declaration): CompanionImport | undefined {
    const declaringFile = this.model.project.moduleOf(site.span.file);
    const variable = declaringFile === this.module ? undefined : exportedCompanion(declaringFile, site);
    if (!variable) return undefined;
    return remember(this.imports, variable, () => {
      const names = exportedNamesOf(declaringFile, variable);
      const leadsThere = (origin: Import): boolean =>
        this.model.hasImported(origin, reached) || [reached.name, ...names].includes(origin.name);
      for (const [from, locals] of this.bySpecifier()) {
        const written = locals.filter((local) => leadsThere(local.import!)).map((local) => local.import!.name);
        if (written.length === 0) continue;
        const file = this.graph.fileOf(from, this.module);
        const name = unique([...written, ...names]).find((each) => this.graph.exportsValue(file, each, variable));
        const path = name === undefined ? undefined : pathAmong(locals, name);
        if (name !== undefined && (path || !isCommonJs(this.module))) return { declaringFile, from, name, path };
      }
      return undefined;
    });
  }
}

function pathAmong(locals: readonly Declaration[], name: string): string[] | undefined {
  const local = locals.find(({ import: origin }) => !origin!.typeOnly && [name, "*"].includes(origin!.name));
  return local && (local.import!.name === "*" ? [local.name, name] : [local.name]);
}
