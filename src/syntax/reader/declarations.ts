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
  import?: Import;
}

export type Space = "type" | "value";

const MERGING = new Set(["interface", "enum", "namespace", "function"]);

/** The file's declarations by name and position. Babel's scopes do not hold aliases, interfaces or enums. */
export class Declarations {
  private readonly spaces = { type: new Map<string, Declaration[]>(), value: new Map<string, Declaration[]>() };
  readonly byNode = new Map<t.Node, Declaration>();

  add(declaration: Declaration, ...spaces: Space[]): void {
    const [node] = declaration.nodes;
    this.byNode.set(node, declaration);
    for (const space of spaces) {
      const named = remember(this.spaces[space], declaration.name, () => []);
      const mergesWith = (other: Declaration): boolean =>
        other.scope === declaration.scope && other.kind === declaration.kind;
      const earlier = MERGING.has(declaration.kind) ? named.find(mergesWith) : undefined;
      if (!earlier) {
        named.push(declaration);
      } else if (!earlier.nodes.includes(node)) {
        earlier.nodes.push(node);
        earlier.annotated.push(...declaration.annotated);
      }
    }
  }

  /** What a dotted name means at an offset. For an imported namespace, that is the import. */
  find(space: Space, [first, ...rest]: readonly string[], offset: number): Declaration | undefined {
    const namespace = rest.length > 0 ? this.innermost("value", first!, offset, isContainer) : undefined;
    if (!namespace) return rest.length > 0 ? undefined : this.innermost(space, first!, offset, isNotNamespace);
    if (namespace.kind === "import") return namespace;
    for (const node of namespace.nodes) {
      const body = rangeOf((node as t.TSModuleDeclaration).body ?? node);
      const found = this.find(space, rest, body.start + 1);
      if (found && contains(body, found.span.start)) return found;
    }
    return undefined;
  }

  /** Whatever has a name, in any scope. */
  allNamed(name: string): Declaration[] {
    return [...(this.spaces.type.get(name) ?? []), ...(this.spaces.value.get(name) ?? [])];
  }

  /** The interface that adds members to a class by having its name. */
  mergedInto({ name, scope }: Declaration): Declaration | undefined {
    return this.spaces.type.get(name)?.find((each) => each.kind === "interface" && each.scope === scope);
  }

  private innermost(space: Space, name: string, offset: number, wanted: (each: Declaration) => boolean) {
    let best: Declaration | undefined;
    for (const each of this.spaces[space].get(name) ?? []) {
      if (!contains(each.scope, offset) || !wanted(each)) continue;
      // A class and an interface of one name are one type, whose fields are the class's.
      if (!best || each.scope.start > best.scope.start || (each.scope === best.scope && each.kind === "class"))
        best = each;
    }
    return best;
  }
}

const isContainer = ({ kind }: Declaration): boolean => kind === "namespace" || kind === "import";
const isNotNamespace = ({ kind }: Declaration): boolean => kind !== "namespace";
