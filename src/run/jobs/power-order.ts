/** Searches from reset for a run in which the design's own controller switches power in the wrong order. */

import type { Refuter } from '../../match/state/refine.js';
import { Controller, hasController } from '../../power/audit/controller.js';
import type { OrderRule } from '../../power/audit/order-rules.js';
import type { PoweredDesign } from '../../power/lower/powered-design.js';
import type { AuditFinding, OrderCheck, PowerTrace } from '../../power/results.js';
import type { Waivers } from '../../power/signoff/waivers.js';
import { momentsOf } from '../../reach/plain-run.js';
import type { Question, Trace } from '../../reach/question.js';
import { POWER_ORDER_TUNING } from '../../reach/tuning.js';
import type { Bit } from '../../reset/circuit.js';
import { findReset } from '../../reset/find-reset.js';
import { describeReset, type ResetSequence, resetState } from '../../reset/reset-state.js';
import { X } from '../../witness/simulate.js';

export interface OrderOptions {
  /** The values of inputs, by their nets: those that are tied off, and the resets that the user states. */
  readonly ties: ReadonlyMap<number, Bit>;
  readonly resets: ReadonlyMap<number, Bit>;
  readonly refute: Refuter;
  readonly waivers: Waivers;
}

export interface OrderOutcome {
  readonly checks: OrderCheck[];
  readonly findings: AuditFinding[];
  readonly assumptions: string[];
}

export async function checkOrder(
  design: PoweredDesign,
  all: readonly OrderRule[],
  options: OrderOptions,
): Promise<OrderOutcome> {
  const rules = all.filter((rule) => hasController(design, rule));
  const outcome: OrderOutcome = { checks: [], findings: [], assumptions: [] };
  const search = rules.length > 0 ? new OrderSearch(design, rules, options) : undefined;
  for (const each of all) {
    const { trace, ...answer }: OrderAnswer =
      search && rules.includes(each) ? await search.run(each) : { status: 'outside' };
    outcome.checks.push({ kind: each.kind, rule: each.rule, ...answer });
    outcome.findings.push(...options.waivers.remaining(findingsOf(each, { trace, ...answer })));
  }
  if (search) outcome.assumptions.push(search.describeStart());
  if (rules.length < all.length) {
    outcome.assumptions.push('controls that come from outside the design are driven in a safe order');
  }
  return outcome;
}

type OrderAnswer = Pick<OrderCheck, 'status' | 'depth'> & { readonly trace?: PowerTrace };

function findingsOf(rule: OrderRule, { status, depth, trace }: OrderAnswer): (AuditFinding & { name: string })[] {
  const { kind, name, location } = rule;
  const common = { kind, name, location, signals: [] };
  if (status === 'broken') return [{ ...common, severity: 'error', message: rule.fault, trace }];
  const message = `it is not proved that ${rule.rule}; that holds for ${depth} cycles after reset`;
  return status === 'bounded' ? [{ ...common, severity: 'warning', message }] : [];
}

class OrderSearch {
  private readonly controller: Controller;
  private readonly sequence: ResetSequence;
  /** Inputs are indices into the controller's. */
  private readonly resets: ReadonlyMap<number, Bit>;
  private readonly steady = new Map<number, Bit>();

  constructor(
    private readonly design: PoweredDesign,
    private readonly rules: readonly OrderRule[],
    private readonly options: OrderOptions,
  ) {
    const roots: number[] = [];
    for (const rule of rules) roots.push(rule.broken((open, data) => design.lowering.circuit.xor(open, data)));
    this.controller = new Controller(design, [...roots, ...rules.flatMap(({ shown }) => shown.map(({ net }) => net))]);
    const stated = new Map<number, Bit>();
    for (const [input, { net, name, isSupply }] of this.controller.inputs.entries()) {
      const value = isSupply && !/:[\d.]+V$/.test(name) ? 1 : options.ties.get(net);
      if (value !== undefined) this.steady.set(input, value);
      else if (options.resets.has(net)) stated.set(input, options.resets.get(net) as Bit);
    }
    const found = findReset(this.controller.machine([], this.steady), stated);
    this.resets = new Map([...found.held].filter(([input]) => !this.steady.has(input)));
    this.sequence = { held: this.resets, clocks: found.clocks };
  }

  describeStart(): string {
    const machine = this.controller.machine([], this.steady);
    if (this.resets.size === 0) return 'the controller has no reset, and starts at its initial values or else at any';
    const reset = describeReset(machine, resetState(machine, this.sequence));
    return `the controller starts after ${reset}; that is not repeated, and supplies from outside stay on`;
  }

  async run(rule: OrderRule): Promise<OrderAnswer> {
    const { controller, design, options } = this;
    const { circuit: logic } = design.lowering;
    const inReset = logic.any([...this.resets].map(([input, value]) => controller.is(input, value)));
    const { latches, broken } = controller.monitor(rule, inReset);
    const running = logic.not(inReset);
    const circuit = controller.machine(latches, this.steady);
    const netOf = (net: number): number => circuit.netlist.poweredNets?.[net] ?? net;
    const start = resetState(circuit, this.sequence);
    const question: Question = { circuit, start, claims: [{ found: netOf(broken) }], constraints: [netOf(running)] };
    const { searchFromReset } = await import('../../reach/search.js');
    const ticks = Math.max(POWER_ORDER_TUNING.ticksForAll / this.rules.length, POWER_ORDER_TUNING.leastTicks);
    const answer = await searchFromReset(question, { refute: options.refute, ticks });
    if (answer.kind === 'never') return { status: 'proved' };
    if (answer.kind === 'unknown') return { status: 'bounded', depth: answer.depth };
    const depth = answer.trace.cycles.length - start.cycles;
    // An x may only be a retained value, which the search does not follow.
    if (answer.trace.values[netOf(broken)] === X) return { status: 'bounded', depth: Math.max(0, depth - 1) };
    return { status: 'broken', depth, trace: this.tabulate(rule, question, answer.trace, netOf) };
  }

  /** A row for the end of the reset, and one for each cycle: its inputs, and the controls once the clock has risen. */
  private tabulate(
    { shown }: OrderRule,
    { circuit, start }: Question,
    trace: Trace,
    netOf: (net: number) => number,
  ): PowerTrace {
    const isFixed = (input: number): boolean =>
      start.clocks.includes(input) || start.held.has(input) || this.steady.has(input);
    const inputs = trace.chosen.inputs.filter((input) => !isFixed(input));
    const last = new Map<number, string[]>();
    for (const { cycle, values } of momentsOf(circuit, start.clocks, trace)) {
      const final = cycle === trace.cycles.length - 1 ? trace.values : values;
      last.set(
        cycle,
        shown.map(({ net, words }) => words[final[netOf(net)]] ?? 'x'),
      );
    }
    const cycles = [...last]
      .filter(([cycle]) => cycle >= start.cycles - 1)
      .map(([cycle, controls]) => ({
        cycle: cycle + 1 - start.cycles,
        values: [...inputs.map((input) => String(trace.cycles[cycle][input])), ...controls],
      }));
    return {
      signals: [...inputs.map((input) => circuit.inputs[input].name), ...shown.map(({ name }) => name)],
      cycles,
    };
  }
}
