import { expand, type Expansion } from "./expansion";
import { vocabulary, type Vocabulary } from "./vocabulary";

export type Reply = { vocabulary: Vocabulary } | { source: string; expansion: Expansion };

const reply = (message: Reply): void => postMessage(message);

reply({ vocabulary: vocabulary() });
addEventListener("message", async ({ data: source }: MessageEvent<string>) =>
  reply({ source, expansion: await expand(source) }),
);
