// What any selection has: layers that pick it out on the map, and a card.

/** @import { Card } from "./details.js" */
/** @import { Layer } from "./layers.js" */
/** @import { Model } from "./model.js" */
/** @import { Scene } from "./scene.js" */
import { idsWhere } from "./model.js";

/**
 * @typedef {object} Picked
 * @property {Layer[]} layers
 * @property {number[]} nodes Those to name on the map.
 * @property {Card} card
 */

/**
 * The points that a view of the selection should hold.
 * @param {Scene} scene
 * @param {Picked} picked
 */
export function focusPoints(scene, { layers }) {
  return layers.flatMap(({ lines = [], points = [] }) =>
    lines.flatMap((line) => [scene.from[line], scene.to[line]]).concat(points),
  );
}

/**
 * The edges that are drawn between some nodes.
 * @param {Model} model
 * @param {Scene} scene
 * @param {number[]} nodes
 */
export function linesAmong(model, scene, nodes) {
  const has = new Uint8Array(model.names.length);
  for (const node of nodes) has[node] = 1;
  return idsWhere(0, nodes.length > 0 ? model.edgeCount : 0, (edge) =>
    Boolean(has[model.source[edge]] && has[model.target[edge]] && scene.shows(edge)),
  );
}
