/** Writes and checks certificates in memory. */

import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { Certificate } from '../../src/certify/certificate.js';
import { Encoder } from '../../src/certify/encoder.js';
import { writeEnd, writeStart } from '../../src/certify/file-parts.js';
import { MissingEvidence } from '../../src/certify/ledger.js';
import type { Comparison } from '../../src/match/comparison.js';
import { prove } from '../../src/prove/prove.js';
import type { Tuning } from '../../src/prove/tuning.js';
import { cadical } from '../../src/sat/cadical.js';
import { Random } from '../../src/support/random.js';
import { type Graph, Kind } from '../../src/verify/graph.js';
import { verifyCertificate } from '../../src/verify/verify.js';
import { ONLY_SAT, PATIENT } from './tunings.js';

/** The bytes are a whole certificate even if a point fails, or an engine that `isFaulty` has no evidence, so that the checker is what refuses it. */
export async function certify(
  comparison: Comparison,
  tuning: Partial<Tuning> = {},
  { seed = 1, solver = cadical, isFaulty = false } = {},
) {
  const pieces: Uint8Array[] = [];
  const write = (bytes: Uint8Array) => void pieces.push(bytes);
  const phases = new Set<string>();
  let hasFailed = false;
  let lacksEvidence = false;
  const listener = {
    proved() {},
    failed() {
      hasFailed = true;
    },
    entered: (phase: string) => phases.add(phase),
  };
  writeStart(comparison, write);
  const out = new Encoder(write);
  const certificate = new Certificate(comparison, out);
  try {
    await prove(comparison, { seed, solver, all: false, listener, certificate }, tuning);
  } catch (error) {
    if (!isFaulty || !(error instanceof MissingEvidence)) throw error;
    lacksEvidence = true;
  }
  out.flush();
  writeEnd(write);
  return { bytes: Buffer.concat(pieces), phases, hasFailed, lacksEvidence };
}

export function verifyBytes(comparison: Comparison, bytes: Uint8Array) {
  let at = 0;
  return verifyCertificate(comparison, (count) => {
    at += count;
    return bytes.subarray(at - count, at);
  });
}

/** The comparison with only the points that hold. */
export function holdingPart({ comparison, failing }: { comparison: Comparison; failing: Set<number> }): Comparison {
  return { ...comparison, points: comparison.points.filter((_, point) => !failing.has(point)) };
}

const HEADER = Buffer.from('xec-certificate 1\n');

/** The bytes of all the frames. */
export function unpacked(certificate: Buffer) {
  const frames: Buffer[] = [];
  for (let at = HEADER.length; at < certificate.length; at += 4 + certificate.readUInt32LE(at)) {
    frames.push(inflateRawSync(certificate.subarray(at + 4, at + 4 + certificate.readUInt32LE(at))));
  }
  return Buffer.concat(frames);
}

/** A certificate with a frame for each of the contents. Level 0 does not compress. */
export function packed(contents: readonly Uint8Array[], level = 0) {
  const frames = contents.flatMap((content) => {
    const [size, data] = [Buffer.alloc(4), deflateRawSync(content, { level })];
    size.writeUInt32LE(data.length);
    return [size, data];
  });
  return Buffer.concat([HEADER, ...frames]);
}

/** Tunings that bring each engine to a small pair, and the phase that shows it. */
const NO_QUICK_SAT = { quickSteps: 0, smallGraph: 0 };
const STARVED_SWEEP = { ...NO_QUICK_SAT, randomBlocks: 1, definedBlocks: 1, randomSearchShare: 0, sweepSteps: 1 };
export const FORCED = {
  'the circuit solver': [{}, 'encode'],
  sweeping: [NO_QUICK_SAT, 'sweep'],
  enumeration: [STARVED_SWEEP, 'enumerate'],
  diagrams: [{ ...STARVED_SWEEP, ticksPerVector: 1e9 }, 'diagrams'],
  splits: [{ ...ONLY_SAT, sweepSteps: 1, casesPerEffort: 12, minSplitGain: 0, minControlFanouts: 2 }, 'split'],
  'the back end on a window': [
    { ...STARVED_SWEEP, ticksPerVector: 1e9, diagramShare: 0, minXorShare: 1, solvedWindowShare: 1 },
    'solve',
  ],
  'the patient sweep': [PATIENT, 'patient sweep'],
  'the back end': [ONLY_SAT, 'solve'],
} as const;

export const ONLY_ALGEBRA = {
  ...NO_QUICK_SAT,
  ticksPerVector: 1e9,
  sweepSteps: 20,
  shortestWord: 2,
  minXorShare: 0,
  minUnsharedShare: 0,
};

/** The functions of the checker's literals: over every pattern of eight inputs, and over random patterns of the rest. */
export class TruthTables {
  private readonly tables = [0n];
  private readonly random = new Random(1);

  constructor(private readonly graph: Graph) {}

  of(literal: number): bigint {
    const { graph, tables } = this;
    for (let node = tables.length; node <= literal >> 1; node++) {
      if (!graph.isGate(node)) tables.push(this.input(graph.left(node)));
      else if (graph.kind(node) === Kind.And) tables.push(this.of(graph.left(node)) & this.of(graph.right(node)));
      else tables.push(this.of(graph.left(node)) ^ this.of(graph.right(node)));
    }
    return BigInt.asUintN(256, literal & 1 ? ~tables[literal >> 1] : tables[literal >> 1]);
  }

  private input(key: number): bigint {
    const place = key < 0 ? -1 - key : key;
    if (place < 8) return EIGHT_INPUTS[place];
    return Array.from({ length: 8 }).reduce<bigint>((table) => (table << 32n) | BigInt(this.random.word() >>> 0), 0n);
  }
}

const EIGHT_INPUTS = Array.from({ length: 8 }, (_, place) =>
  BigInt(`0b${Array.from({ length: 256 }, (_, row) => ((255 - row) >> place) & 1).join('')}`),
);
