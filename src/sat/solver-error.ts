/** A SAT back end is missing, ran out of memory or misbehaved. The message is for the user. */
export class SolverError extends Error {
  override readonly name = 'SolverError';
}
