/** A module as tables of integers, a column per list, so that millions of gates put nothing on the JavaScript heap. */

import { type BoxParameter, Gate, type ParallelDrivers } from '../netlist/netlist.js';
import type { InputError } from '../support/diagnostic.js';
import { IntList } from '../support/int-list.js';
import { LIMITS } from '../support/limits.js';
import type { ImplicitAssertion } from './annotations.js';
import { Instances } from './instances.js';
import { Names } from './names.js';
import { NONE } from './none.js';
import { Positions } from './positions.js';
import { SignalFlag, Signals } from './signals.js';

/** What drives a net, if not a `Gate`. */
export enum Wiring {
  /** Fan-ins (net): a continuous assignment. */
  Alias = 64,
  /** Fan-ins (the port bit's number): an input port. */
  FromParent,
  /** Fan-ins (instance, net within it): an instance's output port. */
  FromChild,
  /** The constant z. */
  Floating,
  /** Fan-ins (data, enable): z while enable is 0. */
  TriState,
  /** Fan-ins (a net for each of its drivers): a net that is resolved from them. Made by `link`, like the next two. */
  Bus,
  /** Fan-ins (what the design drives, what comes from outside): an inout of the top module, as the design reads it. */
  Pad,
  /** Fan-ins (net): 1 unless that is z. */
  IsDriven,
  /** See `addStorage`. */
  Flop,
  Latch,
  /** An output of a black box. */
  Opaque,
  /** See `addUnmodelled`. */
  Unmodelled,
}

/** The types that differ from `wire`. `triand` is `wand`, and `trior` is `wor`. */
export type NetType = 'wand' | 'wor' | 'tri0' | 'tri1' | 'supply0' | 'supply1';

export enum Strength {
  HighZ,
  /** A bus holder. It holds state, so it is modelled only where it never has a say. */
  Keeper,
  Weak,
  Pull,
  /** A black box's inout: it overrides pulls, and is taken not to fight the design's own drivers. */
  BlackBox,
  Strong,
  Supply,
}

/** The strengths with which a driver gives 0 and 1. */
export type DriveStrength = readonly [low: Strength, high: Strength];

/** A driver of a shared port, moved to a net of its own. */
export interface Branch {
  readonly net: number;
  readonly strength?: DriveStrength;
}

export type Direction = 'input' | 'output' | 'inout';

export interface ModulePort {
  readonly signal: number;
  readonly direction: Direction;
  /** Whether the declaration spells the name with a backslash. */
  readonly escaped: boolean;
  /** The module's port bits are numbered in port order, least significant first. */
  readonly firstBit: number;
  readonly position: number;
}

