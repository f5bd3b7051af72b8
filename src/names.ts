export const CASINGS = [
  "lowercase",
  "UPPERCASE",
  "PascalCase",
  "camelCase",
  "snake_case",
  "SCREAMING_SNAKE_CASE",
  "kebab-case",
  "SCREAMING-KEBAB-CASE",
  "Title Case",
  "Train-Case",
] as const;

export type Casing = (typeof CASINGS)[number];

const PUNCTUATION = /[ -/:-@[-`{-~]/;
const WORD_BOUNDARY = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function uncapitalize(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** Must agree, for any text, with the type `PascalName`. */
export function pascalName(name: string): string {
  return name
    .split(PUNCTUATION)
    .map((piece) => capitalize(piece === piece.toUpperCase() ? piece.toLowerCase() : piece))
    .join("");
}

export function recase(name: string, casing: Casing): string {
  const words = name
    .split(PUNCTUATION)
    .flatMap((piece) => piece.split(WORD_BOUNDARY))
    .filter(Boolean)
    .map((word) => word.toLowerCase());
  if (words.length === 0) return name;
  switch (casing) {
    case "lowercase":
      return words.join("");
    case "UPPERCASE":
      return words.join("").toUpperCase();
    case "PascalCase":
      return words.map(capitalize).join("");
    case "camelCase":
      return words.map((word, index) => (index ? capitalize(word) : word)).join("");
    case "snake_case":
      return words.join("_");
    case "SCREAMING_SNAKE_CASE":
      return words.join("_").toUpperCase();
    case "kebab-case":
      return words.join("-");
    case "SCREAMING-KEBAB-CASE":
      return words.join("-").toUpperCase();
    case "Title Case":
      return words.map(capitalize).join(" ");
    case "Train-Case":
      return words.map(capitalize).join("-");
  }
}

/** `lowerHex` and `LowerHex` both give `lower_hex`. */
export function snakeCase(name: string): string {
  return uncapitalize(name).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
