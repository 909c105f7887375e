/** Copies a window with some of its gates built in another way, and tells the certificate how. */
import { scribeOf } from '../../certify/scribe.js';
import { Aig, type GateBuilder } from '../../encode/aig.js';
import { copyGate, type Image, inputImage } from '../../encode/cone.js';
import { mapClaim } from '../goal.js';
import type { Window } from '../window/window-types.js';

/** `build` must make the same function of the leaves' images as the node is of the leaves. */
export interface Rebuilding {
  readonly leaves: readonly number[];
  readonly build: (builder: GateBuilder, image: Image) => number;
}

/** The same claims over the same inputs. A gate for which `rebuildingOf` gives nothing is copied as it is. */
export function rebuildWindow(window: Window, rebuildingOf: (node: number) => Rebuilding | undefined): Window {
  const source = window.aig;
  const aig = new Aig(source.inputCount, source.size);
  const image = inputImage(source);
  const certified = scribeOf(source)?.copyTo(aig, image);
  const rebuilt = (node: number, { leaves, build }: Rebuilding): number =>
    certified?.rebuild(node, leaves, (builder) => build(builder, image)) ?? build(aig, image);
  for (let node = source.inputCount + 1; node < source.size; node++) {
    const rebuilding = rebuildingOf(node);
    image[node] = rebuilding ? rebuilt(node, rebuilding) : copyGate(source, node, image, aig);
    certified?.node(node);
  }
  return { ...window, aig, claims: window.claims.map((claim) => mapClaim(claim, image)) };
}
