/** Switches off everything that could decide a small pair before the SAT back end is asked. */
export const ONLY_SAT = {
  randomBlocks: 1,
  definedBlocks: 1,
  spreadSteps: 0,
  randomSearchShare: 0,
  sweepSteps: 0,
  quickSteps: 0,
  smallGraph: 0,
  finalEnumerationFactor: 0,
  rareSignals: 0,
  triggers: 0,
  windowCuts: 0,
  minMatchedShare: Number.POSITIVE_INFINITY,
  casesPerEffort: 0,
  effortBeforeUnlimitedCall: 1,
};

/** The patient sweep comes first, and its back end gets every pair that takes any search. */
export const PATIENT = {
  ...ONLY_SAT,
  minMatchedShare: 0,
  minPlainShare: 0,
  lopsidedRatio: 0,
  earlyMatchedShare: 0,
  patientSteps: 1,
  leastPatientSteps: 1,
  wideCubeInputs: 3,
  wideCubeBlocks: 1,
};
