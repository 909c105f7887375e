/**
 * The base case of the induction: the reset, or the initial values, bring the relations about. Some need a further
 * cycle or two, as when the flops before and behind a table have no reset but must both have loaded.
 */

import { ConeCopier } from '../../netlist/cone-copier.js';
import { ALL_X, binary, type Lanes, uniform } from '../../netlist/lanes.js';
import { Gate } from '../../netlist/netlist.js';
import { Simulation } from '../../netlist/simulation.js';
import { Random } from '../../support/random.js';
import { type Comparison, NO_NET } from '../comparison.js';
import { type MatchedPoint, onBoth, opposite, SIDES, type Side } from '../matching.js';
import type { ProductReset } from '../product-reset.js';
import {
  hasBaseCase,
  labelOf,
  type Placement,
  type ProductMachine,
  placer,
  type RegisterGroup,
  type Relations,
  representativeOf,
} from './groups.js';
import type { Register } from './machine.js';
import { relationPointsAt } from './relation-points.js';
import { Workbench } from './workbench.js';

const CLOCK_TRIALS = 4;

/** A reset, and how the cycles go on that follow its taking effect. */
export interface StartSequence extends ProductReset {
  /** If present, the reset is let go for those cycles: these inputs change, and what they defined does not last. */
  readonly released?: ReadonlySet<number>;
  /** Golden's flops that the reset leaves open are not taken for x, since they may have loaded values during it. */
  readonly isStrict?: boolean;
}

function heldAfter({ held, released }: StartSequence, port: number): number | undefined {
  const value = held.get(port);
  return value === undefined ? undefined : value ^ Number(released?.has(port) ?? false);
}

/** Whether what the start defines stays so in the cycles that follow. Initial values do not. */
function lasts({ held, released }: StartSequence): boolean {
  return held.size > 0 && !released;
}

/** What the registers hold some cycles after the reset has taken effect. */
export class StartUp {
  readonly bench: Workbench;
  /** Golden's registers that have been taken for x. */
  readonly unknown = new Set<Register>();
  private readonly place: (register: Register) => Placement;
  private readonly registerAt = onBoth(() => new Map<number, Register>());
  private readonly portAt = onBoth(() => new Map<number, number>());
  private readonly running: ReadonlySet<Register>;
  private readonly frames: Record<Side, ConeCopier>[] = [];
  private readonly free = new Map<string, number>();

  /** Members of a group that are not `derived` are assumed to agree. */
  constructor(
    private readonly product: ProductMachine,
    groups: readonly RegisterGroup[],
    private readonly reset: StartSequence,
    private readonly cycles: number,
  ) {
    this.bench = new Workbench(product.machines);
    this.place = placer(groups);
    this.running = cycles > 0 ? findRunning(product, reset) : new Set();
    for (const side of SIDES) {
      for (const register of product.machines[side].registers) this.registerAt[side].set(register.net, register);
      for (const [index, variable] of product.variables.entries()) this.portAt[side].set(variable[side], index);
    }
  }

  /** A net on the register's own side. */
  valueOf(register: Register, cycle = this.cycles): number {
    const { side } = register;
    const editor = this.bench.editors[side];
    const { group, index, member } = this.place(register);
    if (group.constant && !member.derived) return editor.constant(member.inverted);
    const known = cycle === 0 || lasts(this.reset) ? this.knownValue(register) : undefined;
    if (known !== undefined) return editor.constant(known);
    if (cycle > 0 && this.running.has(register)) return this.frame(cycle - 1)[side].copy(register.data);

    const isShared = !member.derived && group.members.some((each) => !each.derived && each !== member);
    if (isShared) return editor.invertedIf(member.inverted, this.variable(`group ${index}@${cycle}`, side));
    // What has an initial value is never x, even where the reset does not say what it is.
    if (side === 'revised' || register.element.initial !== undefined || this.reset.isStrict)
      return this.variable(`${side} ${register.net}@${cycle}`, side);
    this.unknown.add(register);
    return editor.gate(Gate.Unknown, []);
  }

  private knownValue(register: Register): boolean | undefined {
    const { group, member } = this.place(register);
    const sources = member.derived ? [member] : [member, ...group.members.filter(({ derived }) => !derived)];
    const source = sources.find((each) => this.reset.valueOf(each.register) !== undefined);
    return source && (this.reset.valueOf(source.register) === 1) !== (source.inverted !== member.inverted);
  }

