export { exportedNamesOf } from "./block";
