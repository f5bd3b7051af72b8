import { definitionOf, type Definition } from "../../define/definition";
import { fail, messages, type Problems } from "../../diagnostics";
import { isIdentifier } from "../../names";
import { excerptOf, Source, type Span } from "../../source";
import type { DeriveSite, Listed } from "../../syntax";
import type { Model } from "../../types/inputs/model";
import { DeriveRegistry } from "../../types";
import type { Derive } from "../shared/derive";
import { descriptorOf } from ".";
import { isOptionKind } from "./attributes";
import { lineThatThrew, summaryOf } from "./guard";

function faultOf({ name, attributes = {}, expand }: Definition): string | undefined {
  if (typeof name !== "string" || !isIdentifier(name)) return "its `name` is not one word";
  if (typeof expand !== "function") return "it has no `expand` function";
  for (const [attribute, options] of Object.entries(attributes)) {
    if (!/^[a-z]\w*$/.test(attribute))
      return `the attribute \`${attribute}\` is not one word that starts in lower case`;
    if (typeof options !== "object" || options === null)
      return `the attribute \`${attribute}\` has no object of options`;
    const option = Object.keys(options).find((each) => !isOptionKind(options[each]));
    if (option)
      return `the option \`${option}\` is not "flag", "string", "number", "boolean", "expression" or a list of strings`;
  }
  return undefined;
}

/** Runs the modules that a file's calls list, and adds their derives to the built-in ones. */
class DeriveLoader {
  readonly derives: Derive[];
  private readonly loaded = new Set<Definition>();

  constructor(
    private readonly model: Model,
    builtIn: readonly Derive[],
  ) {
    this.derives = [...builtIn];
  }

  load({ span, origin }: Listed): Definition {
    const { project } = this.model;
    this.model.requireOtherFiles(span);
    const module = project.files().run(origin!.from, project.pathOf(span.file));
    if (!module) fail(span, messages.moduleNotFound(origin!.from));
    const files = (): Source[] =>
      [...module.texts].map(([filename, text]) => new Source(text, filename, true, project.platform));
    if ("error" in module)
      fail(
        span,
        messages.unloadableDerive(excerptOf(span), summaryOf(module.error)),
        ...lineThatThrew(module.error, files()),
      );

    const exported = origin!.path.reduce<unknown>((owner, key) => Reflect.get(Object(owner), key), module.exports);
    const isWholeModule = exported === undefined && origin!.path.join() === "default";
    const definition =
      definitionOf(isWholeModule ? module.exports : exported) ?? fail(span, messages.notADerive(excerptOf(span)));
    if (!this.loaded.has(definition)) this.add(definition, files(), span);
    return definition;
  }

  private add(definition: Definition, files: readonly Source[], span: Span): void {
    const fault = faultOf(definition);
    if (fault) fail(span, messages.badDefinition(excerptOf(span), fault));
    const { name, attributes = {} } = definition;
    if (this.derives.some((other) => other.name === name))
      fail(span, messages.deriveClash(`the name ${name}`, `\`${excerptOf(span)}\``, "another derive"));
    for (const attribute of Object.keys(attributes)) {
      const owner = this.derives.find((other) => Object.hasOwn(other.attributes ?? {}, attribute))?.name;
      if (owner || attribute === "allow" || this.model.derives.schemas.all.has(attribute))
        fail(span, messages.deriveClash(`the attribute \`@${attribute}\``, name, owner ?? "derive.macro"));
    }
    this.loaded.add(definition);
    this.derives.push(descriptorOf(definition, files));
  }
}

/** Gives the derives that the file may use, and the calls whose lists could be loaded, with the derives' own names. */
export function loadDerives(
  model: Model,
  problems: Problems,
  builtIn: DeriveRegistry<Derive>,
  sites: readonly DeriveSite[],
): { registry: DeriveRegistry<Derive>; calls: DeriveSite[] } {
  if (!sites.some(({ derives }) => derives.some(({ origin }) => origin)))
    return { registry: builtIn, calls: [...sites] };
  const loader = new DeriveLoader(model, builtIn.all);
  const loaded = sites.filter((site) =>
    problems.attempt(() =>
      problems.each(site.derives, (listed, index) => {
        if (listed.origin) listed.name = loader.load(listed).name;
        const isRepeated = site.derives.findIndex(({ name }) => name === listed.name) < index;
        if (isRepeated) fail(listed.span, messages.repeatedDerive(listed.name));
      }),
    ),
  );
  return { registry: new DeriveRegistry(loader.derives), calls: loaded };
}
