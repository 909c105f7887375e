/** Says what a witness means in terms of power. The faults are likely causes; no verdict rests on them. */

import type { Pattern } from '../../match/comparison.js';
import type { Both, MatchedPoint, Matching, Side } from '../../match/matching.js';
import { markFanIn } from '../../netlist/cones.js';
import { faninsOf, Gate } from '../../netlist/netlist.js';
import type { Corruption, Located, Probes } from '../../power/lower/probes.js';
import type { FaultKind, PowerFinding, PowerWitness } from '../../power/results.js';
import { X } from '../../witness/simulate.js';
import { findIsolationFault } from './isolation-faults.js';
import { inverted, Signatures } from './signatures.js';

type Fault = PowerFinding<FaultKind>;

const EXPLAINED_POINTS = 4;
const MOST_SOURCES = 16;

/** `inserts`: whether golden's isolation comes from its strategies. */
export function explainPower(
  matching: Matching,
  probes: Partial<Both<Probes>>,
  inserts: boolean,
  pattern: Pattern,
  failing: readonly number[],
): PowerWitness {
  const explainer = new Explainer(matching, probes, inserts, new Signatures(matching, pattern));
  const side = probes.golden ? 'golden' : 'revised';
  const { states, supplies, domains } = probes[side] as Probes;
  const faults = failing.slice(0, EXPLAINED_POINTS).flatMap((point) => explainer.faultAt(matching.points[point]) ?? []);
  return {
    states: states.filter(({ net }) => explainer.value(side, net) === 1).map(({ name }) => name),
    suppliesOff: supplies.filter(({ on }) => explainer.value(side, on) !== 1).map(({ name }) => name),
    domainsOff: domains.filter(({ off }) => explainer.value(side, off) !== 0).map(({ name }) => name),
    faults: [...new Map(faults.map((fault) => [fault.message, fault])).values()],
  };
}

/** A corrupting gate of revised that is at work on the witness. */
interface XSource extends Corruption {
  /** The value that it spoils, as a net of the comparison. */
  readonly data: number;
  /** Whether it is the loss of a flop's or black box's own power. */
  readonly isState?: boolean;
}

const without = ({ supply, domain }: Corruption): string =>
  `${supply}${domain ? ` (domain ${domain})` : ''}, which is off`;

class Explainer {
  private readonly corruptions: Map<number, () => Corruption>;

  constructor(
    private readonly matching: Matching,
    private readonly probes: Partial<Both<Probes>>,
    private readonly inserts: boolean,
    private readonly signatures: Signatures,
  ) {
    const listed = [...(probes.revised?.corruptions ?? [])];
    this.corruptions = new Map(listed.map(([net, describe]) => [this.matchedNet('revised', net), describe]));
  }

  /** Of a net that a probe names. */
  value(side: Side, net: number): number {
    return this.signatures.value(side, this.matchedNet(side, net));
  }

  faultAt(point: MatchedPoint): Fault | undefined {
    const sources = this.sourcesOfX(point.revised);
    const structural = this.structureFault(point, sources[0]);
    if (structural) return structural;
    const retention = point.kind === 'output' ? undefined : /^(.*):(retained|save|restore)$/.exec(point.name);
    if (retention) return this.retentionFault(point, retention[1], retention[2], sources[0]);

    const cone = markFanIn(this.matching.revised, [point.revised]);
    const revisedOnly = sources.filter((source) => !this.isOffInGolden(source));
    const fault =
      revisedOnly.map((each) => this.supplyFault(each, cone)).find(Boolean) ?? this.isolationFault(point, cone);
    const source = revisedOnly[0] ?? sources[0];
    if (fault || !source) return fault;
    const { name, location } = source;
    if (revisedOnly.length === 0) {
      const message = `unmasked x: ${name} runs on ${without(source)}, and only golden keeps that x from '${point.name}'`;
      return { kind: 'unmasked-x', message, location };
    }
    const message = `wrong domain or supply: ${name} runs on ${without(source)}, yet '${point.name}' needs it`;
    return { kind: 'wrong-domain', message, location };
  }

  /** Matching has copied the netlists since the probes were taken. */
  private matchedNet(side: Side, net: number): number {
    return this.matching[side].poweredNets?.[net] ?? net;
  }

