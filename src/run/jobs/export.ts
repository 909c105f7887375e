import { type DesignPair, EXPORT_FORMATS, type ExportOptions } from '../../api/options.js';
import { toAiger, toDimacs } from '../../encode/export.js';
import { buildMiter } from '../../encode/miter.js';
import { InputError, listNames } from '../../support/diagnostic.js';
import type { JobContext } from '../protocol.js';
import { loadComparison } from './load.js';

export async function exportJob(request: DesignPair<ExportOptions>, context: JobContext): Promise<Uint8Array> {
  const { format } = request.options;
  if (!EXPORT_FORMATS.includes(format)) {
    throw new InputError('bad-option', `the format must be one of ${EXPORT_FORMATS.join(', ')}, not ${format}`);
  }
  const comparison = await loadComparison(request, context);
  if (comparison.unmapped?.variables.length) {
    const names = listNames(comparison.state?.unpaired.map(({ name }) => name) ?? []);
    throw new InputError(
      'unpaired-state',
      `a satisfiable miter would prove nothing, since state is unmapped: ${names}`,
    );
  }
  const miter = buildMiter(comparison);
  return format === 'dimacs' ? toDimacs(miter) : toAiger(miter, { ascii: format === 'aiger-ascii' });
}
