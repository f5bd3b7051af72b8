import type { Code } from "../../code";
import { DeriveContext } from "../code/context";
import type { Expansion } from "../code/expansion";
import { Writer } from "../code/writer";
import { deriveMembers } from "../../derives";
import { errorWiring } from "../../derives/errors/classes";
import { errorClassOf } from "../../derives/errors/raising";
import { raise } from "../../diagnostics";
import { formatCallCode } from "../../format";
import { derivesError, type DeriveInput } from "../../types";
import type { Uses } from "../../syntax/sites/read";
import type { FormatSite, Site } from "../../syntax/sites/site";
import { addMembers, classBodyCode } from "./class-body";
import { overwrite, rewriteHead, superCalls } from "./class-head";
import { companionCode } from "./companion";
import type { Linker } from "./link";

/** A change to the file that has been checked and written out. */
export interface Edit {
  site: Site;
  apply: (linker: Linker) => void;
}

/** All that is known of a file before it is edited. The edits may be applied only if there are no problems. */
export interface Plan extends Uses {
  expansion: Expansion;
  inputs: DeriveInput[];
  edits: Edit[];
}

function replacing({ output }: Expansion, site: Site, code: Code): Edit {
  output.hoisting.keep(code);
  return { site, apply: (linker) => overwrite(site.path.node, linker.expression(code)) };
}

/** Runs once all the calls are planned, since only then is it known which shared functions are kept. */
export function finishOutput({ output, problems }: Expansion): void {
  for (const { problem, placement } of output.hoisting.finish()) problems.within(placement.call, () => raise(problem));
}

export function planFormat(expansion: Expansion, site: FormatSite): Edit {
  return replacing(expansion, site, formatCallCode(new Writer({ expansion, site }), site));
}

export function planDerive(expansion: Expansion, input: DeriveInput): Edit {
  const { site, shape } = input;
  const writer = new Writer({ expansion, site });
  const invocations = expansion.model.inputs.invocationsOf(input);
  const members = deriveMembers(new DeriveContext(expansion, site), invocations);
  const error = derivesError(input) ? input : undefined;
  if (site.kind === "companion") {
    return replacing(
      expansion,
      site,
      companionCode(writer, site, shape, members, error && errorClassOf(writer, error)),
    );
  }
  const wiring = errorWiring(writer, input, site);
  if (!site.decorator && !site.parent && !error) superCalls(site, expansion.module.keys);
  const body = classBodyCode(writer, input, site.node, members);
  expansion.output.hoisting.keep(body, wiring?.parent, wiring?.finish, wiring?.locks?.finish, wiring?.members);
  const apply = (linker: Linker): void => {
    rewriteHead(linker, site, expansion.module.keys, wiring);
    addMembers(linker, site.node, body);
  };
  return { site, apply };
}