  /** The gates that make a net of revised x, the nearest first. */
  private sourcesOfX(start: number): XSource[] {
    const { revised } = this.matching;
    const value = (net: number): number => this.signatures.value('revised', net);
    const selected = (gate: Gate, fanins: Int32Array): Iterable<number> =>
      gate === Gate.Mux && value(fanins[2]) !== X ? [fanins[value(fanins[2])]] : fanins;
    const sources: XSource[] = [];
    const reached = new Set([start]);
    for (const net of reached) {
      if (value(net) !== X || sources.length === MOST_SOURCES) continue;
      const fanins = faninsOf(revised, net);
      const gate: Gate = revised.gates[net];
      const source = gate === Gate.DontCare && value(fanins[1]) !== 0 ? this.sourceAt(net, fanins) : undefined;
      if (source) sources.push(source);
      else for (const fanin of selected(gate, fanins)) reached.add(fanin);
    }
    return sources;
  }

  private sourceAt(net: number, [data, off]: Int32Array): XSource | undefined {
    const stated = this.corruptions.get(net)?.();
    const lost = stated?.supplies?.find(({ on }) => this.value('revised', on) !== 1)?.name ?? stated?.supply;
    if (stated) return { ...stated, supply: lost, domain: lost === stated.supply ? stated.domain : undefined, data };
    const loss = [...(this.probes.revised?.losses ?? [])].find(([each]) => this.matchedNet('revised', each) === off);
    const { instance, name, location } = this.matching.revised.origin(net);
    return loss && { name: `'${instance ?? name}'`, location, ...loss[1], isIsolation: false, isState: true, data };
  }

  /** Whether golden computes the same value in logic that is off too. */
  private isOffInGolden({ data, isState, miswired }: XSource): boolean {
    if (isState || (miswired && this.value('revised', miswired.net) !== 0)) return false;
    return [...(this.probes.golden?.corruptions.keys() ?? [])].some((net) => {
      const [counterpart, off] = faninsOf(this.matching.golden, this.matchedNet('golden', net));
      if (off === undefined || this.signatures.value('golden', off) === 0) return false;
      return this.signatures.follows(data, this.signatures.of('golden', counterpart));
    });
  }

  /** At the control of a switch, or at the supply pin of a macro. */
  private structureFault(point: MatchedPoint, source?: XSource): Fault | undefined {
    const golden = this.signatures.value('golden', point.golden);
    const [, pin, level] = (point.kind === 'black-box' && /^(.*):(on|[\d.]+V)$/.exec(point.name)) || [];
    if (pin) {
      const message = `wrong macro supply: '${pin}' is ${level === 'on' ? 'on' : `at ${level}`} only in ${golden === 1 ? 'golden' : 'revised'}`;
      return { kind: 'macro-supply', message };
    }
    const probe = this.probes.revised?.switchPoints.get(point.name);
    if (!probe) return undefined;
    if (source) return this.controlFault(`switch '${probe.name}'`, source);
    const isInverse = this.signatures.follows(point.revised, inverted(this.signatures.of('golden', point.golden)));
    const { name, location, supply } = probe;
    const conducts = (golden === 1) === point.name.endsWith(':closed');
    const effect = conducts
      ? `turns ${supply} off in revised while it is on`
      : `leaves ${supply} on in revised while it is off`;
    const message = `wrong switch ${isInverse ? 'polarity' : 'control'}: '${name}' ${effect} in golden`;
    return { kind: isInverse ? 'switch-polarity' : 'switch-control', message, location };
  }

  private retentionFault(point: MatchedPoint, name: string, pin: string, source?: XSource): Fault {
    const golden = this.signatures.value('golden', point.golden);
    let problem = `has its ${pin} control ${golden === 1 ? 'active' : 'idle'} in golden, but not in revised`;
    if (source?.isState) problem = `has the retention supply ${source.supply} in revised, which is off`;
    else if (source) problem = `has its ${pin} control driven by ${source.name} on ${without(source)}`;
    else if (pin === 'retained') problem = `is retained only in ${golden === 1 ? 'golden' : 'revised'}`;
    const pair = this.matching.state?.pairs.find((each) => each.golden === name);
    const counterpart = pair && pair.revised !== name ? ` ('${pair.revised}' in revised)` : '';
    return {
      kind: 'retention-mismatch',
      message: `retention mismatch: '${name}'${counterpart} ${problem}`,
      location: source?.location,
    };
  }

