// What each failure leaves without supply. The program has worked out the parts that it cuts off,
// and under each plan the link that feeds each part. Only a part's nodes are searched for here.

/** @import { OutagesData, RowsData } from "./data.js" */
/** @import { Model, Stage } from "./model.js" */
import { unpack, unpackAmounts } from "./data.js";
import { idsWhere } from "./model.js";
import { reach } from "./reach.js";

/** As `Failure::Kind`. */
export const Kind = { intact: 0, edge: 1, segment: 2, site: 3, group: 4, stretch: 5, link: 6 };

/** As in part_fates.hpp. Any other fate is the place among the links of the one that feeds it. */
const PartFate = { lost: -1, uncounted: -2 };

/**
 * @param {RowsData} data
 * @returns {(row: number) => number[]}
 */
function rowsOf(data) {
  const [ends, items] = [unpack(data.ends), unpack(data.items)];
  return (row) => Array.from(items.subarray(row > 0 ? ends[row - 1] : 0, ends[row]));
}

/** @param {OutagesData["fixed"]} data */
function lossesOf({ nodes, demand, risk }) {
  return { nodes: unpack(nodes), demand: unpackAmounts(demand), risk: unpackAmounts(risk) };
}

export class Outages {
  /**
   * @param {Model} model
   * @param {OutagesData} data
   */
  constructor(model, data) {
    this.model = model;
    this.units = data.units;
    this.total = data.total;
    /** By outage. */
    this.kind = unpack(data.kind);
    this.count = this.kind.length;
    this.names = data.names;
    this.rate = unpackAmounts(data.rate);
    this.edges = rowsOf(data.edges);
    this.shut = rowsOf(data.shut);
    this.links = rowsOf(data.links);
    this.valveEdges = rowsOf(data.valveEdges);
    this.valveNodes = rowsOf(data.valveNodes);
    /** What no link changes. */
    this.fixed = lossesOf(data.fixed);
    /** By part: its outage, one of its nodes, and what it loses. */
    this.parts = {
      outage: unpack(data.outageOf),
      node: unpack(data.nodeOf),
      ...lossesOf(data.parts),
    };
    this.oneWay = new Set(unpack(data.oneWay));
    this.reserves = Array.from(unpack(data.reserves));
    /** The nodes that have no supply until links bring it. */
    this.islanders = new Set(unpack(data.islanders));
    /** With many islands, a part is all that the plan's links to islands hold together. */
    this.partsSpanJoins = data.partsSpanJoins;

    /** By edge and by node: the outage when it fails alone, or -1. */
    this.ofEdge = new Int32Array(model.edgeCount).fill(-1);
    this.ofSite = new Int32Array(model.names.length).fill(-1);
    for (const [id, kind] of this.kind.entries()) {
      if (kind === Kind.site) this.ofSite[this.shut(id)[0]] = id;
      if (kind !== Kind.edge && kind !== Kind.segment) continue;
      for (const edge of this.edges(id)) this.ofEdge[edge] = id;
    }
    this.before = this.#weigh(unpack(data.fates));
    this.after = this.before;
    /** By line: the most demand that a link feeds in one outage. */
    this.protects = new Float64Array(model.lineCount);
  }

