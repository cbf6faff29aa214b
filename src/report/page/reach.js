/** @import { Model } from "./model.js" */
import { linesByPoint } from "./scene.js";

/** @type {ReturnType<typeof linesByPoint> | undefined} */
let linesAtNodes;

/**
 * The nodes that some nodes reach, themselves among them.
 * @param {Model} model
 * @param {number[]} starts
 * @param {(line: number) => boolean} carries
 * @param {Uint8Array} closed By node: those not to enter. It gains the nodes that are reached.
 */
export function reach({ names, source, target }, starts, carries, closed) {
  linesAtNodes ??= linesByPoint(names.length, source, target);
  const { start, lines } = linesAtNodes;
  /** @type {number[]} */
  const found = [];
  const enter = (/** @type {number} */ node) => {
    if (!closed[node]) found.push(node);
    closed[node] = 1;
  };
  starts.forEach(enter);
  for (const node of found) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (carries(lines[at])) enter(source[lines[at]] + target[lines[at]] - node);
    }
  }
  return found;
}

/**
 * The nodes that a node's loss cuts off from the supply or, in a piece with none, from the largest
 * part that is left.
 * @param {Model} model
 * @param {number} node
 * @param {boolean} built Whether the plan's links are there.
 */
export function cutOffByNode(model, node, built) {
  const carries = (/** @type {number} */ line) => built || !model.isLink(line);
  const piece = reach(model, [node], carries, new Uint8Array(model.names.length));
  const closed = new Uint8Array(model.names.length);
  closed[node] = 1;
  reach(model, [...model.supply], carries, closed);
  const parts = piece.map((start) => reach(model, [start], carries, closed));
  const isFed = piece.some((member) => model.supply.has(member));
  const largest = isFed ? null : parts.reduce((a, b) => (b.length > a.length ? b : a));
  return parts.flatMap((part) => (part === largest ? [] : part));
}
