/** What the worker adds to a verdict: why a witness fails, or what a pass has left unchecked. None of it can change one. */

import type { ReportOptions } from '../../api/options.js';
import type { Matching } from '../../match/matching.js';
import { Gate } from '../../netlist/netlist.js';
import type { Finding } from '../../reach/failures.js';
import type { Annotations, JobContext, JobEvent } from '../protocol.js';

type Failed = JobEvent & { type: 'failed' };

const FILES = ['testbench', 'vcd', 'report'] as const;

/** Above this, even single passes over the gates can take over 5% of a run that fails at once. */
const MOST_GATES_UNASKED = 5000;

export interface Annotator {
  /** Give it each event of the check, after that has been sent. */
  note(event: JobEvent): void;
  /** Call it when the engines have ended, with what a search from reset has found, if there has been one. */
  finish(found?: Finding): Promise<void>;
}

export async function startAnnotator(
  matching: Matching,
  options: ReportOptions & { readonly all?: boolean; readonly fromReset?: boolean },
  context: Pick<JobContext, 'emit' | 'enter'>,
): Promise<Annotator> {
  const files = FILES.filter((file) => options[file] !== undefined);
  const isCheap = matching.golden.gates.length + matching.revised.gates.length <= MOST_GATES_UNASKED;
  const explains = options.explain === 'brief' ? isCheap || options.junit !== undefined : Boolean(options.explain);
  const isAsked = explains || files.length > 0;
  const warn = (what: string, error: unknown): void =>
    context.emit({ type: 'annotations', warning: `${what} failed: ${error instanceof Error ? error.message : error}` });
  const attempt = (what: string, work: () => Annotations): void => {
    try {
      context.emit({ type: 'annotations', ...work() });
    } catch (error) {
      warn(what, error);
    }
  };

  async function loadExplainer(): Promise<(failed: Failed) => void> {
    const { diagnose } = await import('../../diagnose/diagnose.js');
    const gatherer = files.length > 0 ? await import('../../report/evidence.js') : undefined;
    const brief = options.report === undefined && options.explain !== true;
    return ({ witness, mismatches }) =>
      attempt('explaining the witness', () => {
        const pattern = Uint8Array.from(witness, ({ value }) => value);
        const points = mismatches.map(({ point }) => point);
        const diagnosis = diagnose(matching, pattern, points, brief);
        for (const file of files)
          attempt(`the ${file}`, () => ({ evidence: gatherer?.gatherEvidence(diagnosis, file) }));
        return { explanation: diagnosis.explanation };
      });
  }

  const power =
    matching.power && (await import('./power-annotator.js')).startPowerAnnotator(matching, context, attempt);

  const hasAssertions = Boolean(matching.golden.assertions?.length);
  const assertions = hasAssertions ? await import('../../diagnose/assertions.js') : undefined;
  for (const warning of [...(matching.warnings ?? []), ...(assertions?.explainLatches(matching) ?? [])])
    context.emit({ type: 'annotations', warning });
  const explainAssertions = ({ witness, mismatches }: Failed): Annotations => {
    const pattern = Uint8Array.from(witness, ({ value }) => value);
    return { warning: assertions?.explainByAssertions(matching, pattern, mismatches[0].point) };
  };

  async function annotateReach({ mismatches }: Failed, known?: Finding): Promise<void> {
    context.enter('reach');
    try {
      const { searchBriefly, annotationsOf } = await import('./reachability.js');
      const found =
        known ??
        (await searchBriefly(
          matching,
          mismatches.map(({ point }) => point),
          options.explain === 'brief' && files.length === 0,
        ));
      if (found) context.emit({ type: 'annotations', ...(await annotationsOf(found, options)) });
    } catch (error) {
      warn('the search from reset', error);
    }
  }

  // A check that goes on past its first failure may never end, so that failure is explained as soon as it is found.
  const explainAtOnce = isAsked && options.all ? await loadExplainer() : undefined;
  let first: Failed | undefined;
  const proved = new Set<number>();
  /** Only after an EQ are the power states judged at no cost, and so before the verdict is announced. */
  const announceDecided = (isEq: boolean): void => {
    if (isEq) power?.judgeStates(proved, false);
    context.emit({ type: 'decided' });
    if (!isEq) power?.judgeStates(proved, first !== undefined && !options.fromReset);
  };
  return {
    note(event) {
      if (event.type === 'proved') for (const point of event.points) proved.add(point);
      if (event.type === 'failed') power?.noteFailure(event);
      if (event.type !== 'failed' || first) return;
      first = event;
      if (assertions) attempt('the search for a pragma', () => explainAssertions(event));
      explainAtOnce?.(first);
    },
    async finish(found) {
      const isEq = proved.size === matching.points.length;
      if (found) context.emit({ type: 'annotations', reachability: found.reachability });
      announceDecided(isEq);
      const { gates } = matching.golden;
      if (first && isAsked && !explainAtOnce) {
        context.enter('explain');
        (await loadExplainer())(first);
      } else if (isEq && (gates.includes(Gate.DontCare) || gates.includes(Gate.Unknown))) {
        context.enter('vacuity');
        const { findVacuous } = await import('../../diagnose/vacuity.js');
        attempt('the search for points that are always x', () => ({ vacuity: findVacuous(matching) }));
      }
      if (first && matching.state && (options.explain || files.length > 0)) await annotateReach(first, found);
    },
  };
}
