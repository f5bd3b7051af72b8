import type * as t from "@babel/types";
import { remember } from "../../collections";
import { contains, rangeOf, type Range, type Span } from "../../source";

export interface Import {
  from: string;
  /** The exported name: `default`, or `*` for a namespace. */
  name: string;
  typeOnly: boolean;
}

export interface Declaration {
  kind: "alias" | "interface" | "class" | "enum" | "variable" | "function" | "parameter" | "import" | "namespace";
  name: string;
  /** Interfaces, enums and overloaded functions may be declared in several parts. */
  nodes: [t.Node, ...t.Node[]];
  /** The nodes whose comments describe it. */
  annotated: t.Node[];
  /** Its name in the source. */
  span: Span;
  scope: Range;
  /** The namespace that exports it. It is in scope in every part of that namespace. */
  namespace?: Declaration;
  import?: Import;
}

export type Space = "type" | "value";

const SPACES: Record<Declaration["kind"], Space[]> = {
  alias: ["type"],
  interface: ["type"],
  parameter: ["type"],
  class: ["type", "value"],
  enum: ["type", "value"],
  import: ["type", "value"],
  variable: ["value"],
  function: ["value"],
  namespace: ["value"],
};

/** The kinds that may be declared in several parts. */
const MERGING = ["interface", "enum", "namespace", "function"];

/** The file's declarations, looked up by name and offset, since a name in a comment has no node and so no `Scope`. */
export class Declarations {
  private readonly spaces = { type: new Map<string, Declaration[]>(), value: new Map<string, Declaration[]>() };
  readonly byNode = new Map<t.Node, Declaration>();

  /** Gives the declaration itself, or an earlier one that it merges with. `space` overrides those of its kind. */
  add(declaration: Declaration, space?: Space): Declaration {
    const { kind, name, nodes, annotated } = declaration;
    this.byNode.set(nodes[0], declaration);
    const lists = (space ? [space] : SPACES[kind]).map((each) => remember(this.spaces[each], name, () => []));
    const earlier =
      MERGING.includes(kind) && lists[0]!.find((each) => each.kind === kind && sharesScope(each, declaration));
    if (!earlier) {
      for (const namesakes of lists) namesakes.push(declaration);
      return declaration;
    }
    earlier.nodes.push(...nodes);
    earlier.annotated.push(...annotated);
    return earlier;
  }

  /** What a dotted name means at an offset. For an imported namespace, that is the import. */
  find(space: Space, path: readonly string[], offset: number): Declaration | undefined {
    if (path.length === 1) return this.innermost(space, path[0]!, offset, isNotNamespace);
    let found = this.innermost("value", path[0]!, offset, isContainer);
    for (let index = 1; found?.kind === "namespace" && index < path.length; index++) {
      const isLast = index === path.length - 1;
      const namesakes = this.spaces[isLast ? space : "value"].get(path[index]!) ?? [];
      const exported = namesakes.filter((each) => each.namespace === found && isNotNamespace(each) === isLast);
      found = exported.find(({ kind }) => kind === "class") ?? exported[0];
    }
    return found;
  }

  /** Whatever has a name, in any scope. */
  allNamed(name: string): Declaration[] {
    return [...(this.spaces.type.get(name) ?? []), ...(this.spaces.value.get(name) ?? [])];
  }

  /** The interface that adds members to a class by having its name. */
  mergedInto(own: Declaration): Declaration | undefined {
    return this.spaces.type.get(own.name)?.find((each) => each.kind === "interface" && sharesScope(each, own));
  }

  private innermost(space: Space, name: string, offset: number, wanted: (each: Declaration) => boolean) {
    let best: Declaration | undefined;
    let bestStart = -1;
    for (const each of this.spaces[space].get(name) ?? []) {
      const scope = contains(each.scope, offset) ? each.scope : bodyAround(each.namespace, offset);
      if (!scope || !wanted(each) || scope.start < bestStart) continue;
      // A class and an interface of one name are one type, whose fields are the class's. A block's own name hides an export.
      if (scope.start > bestStart || (sharesScope(each, best!) ? each.kind === "class" : !each.namespace))
        [best, bestStart] = [each, scope.start];
    }
    return best;
  }
}

function sharesScope(a: Declaration, b: Declaration): boolean {
  return a.namespace || b.namespace ? a.namespace === b.namespace : a.scope === b.scope;
}

function bodyAround(namespace: Declaration | undefined, offset: number): Range | undefined {
  const part = namespace?.nodes.find((node) => contains(rangeOf(node), offset)) as t.TSModuleDeclaration | undefined;
  return part?.body && part.body.start! <= offset ? rangeOf(part.body) : undefined;
}

const isContainer = ({ kind }: Declaration): boolean => kind === "namespace" || kind === "import";
const isNotNamespace = ({ kind }: Declaration): boolean => kind !== "namespace";
