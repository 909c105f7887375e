/** The library's functions. Each hands a job to a worker thread, so none blocks its caller. */
import type { SourceInput } from '../parse/source.js';
import { Ledger } from './ledger.js';
import { type CheckOptions, type Design, type ExportOptions, type ReplayOptions, settleOptions } from './options.js';
import type { JobEvent } from './protocol.js';
import type { CheckResult, ReplayResult, UndecidedReason } from './result.js';
import { runJob } from './supervise.js';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Node would fire a longer timer at once. This one is capped at about 24 days instead, or not set for `Infinity`. */
export function afterSeconds(seconds: number, action: () => void): NodeJS.Timeout | undefined {
  return Number.isFinite(seconds) ? setTimeout(action, Math.min(seconds * 1000, LONGEST_TIMER_MS)) : undefined;
}

/**
 * Proves that `revised` gives golden's value wherever `golden` is 0 or 1, or finds a pattern on which it does not.
 * A time-out or an abort resolves as `UNDECIDED`, with what was proved by then.
 * Rejects with an `InputError` or a `RunError`.
 */
export async function check(golden: Design, revised: Design, options: CheckOptions = {}): Promise<CheckResult> {
  const { onProgress, signal, ...plain } = options;
  const settled = settleOptions(plain);
  const ledger = new Ledger();
  const onEvent = (event: JobEvent): void => {
    ledger.record(event);
    onProgress?.(ledger.progress());
  };

  const stop = new AbortController();
  const stopBecause = (reason: UndecidedReason) => () => stop.abort(reason);
  const abort = stopBecause('aborted');
  const timer = afterSeconds(settled.timeout, stopBecause('timeout'));
  if (signal?.aborted) abort();
  signal?.addEventListener('abort', abort);
  try {
    await runJob('check', { golden, revised, options: settled }, { signal: stop.signal, onEvent });
  } catch (error) {
    if (!stop.signal.aborted || error !== stop.signal.reason) throw error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
  return ledger.conclude(stop.signal.reason ?? 'incomplete', settled);
}

/** Simulates the witness in a result file on both designs, and says which points it makes fail. */
export function replay(
  golden: Design,
  revised: Design,
  witness: SourceInput,
  { signal, ...options }: ReplayOptions = {},
): Promise<ReplayResult> {
  return runJob('replay', { golden, revised, witness, options }, { signal });
}

/** The miter as a file for other tools. It is satisfiable exactly when the verdict is `NEQ`. */
export function exportMiter(
  golden: Design,
  revised: Design,
  { signal, ...options }: ExportOptions,
): Promise<Uint8Array> {
  return runJob('export', { golden, revised, options }, { signal });
}
