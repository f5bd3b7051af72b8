import { Add, Clone, Default, derive, Eq, From, Sum } from "derive.macro";

export class Amount extends derive(Add, Sum, Clone, Eq, Default).base() {
  constructor(
    /** @add(skip) */ readonly currency: string,
    readonly cents: number,
  ) {
    super();
  }
}

export class Size extends derive(From<number>).base() {
  constructor(readonly size: number) {
    super();
  }
}

export class Ticker {
  count = 0;
  tick = () => ++this.count;
}

export class Handle {
  #id = 1;
  id() {
    return this.#id;
  }
}

export type Sticker = { id: string; x: number; tags: string[] };
