import { js, raw, type Code } from "../../../code";
import { builtInNamed } from "../../../built-ins";
import { memberKey } from "../../../types/model/combine";
import type { Field, Variant } from "../../../types/shapes/shape";
import type { ClassInfo } from "../../../types/model/type";
import { excerptOf } from "../../../source";
import type { ErrorWire } from "../plan/wire";
import type { FieldValue } from "./building";

type Parameter = ClassInfo["parameters"][number];

const TEXT_PARAMETER = /^\w+\??\s*(:\s*string(\s*\|\s*undefined)?)?\s*(=\s*["'`].*)?$/;

/** What to pass for a parameter that no field stores: the message or the cause, or nothing if it is optional. */
function argumentFor({ span, hasDefault }: Parameter, message: Code): Code | undefined {
  const written = excerptOf(span);
  if (/^cause\b/.test(written)) return js`state.cause`;
  if (TEXT_PARAMETER.test(written)) return message;
  if (hasDefault || /^\w+\?/.test(written)) return js`undefined`;
  return /^\w+\s*:\s*ErrorOptions$/.test(written) ? js`{}` : undefined;
}

/** The variant, with a made-up field for each parameter of an error's constructor that is stored in none. */
export function withErrorParameters(variant: Variant, error: ErrorWire, values: Map<Field, FieldValue>): Variant {
  const { class: info, attributes, span } = variant;
  const fields = [...variant.fields];
  const filled = (parameter: Parameter, code: Code | undefined): Parameter => {
    if (code === undefined) return parameter;
    const field = { name: `parameter ${fields.length}`, access: "property", attributes, optional: false } as Field;
    fields.push(field);
    values.set(field, { code, mayLack: false });
    return { ...parameter, field: memberKey(field) };
  };
  const message = error.texts.includes("message") ? js`state.message` : js`""`;
  const inherited = builtInNamed(error.class)?.hasErrorList ? ["[]", message] : [message];
  const parameters = error.ofClass!.hasConstructor
    ? info!.parameters.map((each) => (each.field === undefined ? filled(each, argumentFor(each, message)) : each))
    : inherited.map((code) => filled({ hasDefault: false, span }, raw(code)));
  return { ...variant, fields, class: { ...info!, parameters } };
}

/** The error that `made` builds, with the `state` that has been read. */
export function errorCode(made: Code, { fields }: Variant, { ofClass, texts }: ErrorWire): Code {
  if (!ofClass) return js`Object.assign(state, ${made})`;
  const error = ofClass.isDerived && texts.length > 0 ? js`$withGivenMessage(${made}, state.message)` : made;
  const hasCause = fields.some(({ name }) => name === "cause");
  if (ofClass.isDerived) return hasCause ? error : js`$withErrorState(${error}, { cause: state.cause })`;
  return js`$withErrorState(${error}, ${hasCause ? js`{ ...state, cause: undefined }` : js`state`})`;
}
