import { chooseSolver } from '../../src/sat/choose.js';
import { testSolverContract } from '../sat/contract.js';

testSolverContract(await chooseSolver('cadical'));
