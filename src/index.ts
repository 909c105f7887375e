/** The library. Everything exported here is released: docs/library.md describes it. */
export type { StateReport } from './match/matching.js';
export { type Diagnostic, formatDiagnostic, InputError } from './netlist/diagnostic.js';
export { check, checkPower, exportMiter, replay } from './pipeline/calls.js';
export { RunError } from './pipeline/errors.js';
export type {
  CheckOptions,
  Design,
  ExportFormat,
  ExportOptions,
  PowerOptions,
  ReplayOptions,
} from './pipeline/options.js';
export type { CheckResult, PointResult, PowerResult, Progress, ReplayResult } from './pipeline/result.js';
export type { Explanation } from './witness/explain/explanation.js';
export { formatResultFile, type InputValue, type Verdict } from './witness/result-file.js';
