/** @import { CurveData } from "./data.js" */
/** @import { Forest } from "./forest.js" */
/** @import { Model } from "./model.js" */
import { unpack } from "./data.js";
import { Fate } from "./model.js";

/** The plans on a curve. The model holds the links of them all, and is set to one at a time. */
export class Plans {
  /** @type {(() => void)[]} */
  listeners = [];

  /**
   * @param {Model} model
   * @param {CurveData} data
   */
  constructor(model, data) {
    this.model = model;
    this.before = data.before;
    this.caveat = data.caveat;
    this.withinIslands = data.withinIslands;
    /** The plan that was asked for, or -1. */
    this.asked = data.isPlan ? data.first : -1;
    this.points = data.points.map((point, at) => ({
      ...point,
      proved: point.status === "optimal",
      links: point.links.map((link) => model.edgeCount + link),
      changed: unpack(data.changed[at]),
    }));
    /** The bridges that count, greatest risk first. */
    this.bridges = Array.from(unpack(data.bridges));
    /** By line. */
    this.risk = new Float64Array(model.lineCount);
    for (const [at, line] of this.bridges.entries()) this.risk[line] = data.risks[at];
    /** By link of the plan in hand: its turn, from 1. */
    this.turn = new Int32Array(model.lineCount);
    this.at = -1;
    this.moveTo(data.first);
  }

  get point() {
    return this.points[this.at];
  }

  /** @param {number} wanted */
  moveTo(wanted) {
    const at = Math.max(0, Math.min(this.points.length - 1, wanted));
    if (at === this.at) return;
    this.at = at;
    const { model } = this;
    const open = model.before.below.map((block) => Number(block >= 0));
    for (const { changed } of this.points.slice(0, at + 1)) {
      for (const line of changed) open[line] ^= 1;
    }
    for (const line of model.before.line) {
      if (line >= 0) model.fate[line] = open[line] ? Fate.spared : Fate.protected;
    }
    for (const line of this.bridges) if (open[line]) model.fate[line] = Fate.unprotected;
    model.links = this.point.links;
    for (const [turn, link] of model.links.entries()) this.turn[link] = turn + 1;
    model.after = onlyOpen(model.before, open);
    for (const listener of this.listeners) listener();
  }
}

/**
 * The same forest, in which only the open bridges count. Each cuts off what it did before.
 * @param {Forest} forest
 * @param {Int32Array} open By line.
 * @returns {Forest}
 */
function onlyOpen(forest, open) {
  const depth = new Int32Array(forest.count);
  for (const [block, above] of forest.parent.entries()) {
    if (above >= 0) depth[block] = depth[above] + open[forest.line[block]];
  }
  const below = forest.below.map((block, line) => (open[line] ? block : -1));
  return Object.assign(Object.create(forest), { below, depth });
}
