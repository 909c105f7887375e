/** From what the user named to the question for the engines. Checks, replays and exports all come this way. */

import { checkDesignOptions, type DesignOptions, type DesignPair } from '../../api/options.js';
import { readMap } from '../../match/map-file.js';
import { match } from '../../match/match.js';
import type { Matching } from '../../match/matching.js';
import { InputError } from '../../support/diagnostic.js';
import { loadSource } from '../../support/source.js';
import type { JobContext } from '../protocol.js';
import { loadLibrary, named } from './read-files.js';
import { readSides } from './read-sides.js';
import { refute, relate } from './refute.js';

export async function loadComparison(request: DesignPair, context: Pick<JobContext, 'enter'>): Promise<Matching> {
  const { options } = request;
  checkDesignOptions(options);
  context.enter('read');
  const map = options.map === undefined ? [] : readMap(loadSource(named(options.map, 'map')));
  const library = await loadLibrary(options);
  if (request.isMiter && hasIntent(options)) throw new InputError('bad-option', 'a miter cannot have power intent');
  checkPowerOptions(options);
  const power = hasIntent(options) ? new (await import('./power.js')).PowerStage(options, refute, library) : undefined;
  const { netlists, assumptions, warnings } = request.isMiter
    ? await (await import('./read-miter.js')).readMiter(request, library)
    : await readSides(request, library, power);

  context.enter('match');
  const matched = await match(netlists, { ...options, map }, refute, relate);
  if (matched.points.length === 0) {
    throw new InputError('no-outputs', 'every output is ignored, so there is nothing to compare');
  }
  const matching = { ...matched, assumptions: [...matched.assumptions, ...assumptions], warnings };
  return power ? power.finish(matching) : matching;
}

function checkPowerOptions(options: DesignOptions): void {
  const { powerState, waivers = [], upf, goldenUpf } = options;
  if (powerState !== undefined && typeof powerState !== 'string') {
    throw new InputError('bad-option', 'powerState must be a string');
  }
  if ((powerState !== undefined || waivers.length > 0) && (goldenUpf ?? upf) === undefined) {
    throw new InputError('bad-option', "a power state or a waiver needs golden's power intent");
  }
}

function hasIntent({ upf, goldenUpf, revisedUpf }: DesignOptions): boolean {
  return (upf ?? goldenUpf ?? revisedUpf) !== undefined;
}
