import { recase, type Casing } from "../../../names";

/** Serde takes a field's name to be in snake case already, so these casings keep each of its underscores. */
const OF_SNAKE_CASE: Partial<Record<Casing, (snake: string) => string>> = {
  snake_case: (snake) => snake,
  SCREAMING_SNAKE_CASE: (snake) => snake.toUpperCase(),
  "kebab-case": (snake) => snake.replaceAll("_", "-"),
  "SCREAMING-KEBAB-CASE": (snake) => snake.toUpperCase().replaceAll("_", "-"),
};

/** The key of a field under `rename_all`. A sign that starts the name, as in `$ref` or `@type`, stays. */
export function fieldKey(name: string, casing: Casing): string {
  if (casing === "lowercase") return name.toLowerCase();
  if (casing === "UPPERCASE") return name.toUpperCase();
  const [, sign = "", rest = ""] = /^([$@]*)(.*)$/s.exec(name)!;
  const snake = rest.replace(/[^_]+/g, (piece) => recase(piece, "snake_case"));
  return sign + (OF_SNAKE_CASE[casing]?.(snake) ?? recase(rest, casing));
}
