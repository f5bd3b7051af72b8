import type { Tagging } from "../plan/wire";
import { adjacent } from "./adjacent";
import { external } from "./external";
import { internal } from "./internal";
import { own } from "./own";
import type { Style } from "./style";
import { untagged } from "./untagged";

export const STYLES: Record<Tagging, Style> = { own, internal, adjacent, external, untagged };
