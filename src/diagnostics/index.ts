// What the phases report problems with.
export { messages } from "./catalogue";
export { enforce, LIMITS } from "./limits";
export { valueForFunction } from "./messages/attributes";
export { typeAsValue } from "./messages/call-sites";
export { OTHER_FILE_MESSAGES } from "./messages/other-files";
export { malformedAllow, WARNING_MESSAGES } from "./messages/warnings";
export { abandon, fail, isReported, Problem, Problems, raise, unforeseen, unlessProblem } from "./problems";
export type { Message, Related } from "./problems";
export { renderProblem } from "./render";
export { closest, didYouMean, listed } from "./suggest";
