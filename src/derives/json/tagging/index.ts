import { describeTagged as describe } from "../schema/tagging";

const style = { describe };
export const STYLES = { own: style, internal: style, adjacent: style, external: style, untagged: style };
