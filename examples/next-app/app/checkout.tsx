"use client";

import { format } from "derive.macro";
import { useState } from "react";
import { Order } from "./order";

export function Checkout({ initial }: { initial: Order }) {
  const [order, setOrder] = useState(initial);
  const pay = () =>
    setOrder(
      Order.match(order, { open: ({ items }): Order => ({ state: "paid", total: items * 1.5 }), _: () => order }),
    );
  return <button onClick={pay}>{format("[{}]", Order.display(order))}</button>;
}
