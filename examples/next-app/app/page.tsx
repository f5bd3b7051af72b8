import { Checkout } from "./checkout";
import { Order } from "./order";

export default function Page() {
  const order: Order = { state: "open", items: 3 };
  return (
    <main>
      <h1>{Order.display(order)}</h1>
      <Checkout initial={order} />
    </main>
  );
}
