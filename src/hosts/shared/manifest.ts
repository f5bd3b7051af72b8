import fs from "node:fs";
import path from "node:path";

/** This package's own package.json. */
export const MANIFEST_FILE = path.join(__dirname, "../../../package.json");
export const MANIFEST = JSON.parse(fs.readFileSync(MANIFEST_FILE, "utf8")) as { name: string; version: string };
