export { isFullyKnown } from "./components";