const typeNameOf = (name: string): string => name.replace(/#\d+$/, '');

class Drivers {
  /** A `Gate` or a `Wiring`. */
  readonly kind = new IntList();
  readonly output = new IntList();
  readonly instanceName = new IntList();
  readonly position = new IntList();
  readonly faninStart = new IntList();
  readonly fanins = new IntList();

  constructor() {
    this.faninStart.push(0);
  }

  get count(): number {
    return this.kind.length;
  }

  fanin(driver: number, index: number): number {
    return this.fanins.items[this.faninStart.items[driver] + index];
  }
}

export class Module {
  readonly signals = new Signals();
  readonly drivers = new Drivers();
  readonly instances = new Instances();
  readonly ports: ModulePort[] = [];
  /** By the id of their name. */
  readonly portsByName = new Map<number, ModulePort>();
  netCount = 0;
  portBitCount = 0;
  /** A library cell: reports point at its instance, not at its insides. */
  isCell = false;
  /**
   * A cell's simulation model, which reports take for one cell: a module after `` `celldefine ``, or, once it is
   * linked, one with a `specify` block and nothing but gates and UDPs.
   */
  isCellModel = false;
  hasSpecifyBlock = false;
  /** From a `-v` file or a `-y` folder, and so never the top. */
  fromLibrary = false;
  fromLiberty = false;
  /** A Liberty cell or a UDP, which reads z as x just as a gate does. */
  isPrimitive = false;
  /** The signals of a cell's power and ground ports. They are bound like any input, and no function reads them. */
  readonly supplyPins = new Set<number>();
  /** The outputs of its flops and latches. */
  readonly storedNets: number[] = [];
  /** The nets that may be z in some instance. Set by `link`, like the next three. */
  readonly floating = new Set<number>();
  /** The nets whose drivers all have a strength of their own. Such an input port is resolved with the net outside. */
  readonly graded = new Set<number>();
  /** The port nets that are resolved in the parent and read from there, each with its drivers here. */
  readonly sharedPorts = new Map<number, readonly Branch[]>();
  /** The top module's inout nets that the outside may drive, with the fan-ins of their `Wiring.Pad`. */
  readonly pads = new Map<number, { readonly own: number; readonly outside: number }>();
  /** The top module's outputs that are to float for lack of a driver. For logic to read one is still an error. */
  readonly openOutputs = new Set<number>();
  /** The uses of `===` and `!==` in RTL. They are right only while their operands cannot be x. */
  readonly caseEqualities: { readonly operands: readonly number[]; readonly position: number }[] = [];
  /** The bits of patterns that were taken not to be wildcards. A z would be one, and so would an x if `matchesX`. */
  readonly patterns: { readonly nets: readonly number[]; readonly matchesX: boolean; readonly position: number }[] = [];
  /** Set by `link`. Nets of the module. */
  readonly parallelDrivers: ParallelDrivers[] = [];
  /** Set by `link`: nets with several drivers that an instance reads through its own output port. */
  readonly readFromBelow: number[] = [];
  /** In RTL, the nets that can be x although what they read is not. */
  sourcesOfX?: ReadonlySet<number>;
  readonly assertions: ImplicitAssertion[] = [];
  /** By net. See `setNetType`. */
  readonly netTypes = new Map<number, { readonly type: NetType; readonly position: number }>();
  /** By driver, for those that are not plainly strong. See `addDriverOfStrength`. */
  readonly strengths = new Map<number, DriveStrength>();
  /** The input nets of a sequential UDP by which timing checks make it x. They must never change. */
  readonly notifiers: number[] = [];
  /** The table of a combinational UDP, with 2 for x. */
  valueAt?: (inputs: readonly number[]) => number;
  /** By net. See `addUnmodelled`. */
  readonly unmodelled = new Map<number, () => InputError>();
  /** Set by `makeBlackBox`. */
  blackBox?: { readonly cell: string; readonly parameters: readonly BoxParameter[] };
  /** For each inout net of a black box, the nets of the value that the box gives it and of whether it does. */
  readonly boxDrives = new Map<number, readonly [value: number, enable: number]>();
  /** Why the module could not be read. It is thrown only if the module is used. */
  refusal?: InputError;
  /** The names of the modules that it instantiates. For a refused module, every name that might be one. */
  readonly mentions = new IntList();
  /** Each net's driver, or `NONE`. Set by `link`. */
  driverOf: Int32Array = new Int32Array(0);
  private readonly constants = [NONE, NONE];

  constructor(
    readonly design: ModuleSet,
    readonly name: number,
    readonly position: number,
  ) {}

  /** For messages: its name without the `#2` by which the RTL reader tells copies apart. */
  get typeName(): string {
    return typeNameOf(this.design.names.text(this.name));
  }

  /** Returns the first of `count` new nets. */
  addNets(count: number, position: number): number {
    this.netCount += count;
    this.design.checkLimit(this.netCount, LIMITS.moduleItems, "the module's number of nets", position);
    return this.netCount - count;
  }

  addScalar(name: number, position: number): number {
    return this.signals.add(name, this.addNets(1, position), 0, 0, 0, position);
  }

  addPort(signal: number, direction: Direction, position = NONE, escaped = false): void {
    const port = { signal, direction, escaped, firstBit: this.portBitCount, position };
    this.ports.push(port);
    this.portsByName.set(this.signals.name.items[signal], port);
    this.portBitCount += this.signals.width(signal);
  }

  /** Reads only the first `count` fan-ins. */
  addDriver(
    kind: Gate | Wiring,
    output: number,
    fanins: ArrayLike<number>,
    position: number,
    instanceName = NONE,
    count = fanins.length,
  ): void {
    const { drivers, design } = this;
    design.checkLimit(drivers.count, LIMITS.moduleItems, "the module's number of gates", position);
    design.checkLimit(drivers.fanins.length, LIMITS.modulePins, "the module's number of gate inputs", position);
    if (kind === Wiring.Floating || kind === Wiring.TriState) design.needsResolution = true;
    drivers.kind.push(kind);
    drivers.output.push(output);
    drivers.instanceName.push(instanceName);
    drivers.position.push(position);
    for (let i = 0; i < count; i++) drivers.fanins.push(fanins[i]);
    drivers.faninStart.push(drivers.fanins.length);
  }

  /** Adds a gate that drives a new unnamed net, and returns the net. */
  addGate(kind: Gate | Wiring, fanins: ArrayLike<number>, position: number): number {
    const net = this.addNets(1, position);
    this.addDriver(kind, net, fanins, position);
    return net;
  }

  /** Adds a net that it is an error to depend on. Cells have such logic for the conditions of their timing checks. */
  addUnmodelled(error: () => InputError, position: number): number {
    const net = this.addGate(Wiring.Unmodelled, [], position);
    this.unmodelled.set(net, error);
    return net;
  }

  constant(value: 0 | 1, position: number): number {
    if (this.constants[value] === NONE)
      this.constants[value] = this.addGate(value ? Gate.One : Gate.Zero, [], position);
    return this.constants[value];
  }

  /** `a` or `a[3]`; undefined for an unnamed net. */
  netName(net: number): string | undefined {
    const signal = this.signals.holding(net);
    if (signal === NONE) return undefined;
    return this.design.names.text(this.signals.name.items[signal]) + this.signals.subscript(signal, net);
  }

  /** The module that an instance stands for, once `link` has checked that there is one. */
  child(instance: number): Module {
    return this.design.modules.get(this.instances.cell.items[instance]) as Module;
  }

  /** The number of the port bit that a net is, or `NONE`. */
  portBitOf(net: number): number {
    const signal = this.signals.holding(net);
    const port = signal === NONE ? undefined : this.portsByName.get(this.signals.name.items[signal]);
    return port?.signal === signal ? port.firstBit + net - this.signals.firstNet.items[signal] : NONE;
  }

  /** Whether a net is named and no variable. Only such a net becomes one with the port that it is connected to. */
  isWire(net: number): boolean {
    const signal = this.signals.holding(net);
    return signal !== NONE && !this.signals.has(signal, SignalFlag.Variable);
  }

  /** Whether a port's net takes its value from outside the module. Valid after `link`. */
  isInput(net: number): boolean {
    return this.driverOf[net] !== NONE && this.drivers.kind.items[this.driverOf[net]] === Wiring.FromParent;
  }

  /** The fan-ins of a net's driver. Valid after `link`. */
  faninsOf(net: number): Int32Array {
    const { fanins, faninStart } = this.drivers;
    return fanins.items.subarray(faninStart.items[this.driverOf[net]], faninStart.items[this.driverOf[net] + 1]);
  }

  describeInstance(instance: number): string {
    const { names } = this.design;
    const name = this.instances.name.items[instance];
    const cell = typeNameOf(names.text(this.instances.cell.items[instance]));
    return name === NONE ? `an unnamed instance of '${cell}'` : `instance '${names.text(name)}' of '${cell}'`;
  }
}

/**
 * One side of a comparison before it is flattened: modules of single-bit nets, gates and instances, in no particular
 * language. A reader fills it, `link` binds instances to modules, and `flatten` makes the `Netlist`.
 */
export class ModuleSet extends Positions {
  readonly names = new Names();
  /** By the id of their name. */
  readonly modules = new Map<number, Module>();
  /** Whether any module holds state or is a black box. */
  hasCutPoints = false;
  /** Whether the RTL reader filled it. */
  isRtl = false;
  /** Whether any module has a z, a drive strength or a wired net. */
  needsResolution = false;
  /** The modules that an instance gives parameters which the reader has skipped, with where it does. */
  readonly parameterised = new Map<number, number>();

  addModule(module: Module): void {
    const earlier = this.modules.get(module.name);
    if (earlier) {
      const message = `module '${this.names.text(module.name)}' is defined twice`;
      throw this.error('duplicate-module', message, module.position, [
        this.note('first defined here', earlier.position),
      ]);
    }
    this.modules.set(module.name, module);
  }
}
