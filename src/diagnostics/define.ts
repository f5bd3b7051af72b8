import type { Message } from "./problems";

export function define<Args extends unknown[]>(code: string, write: (...args: Args) => [text: string, fix: string]) {
  const message = (...args: Args): Message => {
    const [text, fix] = write(...args);
    return { code, text, fix };
  };
  return Object.assign(message, { code });
}