  /**
   * By outage: what is out, and whether any of that lies beyond what is shut.
   * @param {Int32Array} fates By part.
   */
  #weigh(fates) {
    const { fixed, parts } = this;
    const [nodes, demand, risk] = [fixed.nodes.slice(), fixed.demand.slice(), fixed.risk.slice()];
    const cuts = new Uint8Array(this.count);
    for (let part = 0; part < fates.length; part++) {
      if (fates[part] !== PartFate.lost) continue;
      const id = parts.outage[part];
      nodes[id] += parts.nodes[part];
      demand[id] += parts.demand[part];
      risk[id] += parts.risk[part];
      cuts[id] = 1;
    }
    return { fates, nodes, demand, risk, cuts };
  }

  /** @param {Int32Array} fates By part. Parts are in the order of their outages. */
  setPlan(fates) {
    const { model, parts, protects } = this;
    this.after = this.#weigh(fates);
    protects.fill(0);
    const sum = new Float64Array(model.lineCount);
    const summed = new Int32Array(model.lineCount).fill(-1);
    for (let part = 0; part < fates.length; part++) {
      if (fates[part] < 0) continue;
      const link = model.edgeCount + fates[part];
      if (summed[link] !== parts.outage[part]) sum[link] = 0;
      summed[link] = parts.outage[part];
      sum[link] += parts.demand[part];
      protects[link] = Math.max(protects[link], sum[link]);
    }
  }

  /**
   * Those in which some node is out or waits for switching.
   * @param {Stage} stage
   */
  listed(stage) {
    const { nodes, risk } = this[stage];
    return idsWhere(0, this.count, (id) => nodes[id] > 0 || risk[id] > 0);
  }

  /**
   * The groups and shared routes that a line is in.
   * @param {number} line
   */
  sharedBy(line) {
    const isShared = (/** @type {number} */ id) =>
      this.kind[id] === Kind.group || this.kind[id] === Kind.stretch;
    return idsWhere(0, this.count, (id) => isShared(id) && this.lines(id).includes(line));
  }

  /**
   * The edges that a failure takes out by name, and the plan's links that it does.
   * @param {number} id
   */
  lines(id) {
    const links = this.links(id).map((link) => this.model.edgeCount + link);
    return this.edges(id).concat(links.filter((link) => this.model.turn[link] > 0));
  }

  /**
   * The outages in which a link is the first to feed some part, by the risk that it removes there.
   * @param {number} link
   */
  helpedBy(link) {
    /** @type {Map<number, number>} */
    const removed = new Map();
    for (const [part, fate] of this.after.fates.entries()) {
      if (fate !== link - this.model.edgeCount) continue;
      const id = this.parts.outage[part];
      removed.set(id, (removed.get(id) ?? 0) + this.parts.risk[part]);
    }
    return [...removed].sort((a, b) => b[1] - a[1]).map(([id]) => id);
  }

  /**
   * The links that are the first to feed an outage's parts, in the order to build them.
   * @param {number} id
   */
  helpers(id) {
    const { edgeCount, turn } = this.model;
    const fates = this.#partsOf(id).map((part) => this.after.fates[part]);
    const links = new Set(fates.filter((fate) => fate >= 0).map((fate) => edgeCount + fate));
    return [...links].sort((a, b) => turn[a] - turn[b]);
  }

  /** @param {number} id */
  #partsOf(id) {
    const { outage } = this.parts;
    return idsWhere(outage.indexOf(id), outage.lastIndexOf(id) + 1, (part) => part >= 0);
  }

  /**
   * The nodes that have no supply in an outage.
   * @param {number} id
   * @param {Stage} stage
   */
  nodesOut(id, stage) {
    const { model } = this;
    const lost = this.#partsOf(id).filter((part) => this[stage].fates[part] === PartFate.lost);
    const seeds = lost.map((part) => this.parts.node[part]);
    const shut = this.shut(id);
    const broken = new Set(this.lines(id));
    const spansJoins = this.partsSpanJoins && stage === "after";
    const isJoin = (/** @type {number} */ line) =>
      model.turn[line] > 0 && model.ends(line).some((node) => this.islanders.has(node));
    const isTwoWay = (/** @type {number} */ line) =>
      model.isLink(line) ? spansJoins && isJoin(line) : !this.oneWay.has(line);
    const closed = new Uint8Array(model.names.length);
    for (const node of shut) closed[node] = 1;
    // An island's shut nodes count here only once links have joined it. One of them then says so.
    const joined = new Uint8Array(model.names.length);
    const shutSeeds = seeds.filter((node) => closed[node]);
    reach(model, shutSeeds, isTwoWay, joined);
    return shut
      .filter((node) => joined[node] || !this.islanders.has(node))
      .concat(reach(model, seeds, (line) => isTwoWay(line) && !broken.has(line), closed));
  }

  /**
   * One node of each part that has no supply with nothing broken.
   * @param {Stage} stage
   */
  islands(stage) {
    const parts = this.kind[0] === Kind.intact ? this.#partsOf(0) : [];
    return parts
      .filter((p) => this[stage].fates[p] === PartFate.lost)
      .map((p) => this.parts.node[p]);
  }
}
