import fs from "node:fs";
import path from "node:path";

const text = fs.readFileSync(path.join(__dirname, "../../../package.json"), "utf8");
export const MANIFEST = JSON.parse(text) as { name: string; version: string };
