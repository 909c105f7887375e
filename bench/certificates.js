// Times a plain check, the same check as it writes a certificate, and the checker on that certificate.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { namedCases } from './support/cases.js';
import { runCommand, seconds } from './support/command-line.js';
import { describe, measure, ratio, temporaryFolder, XEC } from './support/measure.js';
import { runXec, staged } from './support/peers.js';
import { longest, startTable } from './support/table.js';

const USAGE = `usage: node bench/certificates.js SUITE... [options]
  SUITE            as for bench/suite.js. Only the cases that the plain check proves EQ are listed
  --only A,B       these cases
  --limit SECONDS  for the plain check, by default 60; the other two get five times as long
  --cpu            measure and limit CPU time, for a machine that other work shares
Each time is a whole process on one core, and a ratio is that time over the plain check's.`;

const OPTIONS = { only: { type: 'string' }, limit: { type: 'string', default: '60' }, cpu: { type: 'boolean' } };
const PATIENCE = 5;

function runVerify({ files, flags }, certificate, how) {
  const designs = files.length === 1 ? ['--miter', ...files] : files;
  const verdictOf = ({ status }) => ['EQ', 'rejected', 'error'][status];
  return measure([...XEC, 'verify', ...designs, certificate, ...flags, '--quiet'], how, verdictOf);
}

await runCommand({ usage: USAGE, options: OPTIONS, mostPositionals: Infinity }, async (flags, first, ...others) => {
  const cases = namedCases([first, ...others], flags.only);
  const how = { cwd: temporaryFolder(), limit: seconds(flags.limit), cpu: flags.cpu };
  const patiently = { ...how, limit: PATIENCE * how.limit };
  const certificate = join(how.cwd, 'certificate');
  const printRow = startTable(
    ['Case', 'Plain', 'Writing', 'Ratio', 'Verifying', 'Ratio', 'MiB', 'MB'],
    longest(cases.map(({ name }) => name)),
    10,
  );
  for (const found of cases.filter(({ expected }) => expected !== 'NEQ')) {
    const subject = staged(found, how.cwd);
    const plain = runXec(subject, how);
    if (plain.verdict !== 'EQ') continue;
    const writing = runXec({ ...subject, flags: [...subject.flags, '--certificate', certificate] }, patiently);
    const verifying = writing.verdict === 'EQ' ? runVerify(subject, certificate, patiently) : undefined;
    const size = verifying ? (statSync(certificate).size / 1e6).toFixed(2) : '';
    const checked = verifying
      ? [describe(verifying), ratio(verifying, plain), verifying.mebibytes.toFixed(0)]
      : ['', '', ''];
    printRow([found.name, describe(plain), describe(writing), ratio(writing, plain), ...checked, size]);
    if (verifying?.verdict !== 'EQ') process.exitCode = 1;
  }
});
