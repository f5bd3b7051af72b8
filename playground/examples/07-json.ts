// JSON: write a value as JSON, and check what comes back.
import { derive, Deserialize, Serialize } from "derive.macro";

/** @serde(rename_all = "snake_case") */
export interface Order {
  orderId: bigint;
  placedAt: Date;
  lines: { sku: string; count: number }[];
}
export const Order = derive(Serialize, Deserialize).for<Order>();

const order = Order.deserialize({
  order_id: "7",
  placed_at: "2026-01-31T09:00:00Z",
  lines: [{ sku: "tea", count: 2 }],
});
console.log(order.placedAt.getUTCFullYear());
console.log(JSON.stringify(Order.serialize(order)));

const result = Order.tryDeserialize({
  order_id: "7",
  placed_at: "soon",
  lines: [],
});
if (!result.ok) console.log(result.error.message);
