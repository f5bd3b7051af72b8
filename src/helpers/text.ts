export function quote(text: string): string {
  // For short text, looking at each character is quicker than entering JSON.stringify.
  if (text.length > 32) return JSON.stringify(text);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 32 || code === 34 || code === 92 || code > 0xd7ff) return JSON.stringify(text);
  }
  return `"${text}"`;
}

export function pad(text: string, width: number, fill = " ", align = "<"): string {
  let missing = width;
  for (let index = 0; index < text.length && missing > 0; missing--) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  if (missing <= 0) return text;
  const before = align === ">" ? missing : align === "^" ? missing >> 1 : 0;
  return fill.repeat(before) + text + fill.repeat(missing - before);
}

export function truncate(text: string, length: number): string {
  let end = 0;
  for (let taken = 0; taken < length && end < text.length; taken++) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

export function indent(text: string): string {
  return text.replace(/\n/g, "\n    ");
}

/** A width or precision that is known only at run time. */
export function count(value: unknown): number {
  const number = typeof value === "bigint" ? Number(value) : (value as number);
  if (Number.isInteger(number) && number >= 0 && number <= 65535) return number;
  throw new RangeError(`A width or precision must be an integer from 0 to 65535, not ${String(value)}`);
}
