import { ATTRIBUTE_MESSAGES } from "./messages/attributes";
import { CALL_SITE_MESSAGES } from "./messages/call-sites";
import { DEFINED_MESSAGES } from "./messages/defined";
import { DERIVE_MESSAGES } from "./messages/derives";
import { FORMAT_MESSAGES } from "./messages/formats";
import { JSON_MESSAGES } from "./messages/json";
import { OTHER_FILE_MESSAGES } from "./messages/other-files";
import { TYPE_MESSAGES } from "./messages/types";
import { VALIDATION_MESSAGES } from "./messages/validation";
import { TYPE_CHECK_MESSAGES, WARNING_MESSAGES } from "./messages/warnings";

/** Every diagnostic. A code keeps its meaning for good; docs/diagnostics.md has an entry for each. */
export const messages = {
  ...CALL_SITE_MESSAGES,
  ...TYPE_MESSAGES,
  ...OTHER_FILE_MESSAGES,
  ...ATTRIBUTE_MESSAGES,
  ...FORMAT_MESSAGES,
  ...DERIVE_MESSAGES,
  ...JSON_MESSAGES,
  ...VALIDATION_MESSAGES,
  ...DEFINED_MESSAGES,
  ...WARNING_MESSAGES,
  ...TYPE_CHECK_MESSAGES,
};
