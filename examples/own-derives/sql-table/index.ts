import { defineDerive, js, type Code, type Derived, type Field, type Type } from "derive.macro/define";

export type SqlValue = string | number | bigint | null | Uint8Array;

export interface TableMembers extends Derived {
  createTable: string;
  /** An INSERT statement, whose parameters `toRow` gives. */
  insert: string;
  toRow(value: this["Type"]): SqlValue[];
  fromRow(row: Record<string, unknown>): this["Type"];
}

const attributes = {
  table: { name: "string" },
  column: { name: "string", primary: "flag", unique: "flag" },
} as const;

interface Storage {
  sqlType: string;
  write?: (value: Code) => Code;
  read?: (cell: Code) => Code;
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
const isAbsent = (type: Type): boolean => type.kind === "literal" && type.value == null;
const membersOf = (type: Type): readonly Type[] => (type.kind === "union" ? type.members.flatMap(membersOf) : [type]);

function storageOf(type: Type): Storage | undefined {
  const kind = type.kind === "literal" ? typeof type.value : type.kind === "builtIn" ? type.className : type.kind;
  const storages: Record<string, Storage | undefined> = {
    string: { sqlType: "TEXT" },
    number: { sqlType: "NUMERIC" },
    Uint8Array: { sqlType: "BLOB" },
    boolean: { sqlType: "BOOLEAN", write: (value) => js`Number(${value})`, read: (cell) => js`${cell} === 1` },
    Date: { sqlType: "DATETIME", write: (value) => js`${value}.toISOString()`, read: (cell) => js`new Date(${cell})` },
  };
  return storages[kind];
}

/** Undefined unless all of the field's values go into one kind of column. */
function columnOf(field: Field<typeof attributes>) {
  const members = membersOf(field.type);
  const [storage, ...others] = members.filter((member) => !isAbsent(member)).map(storageOf);
  if (!storage || others.some((other) => other?.sqlType !== storage.sqlType)) return undefined;

  const { name = field.name, primary, unique } = field.attributes.column ?? {};
  const isNullable = field.optional || members.some(isAbsent);
  const absent = members.some((member) => member.kind === "literal" && member.value === null) ? null : undefined;
  const [value, cell] = [js`value[${field.name}]`, js`row[${name}]`];
  const [written, read] = [storage.write?.(value) ?? value, storage.read?.(cell) ?? cell];
  const rules = [!isNullable && "NOT NULL", primary && "PRIMARY KEY", unique && "UNIQUE"].filter(Boolean);
  return {
    name: quoted(name),
    definition: [quoted(name), storage.sqlType, ...rules].join(" "),
    write: isNullable ? js`${value} == null ? null : ${written}` : written,
    read: js`${field.name}: ${isNullable ? js`${cell} === null ? ${absent} : ${read}` : read}`,
  };
}

export const Table = defineDerive({
  name: "Table",
  attributes,
  expand(input) {
    if (input.type.kind !== "object") input.fail(input.type, "A table needs an object type.");
    const table = quoted(input.attributes.table?.name ?? input.name);
    const columns = input.fields.map(
      (field) =>
        columnOf(field) ??
        input.fail(
          field,
          `No column holds \`${field.type.text}\`.`,
          "Use a string, number, boolean, Date or Uint8Array.",
        ),
    );
    const names = columns.map(({ name }) => name).join(", ");
    return {
      createTable: js`${`CREATE TABLE ${table} (${columns.map(({ definition }) => definition).join(", ")})`}`,
      insert: js`${`INSERT INTO ${table} (${names}) VALUES (${columns.map(() => "?").join(", ")})`}`,
      toRow: js`(value) => ${columns.map(({ write }) => write)}`,
      fromRow: js`(row) => ${input.create(input.type, js`{ ${js.join(columns.map(({ read }) => read))} }`)}`,
    };
  },
}).gives<TableMembers>();
