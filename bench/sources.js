// The files that the build benchmarks expand.
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");

const IMPORT =
  'import { derive, Clone, Constructor, Debug, Display, Eq, Error, IsVariant, Match, Unwrap } from "derive.macro";\n';

// The tags differ, since identical functions would be written only once.
const union = (derives, n = "") => `export type Shape${n} =
  /** @display("circle of radius {radius:.2}") */
  | { kind: "circle${n}"; radius: number }
  /** @display("{width} by {height:.1}, in #{colour:06x}") */
  | { kind: "rect${n}"; width: number; height: number; colour: number }
  | { kind: "empty${n}" };
export const Shape${n} = derive(${derives}).for<Shape${n}>();`;

/** Each takes the number of what it repeats. */
const LARGE = {
  types: (count) => IMPORT + times(count, (n) => union("Display, Debug, IsVariant", n)),
  variants: (count) => `${IMPORT}export type Wide =
    ${times(count, (n) => `/** @display("v${n} {a}") */ | { kind: "v${n}"; a: number }`)};
    export const Wide = derive(Display, Debug, Constructor, IsVariant, Unwrap, Match).for<Wide>();`,
  fields: (count) => `${IMPORT}interface Long { ${times(count, (n) => `f${n}: number;`)} }
    export const Long = derive(Debug, Constructor, Eq, Clone).for<Long>();`,
};

const service = (n) => `
export interface Query${n} {
  customer: string;
  since?: Date;
  limit: number;
}

/** Loads the orders that match, newest first. */
export async function loadOrders${n}(client: Client, { customer, since, limit }: Query${n}): Promise<Order[]> {
  const response = await client.get(\`/customers/\${customer}/orders\`, { limit, page: ${n} });
  if (!response.ok) {
    log.warn("cannot load orders", { customer, status: response.status });
    return [];
  }
  const orders: Order[] = await response.json();
  // The server ignores the date when it pages.
  return orders.filter((order) => !since || order.placed > since).sort((a, b) => b.id - a.id);
}

export class Basket${n} {
  private readonly lines = new Map<string, number>();

  add(product: string, count = 1): void {
    this.lines.set(product, (this.lines.get(product) ?? 0) + count);
  }

  total(prices: Record<string, number>): number {
    let sum = 0;
    for (const [product, count] of this.lines) sum += prices[product] * count;
    return sum;
  }
}`;

/** About 350 lines of everyday TypeScript, with one union and one call. */
const ordinary = (derives) => `${IMPORT}import { log, type Client, type Order } from "./shop";

${union(derives)}
${times(11, service)}
`;

module.exports = { LARGE, ordinary };
