/** Reads and flattens both sides of a comparison. */

import type { DesignOptions, DesignPair } from '../../api/options.js';
import { flatten } from '../../design/flatten.js';
import type { Module } from '../../design/module.js';
import { findOpenOutputs } from '../../design/open-outputs.js';
import { type Both, onBoth, opposite, SIDES, type Side } from '../../match/matching.js';
import { spelling } from '../../match/spelling.js';
import type { Netlist } from '../../netlist/netlist.js';
import type { Library } from '../../parse/liberty/library.js';
import { withOutputs } from '../../parse/read.js';
import { InputError, listNames } from '../../support/diagnostic.js';
import { BlackBoxPatterns } from './black-boxes.js';
import type { PowerStage } from './power.js';
import { readFiles, upfFiles } from './read-files.js';

export interface Sides {
  readonly netlists: Both<Netlist>;
  /** What reading them so takes for granted. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

export async function readSides(request: DesignPair, library?: Library, power?: PowerStage): Promise<Sides> {
  const { options } = request;
  if (power && options.cutLoops) throw new InputError('bad-option', 'loops cannot be cut in a check with power intent');
  const { tops, assumptions } = await readTops(request, library);
  const blackBoxes = new BlackBoxPatterns(options.blackBoxes);
  for (const side of SIDES) blackBoxes.matchIn(tops[side].design);
  const warnings = power || options.undriven !== undefined ? [] : floatOpenOutputs(tops);
  const flat = await flattenBoth(tops, options, power);
  const netlists = onBoth((side) => withOutputs(tops[side], flat[side]));
  blackBoxes.refuseUnmatched();
  for (const netlist of Object.values(netlists)) {
    if (netlist.parallelDrivers?.length) await (await import('./parallel-drivers.js')).proveDriversAgree(netlist);
  }

  const cuts = netlists.golden.boxes?.filter(({ isLoopCut }) => isLoopCut).map(({ name }) => name) ?? [];
  if (cuts.length > 0)
    assumptions.push(`combinational loops settle alike on both sides; they are cut at ${listNames(cuts)}`);
  if (options.trustCasePragmas)
    assumptions.push('the cases that full_case, parallel_case, unique and priority exclude never occur');
  return { netlists, assumptions, warnings };
}

/** RTL often leaves spare outputs alone, and its netlist may then do the same. Returns a warning, if there are any. */
function floatOpenOutputs({ golden, revised }: Both<Module>): string[] {
  const open = golden.design.isRtl ? findOpenOutputs(golden) : [];
  if (open.length === 0) return [];
  const names = new Set(open.map(({ name }) => name));
  for (const { net } of open) golden.openOutputs.add(net);
  for (const { net, name } of findOpenOutputs(revised)) if (names.has(name)) revised.openOutputs.add(net);
  const at = open[0].place?.().location;
  const where = at ? ` (${at.file}:${at.line})` : '';
  return [`outputs of golden have no driver, and so float: ${listNames([...names])}${where}; see --undriven`];
}

function upfOf(options: DesignOptions, side: Side): DesignOptions['upf'] {
  return options[`${side}Upf`] ?? options.upf;
}

/** A `top` that only one side has is enough, if the other side leaves no choice. */
async function readTops(
  request: DesignPair,
  library?: Library,
): Promise<{ tops: Both<Module>; assumptions: string[] }> {
  const { options } = request;
  const read = (side: Side, top?: string): Promise<Module> => {
    // Drivers that agree may cease to when one of them loses power.
    const joinsDrivers = upfOf(options, side) === undefined;
    return readFiles(
      request[side],
      side,
      { ...options, top },
      { library, joinsDrivers, trustCasePragmas: options.trustCasePragmas },
    );
  };
  const readNamed = (side: Side): Promise<Module | InputError> =>
    read(side, options[`${side}Top`] ?? options.top).catch((error) => {
      if (error instanceof InputError && error.code === 'unknown-top' && !options[`${side}Top`]) return error;
      throw error;
    });
  const found = { golden: await readNamed('golden'), revised: await readNamed('revised') };
  const lacking = SIDES.find((side) => found[side] instanceof InputError);
  if (!lacking) return { tops: found as Both<Module>, assumptions: [] };

  const other = opposite(lacking);
  if (found[other] instanceof InputError || options[`${other}Top`]) throw found[lacking];
  const sole = await read(lacking).catch((error) => {
    throw error instanceof InputError && error.code === 'ambiguous-top' ? found[lacking] : error;
  });
  const assumption = `${lacking} has no module '${options.top}', so its only top, '${sole.typeName}', stands for it`;
  return { tops: { ...found, [lacking]: sole } as Both<Module>, assumptions: [assumption] };
}

async function flattenBoth(tops: Both<Module>, options: DesignOptions, power?: PowerStage): Promise<Both<Netlist>> {
  if (options.cutLoops) {
    const { flattenAroundLoops } = await import('../../design/loops.js');
    const [golden, revised] = flattenAroundLoops([tops.golden, tops.revised], spelling, options.undriven);
    return { golden, revised };
  }
  return onBoth((side) => {
    const upf = upfOf(options, side);
    return power && upf !== undefined
      ? power.lower(side, tops[side], upfFiles(upf))
      : flatten(tops[side], options.undriven);
  });
}
