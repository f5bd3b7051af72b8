import { DatabaseSync } from "node:sqlite";
import { Debug, derive } from "derive.macro";
import { Builder } from "./builder.ts";
import { Table } from "./sql-table/index.ts";

/** @table("users") */
interface User {
  /** @column(primary) */
  id: number;
  /** @column("full_name", unique) */
  name: string;
  role: "admin" | "member";
  active: boolean;
  lastSeen?: Date;
}
const User = derive(Builder, Table, Debug).for<User>();

const member = User.builder().role("member").active(true);
const users = [member.id(1).name("Ada").lastSeen(new Date(0)).build(), member.id(2).name("Alan").build()];

const database = new DatabaseSync(":memory:");
database.exec(User.createTable);
for (const user of users) database.prepare(User.insert).run(...User.toRow(user));

console.log(User.createTable);
for (const row of database.prepare("SELECT * FROM users").all()) console.log(User.debug(User.fromRow(row)));
