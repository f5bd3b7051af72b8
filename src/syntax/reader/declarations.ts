import type * as t from "@babel/types";
import { remember } from "../../collections";
import { contains, type Range, type Span } from "../../source";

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
  /** If a namespace exports it: all the blocks of that namespace, in each of which it is in scope. */
  blocks?: readonly Range[];
  import?: Import;
}

export type Space = "type" | "value";

const MERGING = new Set(["interface", "enum", "namespace", "function"]);

/** The file's declarations by name and position. Babel's scopes do not hold aliases, interfaces or enums. */
export class Declarations {
  private readonly spaces = { type: new Map<string, Declaration[]>(), value: new Map<string, Declaration[]>() };
  private readonly blocks = new Map<Declaration, Range[]>();
  readonly byNode = new Map<t.Node, Declaration>();

  /** Gives the declaration that holds this one: itself, or an earlier one that it merges with. */
  add(declaration: Declaration, ...spaces: Space[]): Declaration {
    const [node] = declaration.nodes;
    this.byNode.set(node, declaration);
    const mergesWith = (other: Declaration): boolean =>
      other.kind === declaration.kind && sharesScope(other, declaration);
    let earlier: Declaration | undefined;
    for (const space of spaces) {
      const named = remember(this.spaces[space], declaration.name, () => []);
      earlier = MERGING.has(declaration.kind) ? named.find(mergesWith) : undefined;
      if (!earlier) {
        named.push(declaration);
      } else if (!earlier.nodes.includes(node)) {
        earlier.nodes.push(node);
        earlier.annotated.push(...declaration.annotated);
      }
    }
    return earlier ?? declaration;
  }

  /** What a dotted name means at an offset. For an imported namespace, that is the import. */
  find(space: Space, path: readonly string[], offset: number): Declaration | undefined {
    if (path.length === 1) return this.innermost(space, path[0]!, offset, isNotNamespace);
    let found = this.innermost("value", path[0]!, offset, isContainer);
    for (let index = 1; found?.kind === "namespace" && index < path.length; index++) {
      const isLast = index === path.length - 1;
      const isExported = ({ blocks }: Declaration): boolean => blocks === this.blocksOf(found!);
      const namesakes = this.spaces[isLast ? space : "value"].get(path[index]!) ?? [];
      const exported = namesakes.filter((each) => isExported(each) && isNotNamespace(each) === isLast);
      found = exported.find(({ kind }) => kind === "class") ?? exported[0];
    }
    return found;
  }

  /** The bodies of all the parts of a namespace. `indexSyntax` fills the list in. */
  blocksOf(namespace: Declaration): Range[] {
    return remember(this.blocks, namespace, () => []);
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
      const scope = contains(each.scope, offset) ? each.scope : each.blocks?.find((block) => contains(block, offset));
      if (!scope || !wanted(each) || scope.start < bestStart) continue;
      // A class and an interface of one name are one type, whose fields are the class's. A block's own name hides an export.
      if (scope.start > bestStart || (sharesScope(each, best!) ? each.kind === "class" : !each.blocks))
        [best, bestStart] = [each, scope.start];
    }
    return best;
  }
}

function sharesScope(a: Declaration, b: Declaration): boolean {
  return a.blocks || b.blocks ? a.blocks === b.blocks : a.scope === b.scope;
}

const isContainer = ({ kind }: Declaration): boolean => kind === "namespace" || kind === "import";
const isNotNamespace = ({ kind }: Declaration): boolean => kind !== "namespace";