  private frame(cycle: number): Record<Side, ConeCopier> {
    this.frames[cycle] ??= onBoth((side) => {
      const editor = this.bench.editors[side];
      return new ConeCopier(this.product.machines[side].netlist, editor, (net) => {
        const register = this.registerAt[side].get(net);
        if (register) return this.valueOf(register, cycle);
        const port = this.portAt[side].get(net) as number;
        const held = heldAfter(this.reset, port);
        return held === undefined ? this.variable(`port ${port}@${cycle}`, side) : editor.constant(held === 1);
      });
    });
    return this.frames[cycle];
  }

  private variable(name: string, side: Side): number {
    const index = this.free.get(name) ?? this.bench.addVariable({ name, golden: NO_NET, revised: NO_NET });
    this.free.set(name, index);
    return this.bench.netOf(index, side);
  }
}

/**
 * The flops that load in each cycle after the reset has taken effect. Those are cycles of the reset's clocks, so a flop
 * counts only if its clock follows them whatever else happens. With no reset, every clock that can run is assumed to.
 */
function findRunning({ machines, variables }: ProductMachine, reset: StartSequence): Set<Register> {
  const random = new Random(1);
  const anything = (): Lanes => (reset.held.size > 0 ? ALL_X : binary(random.word()));
  const draw = (value?: number): Lanes => (value === undefined ? anything() : uniform(value));
  const pulses = (port: number): Lanes | undefined => (reset.clocks.includes(port) ? binary(random.word()) : undefined);
  const runningOn = (side: Side): Register[] => {
    const { netlist, registers } = machines[side];
    const simulation = new Simulation(netlist);
    const ports = [...variables.entries()].filter(([, variable]) => variable[side] !== NO_NET);
    for (const [index, variable] of ports)
      simulation.set(variable[side], pulses(index) ?? draw(heldAfter(reset, index)));
    for (const register of registers)
      simulation.set(register.net, draw(lasts(reset) ? reset.valueOf(register) : undefined));
    const { zero, one } = simulation.run();
    return registers.filter(({ element, clock }) => element.kind === 'flop' && zero[clock] && one[clock]);
  };
  return new Set(Array.from({ length: CLOCK_TRIALS }, () => SIDES.flatMap(runningOn)).flat());
}

export interface BaseCase extends Comparison {
  /** Golden's registers that it takes for x. */
  readonly unknown: readonly Register[];
}

/** Its points all hold if the relations that were found, and the places of derived members, hold after `cycles`. */
export function buildBaseCase(
  product: ProductMachine,
  relations: Relations,
  reset: StartSequence,
  cycles: number,
): BaseCase {
  const start = new StartUp(product, relations.groups, reset, cycles);
  const { bench } = start;
  const points = relations.groups.flatMap((group) => derivedPoints(start, group));
  const found = {
    groups: relations.groups,
    tables: relations.tables?.filter(hasBaseCase),
    nets: relations.nets?.filter(hasBaseCase),
  };
  const moment = { pin: 'start', netOf: (register: Register) => start.valueOf(register) };
  points.push(...relationPointsAt(bench, product.machines, found, moment).map(({ point }) => point));
  return { ...bench.finish(), points, unknown: [...start.unknown] };
}

function derivedPoints(start: StartUp, { members, constant }: RegisterGroup): MatchedPoint[] {
  const { bench } = start;
  const assumed = members.filter(({ derived }) => !derived);
  const anchor = constant ? undefined : representativeOf(assumed.length > 0 ? assumed : members);
  return members
    .filter((member) => member.derived && member !== anchor)
    .map(({ register, inverted }) => {
      const side = anchor?.register.side ?? opposite(register.side);
      const value = anchor ? start.valueOf(anchor.register) : bench.editors[side].zero;
      const wanted = bench.editors[side].invertedIf(inverted !== (anchor?.inverted ?? false), value);
      const nets = bench.equate(register.side, start.valueOf(register), side, wanted);
      return { name: `${labelOf(register)}:start`, kind: register.element.kind, ...nets };
    });
}