  private supplyFault(source: XSource, cone: Uint8Array): Fault | undefined {
    const { name, location, miswired } = source;
    const { signatures } = this;
    if (miswired && this.value('revised', miswired.net) !== 0) {
      return {
        kind: 'miswired-level-shifter',
        message: `swapped or wrong level-shifter rails: ${name}: ${miswired.rails}`,
        location,
      };
    }
    const switched = this.switchFault();
    if (switched) return switched;

    const clamps = this.probes.golden?.clamps ?? [];
    const golden = (net: number) => signatures.of('golden', this.matchedNet('golden', net));
    if (
      source.isIsolation ||
      clamps.some(
        ({ output, active }) =>
          signatures.follows(source.data, golden(output), golden(active)) && this.isClamp(source.data),
      )
    ) {
      return {
        kind: 'unpowered-isolation',
        message: `isolation inside a switched domain: ${name} runs on ${without(source)}`,
        location,
      };
    }
    for (const cell of this.probes.revised?.isolationCells ?? []) {
      if (
        cell.enable === undefined ||
        !cone[this.matchedNet('revised', cell.output)] ||
        this.value('revised', cell.output) !== X
      )
        continue;
      const [buffer] = this.sourcesOfX(this.matchedNet('revised', cell.enable));
      if (buffer) return this.controlFault(`isolation cell ${cell.name}`, buffer);
    }
    const controlled = clamps.find(({ active }) =>
      [golden(active), inverted(golden(active))].some((signature) => signatures.follows(source.data, signature)),
    );
    return controlled && this.controlFault(`strategy '${controlled.strategy.name}'`, source);
  }

  /** A buffer behind a clamp has the clamp's values too. */
  private isClamp(net: number): boolean {
    return this.matching.revised.gates[net] >= Gate.And;
  }

  private controlFault(user: string, buffer: XSource): Fault {
    const message = `control routed through switched logic: that of ${user} passes ${buffer.name} on ${without(buffer)}`;
    return { kind: 'unpowered-control', message, location: buffer.location };
  }

  /** A switch that is open in revised while golden has its supply on. */
  private switchFault(): Fault | undefined {
    for (const supply of this.probes.revised?.supplies ?? []) {
      const counterpart = this.probes.golden?.supplies.find(({ aliases }) =>
        aliases.some((name) => supply.aliases.includes(name)),
      );
      const open = supply.switches.find(({ closed }) => this.value('revised', closed) !== 1);
      if (!open || !counterpart || this.value('golden', counterpart.on) !== 1 || this.value('revised', supply.on) === 1)
        continue;
      const closed = this.matchedNet('revised', open.closed);
      const [buffer] = this.sourcesOfX(closed);
      if (buffer) return this.controlFault(`switch '${open.name}'`, buffer);
      const isInverse = counterpart.switches.some((each) =>
        this.signatures.follows(closed, inverted(this.signatures.of('golden', this.matchedNet('golden', each.closed)))),
      );
      const message = `wrong switch ${isInverse ? 'polarity' : 'control'}: '${open.name}' turns ${supply.name} off in revised while it is on in golden`;
      return { kind: isInverse ? 'switch-polarity' : 'switch-control', message, location: open.location };
    }
    return undefined;
  }

  private isolationFault(point: MatchedPoint, cone: Uint8Array): Fault | undefined {
    const move = (side: Side) => (net: number) => this.matchedNet(side, net);
    const [golden, revised] = [move('golden'), move('revised')];
    const goldenCone = markFanIn(this.matching.golden, [point.golden]);
    const clamps = (this.probes.golden?.clamps ?? []).map((each) => ({
      ...each,
      data: golden(each.data),
      active: golden(each.active),
      output: golden(each.output),
    }));
    const cells = (this.probes.revised?.isolationCells ?? []).map((each) => ({
      ...each,
      data: revised(each.data),
      output: revised(each.output),
    }));
    return findIsolationFault({
      signatures: this.signatures,
      clamps: clamps.filter(({ output }) => goldenCone[output]),
      cells: cells.filter(({ output }) => cone[output]),
      cone: [...cone.keys()].filter((net) => cone[net]),
      controls: [...new Set(clamps.map(({ active }) => active))],
      inserts: this.inserts,
      describe: (net): Located => {
        const { instance, cell, name, location } = this.matching.revised.origin(net);
        if (cell !== undefined) return { name: `cell '${instance}' (${cell})`, location };
        return { name: name === undefined ? 'a gate' : `the driver of '${name}'`, location };
      },
    });
  }
}
