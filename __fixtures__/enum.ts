import { derive, Display, FromStr, TryFrom } from "derive.macro";

/** @display(rename_all = "kebab-case") */
export enum Status {
  Ok = 200,
  NotFound = 404,
}

export const Statuses = derive(Display, FromStr, TryFrom).for(Status);
