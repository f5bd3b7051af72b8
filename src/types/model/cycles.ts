export { holdsUnseen, mayCycle } from "./components";
