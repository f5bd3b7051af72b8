// Mistakes: they are found when you build. Apply the fix to see the code.
import { derive, Display } from "derive.macro";

/** @display("{naem} has {unread} new messages") */
export type Inbox = { name: string; unread: number };
export const Inbox = derive(Display).for<Inbox>();

console.log(Inbox.display({ name: "Ada", unread: 3 }));
