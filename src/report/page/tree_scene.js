/** @import { Model } from "./model.js" */
/** @import { Scene } from "./scene.js" */
import { along, boxOf, fanOut } from "./scene.js";
import { treeLayout } from "./tree_layout.js";
import { amount } from "./words.js";

/**
 * The bridge tree: a point for each bridgeless component, larger the more members it has.
 * @param {Model} model
 * @returns {Scene}
 */
export function treeScene(model) {
  const { count, block, members, first } = model.before;
  const { x, y, radius, hub } = treeLayout(model.before, model.root < 0 ? 0 : block[model.root]);
  const from = model.source.map((node) => block[node]);
  const to = model.target.map((node) => block[node]);
  const bend = fanOut(count, from, to);
  const home = boxOf({ x, y }, x.keys());
  // Links sag, or bow away from the hub, which keeps them off the tree's edges and off each other.
  for (let link = model.edgeCount; link < model.lineCount; link++) {
    const [a, b] = [from[link], to[link]];
    const side = hub < 0 ? x[b] - x[a] : x[b] * y[a] - x[a] * y[b];
    const bow = a === hub || b === hub ? 0.025 : 0.14;
    bend[link] = (side >= 0 ? 1 : -1) * (bow + Math.abs(bend[link]));
    home.bottom = Math.max(home.bottom, along(x[a], y[a], x[b], y[b], bend[link], 0.5).y);
  }
  home.top = y.reduce((top, at, point) => Math.min(top, at - radius[point]), 0);

  return {
    x,
    y,
    radius,
    pointOf: block,
    from,
    to,
    bend,
    via: null,
    shows: (line) => from[line] !== to[line],
    nodeAt: (point) => first[point],
    label: (point) =>
      model.names[first[point]] + (members[point] > 1 ? ` +${amount(members[point] - 1)}` : ""),
    guessed: [],
    home,
    whole: home,
    grain: 1 / 250,
    wrap: Infinity,
    seam: 0,
    unitsAt: null,
    geographic: false,
    unit: "",
    notes: [
      model.places
        ? "The bridge tree: each part that has no bridge is drawn as one node."
        : "No coordinates, so this is the bridge tree: each part that has no bridge is one node.",
    ],
  };
}
