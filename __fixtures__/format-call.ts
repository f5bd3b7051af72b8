import { format } from "derive.macro";

export function row(name: string, price: number, id: number): string {
  return format("{:04} {:.<12} {:>8.2}", id, name, price * 1.2);
}
