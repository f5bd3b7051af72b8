import { FORMATTING_DERIVES } from "../../syntax/attributes/schema";
import { family, type DeriveTable } from "../shared/derive";
import { debug, display, otherFormat } from "./formatting";

export const FORMATTING: DeriveTable = {
  ...family(FORMATTING_DERIVES, { members: otherFormat }),
  Display: { members: display },
  Debug: { members: debug },
};
