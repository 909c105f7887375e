// The stages that are measured on their own. They are bundled together, so that each class exists once.
export { diagnose } from '../../src/diagnose/diagnose.js';
export { buildMiter } from '../../src/encode/miter.js';
export { matchPorts } from '../../src/match/ports.js';
export { NetlistBuilder } from '../../src/netlist/builder.js';
export { markFanIn } from '../../src/netlist/cones.js';
export { Gate } from '../../src/netlist/netlist.js';
export { Library } from '../../src/parse/liberty/library.js';
export { readDesign, readNetlist } from '../../src/parse/read.js';
export { prove } from '../../src/prove/prove.js';
export { loadComparison } from '../../src/run/jobs/load.js';
export { chooseSolver } from '../../src/sat/choose.js';
export { uniformBlock } from '../../src/sim/patterns.js';
export { LANES_PER_BLOCK, Simulator } from '../../src/sim/simulator.js';
export { Random } from '../../src/support/random.js';
export { findMismatches, simulateSide } from '../../src/witness/replay.js';
