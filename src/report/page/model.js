/** @import { PageData, WeakData } from "./data.js" */
/** @import { Outages } from "./outages.js" */
/** @import { Plans } from "./plans.js" */
import { unpack, unpackAmounts } from "./data.js";
import { Forest } from "./forest.js";

/** @typedef {"before" | "after"} Stage */
/** @typedef {{kind: "line" | "node" | "outage", id: number}} Choice */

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

/**
 * The impacts of the cut nodes, and the lines of thin cuts.
 * @param {WeakData} data
 */
function weakPoints(data) {
  const impacts = unpack(data.impacts);
  const impact = new Map(Array.from(unpack(data.nodes), (node, at) => [node, impacts[at]]));
  return { impact, lines: unpack(data.lines) };
}

/** The network and the plan. */
export class Model {
  /** @type {Outages | null} On a page about risk. */
  outages = null;
  /** @type {Plans | null} On such a page, unless it only inspects. */
  plans = null;
  /** @type {number[]} The lines that the plan in hand builds, in order. */
  links = [];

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
    this.edgeIds = data.edgeIds;
    this.lineCount = this.source.length;
    this.edgeCount = this.lineCount - this.costs.length;
    /** By line: its number among `links`, from 1; or 0. */
    this.turn = new Int32Array(this.lineCount);
    this.build(idsWhere(this.edgeCount, this.lineCount));
    this.linkMeasures = data.linkMeasures.map((measure) => {
      const values = unpackAmounts(measure.values);
      return {
        ...measure,
        values,
        of: (/** @type {number} */ link) => values[link - this.edgeCount],
      };
    });

    this.weak = { before: weakPoints(data.weakBefore), after: weakPoints(data.weakAfter) };

    this.before = new Forest(data.before, this.lineCount);
    this.joined = data.joined ? new Forest(data.joined, this.lineCount) : this.before;
    this.after = data.after ? new Forest(data.after, this.lineCount) : this.before;
  }

  /** @param {number[]} links */
  build(links) {
    this.links = links;
    this.turn.fill(0);
    for (const [at, link] of links.entries()) this.turn[link] = at + 1;
  }

  /** @param {number} line */
  ends(line) {
    return [this.source[line], this.target[line]];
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
