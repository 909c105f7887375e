/** The entry of the process that checks one case. It is sent a `CaseRequest`, and answers with a `CaseReply`. */
import { check } from '../pipeline/calls.js';
import { packError } from '../pipeline/errors.js';
import type { CaseReply, CaseRequest } from './run-case.js';

const stop = new AbortController();
// A disconnection means that the batch has died, and nobody is left to hear the answer.
for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => stop.abort());

process.once('message', async ({ golden, revised, options }: CaseRequest) => {
  const reply: CaseReply = await check(golden, revised, { ...options, signal: stop.signal }).then(
    (result) => ({ result }),
    (error) => ({ error: packError(error) }),
  );
  process.send?.(reply, () => process.exit());
});
