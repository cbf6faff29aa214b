/** @import { PageData } from "./data.js" */
/** @import { Plans } from "./plans.js" */
import { unpack } from "./data.js";
import { Forest } from "./forest.js";

/** @typedef {"before" | "after"} Stage */
/** @typedef {{kind: "line" | "node", id: number}} Choice */

/** What the plan does to a line, as in findings.hpp. */
export const Fate = { safe: 0, protected: 1, unprotected: 2, spared: 3 };

/**
 * The numbers from `start` up to `end` that pass a test.
 * @param {number} start
 * @param {number} end
 * @param {(id: number) => boolean} [test]
 */
export function idsWhere(start, end, test = () => true) {
  const ids = [];
  for (let id = start; id < end; id++) if (test(id)) ids.push(id);
  return ids;
}

/** The network and the plan. */
export class Model {
  /** @type {Plans | null} On the page of a curve. They set `links`, `fate` and `after`. */
  plans = null;

  /** @param {PageData} data */
  constructor(data) {
    this.names = data.names;
    this.places = data.places;
    this.zones = data.zones && { ...data.zones, ofNode: unpack(data.zones.ofNode) };
    this.tiles = data.tiles;
    this.supply = new Set(unpack(data.supply));
    this.minImpact = data.minImpact;
    this.keepIslands = data.keepIslands;
    /** The node that a trace hangs its tree from, or -1. */
    this.root = data.trace?.[0]?.subtree ?? -1;

    this.source = unpack(data.source);
    this.target = unpack(data.target);
    this.fate = unpack(data.fate);
    this.hasPlan = data.costs !== null;
    this.costs = data.costs ?? [];
    this.costUnit = data.costUnit;
    this.bridgeIds = data.bridgeIds;
    this.lineCount = this.source.length;
    this.edgeCount = this.lineCount - this.costs.length;
    this.links = idsWhere(this.edgeCount, this.lineCount);

    /** By stage: the cut nodes, and the lines of thin cuts. */
    this.weak = {
      before: { nodes: unpack(data.weakBefore.nodes), lines: unpack(data.weakBefore.lines) },
      after: { nodes: unpack(data.weakAfter.nodes), lines: unpack(data.weakAfter.lines) },
    };

    this.before = new Forest(data.before, this.lineCount);
    this.joined = data.joined ? new Forest(data.joined, this.lineCount) : this.before;
    this.after = data.after ? new Forest(data.after, this.lineCount) : this.before;
  }

  /** @param {number} line */
  isLink(line) {
    return line >= this.edgeCount;
  }

  /** @param {number} link */
  cost(link) {
    return this.costs[link - this.edgeCount];
  }

  /**
   * Whether a node's piece holds the supply.
   * @param {Forest} forest
   * @param {number} node
   */
  isFed(forest, node) {
    return this.supply.size > 0 && forest.root[forest.block[node]] === 0;
  }
}
