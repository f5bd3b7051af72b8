import path from "node:path";

export type Language = "js" | "jsx" | "ts" | "tsx";

export const COMPONENT = /\.(vue|svelte)$/;
export const DECLARATION = /\.d\.[cm]?ts$/;

/** This package's `dist`, with a separator at the end. */
export const OWN_FOLDER = path.join(__dirname, "../..", path.sep);

export const isLanguage = (name: string): name is Language => /^[jt]sx?$/.test(name);

/** The language that a name's extension stands for, if it is a script's. */
export const languageOf = (name: string): Language | undefined => /\.[cm]?([jt]sx?)$/.exec(name)?.[1] as Language;
