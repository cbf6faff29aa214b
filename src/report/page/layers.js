// What is drawn, bottom first. The map and the legend both come from this one list.

/** @import { Model, Stage } from "./model.js" */
/** @import { Scene } from "./scene.js" */
import { Fate, idsWhere } from "./model.js";
import { riskLayers } from "./risk_layers.js";
import { amount, roundDown } from "./words.js";

/** @typedef {keyof typeof shapes} Shape */

/**
 * @typedef {object} Layer
 * @property {string} colour The name of a CSS variable.
 * @property {string} [label] For the legend.
 * @property {string} [group] A heading that neighbouring labels share.
 * @property {number[]} [lines]
 * @property {number} [width]
 * @property {boolean} [dashed]
 * @property {boolean} [cased] Set off from what lies below by a border, and dotted at its ends.
 * @property {boolean} [halo] Lies under lines that another layer draws.
 * @property {boolean} [whole] Never thinned out.
 * @property {number[]} [points]
 * @property {{x: number, y: number}[]} [spots] Places in the scene.
 * @property {Int32Array} [numbers] By line: what to write on it.
 * @property {Shape} [shape] Drawn at the points and spots, or at the middle of the lines.
 * @property {boolean} [veil] Fades all layers before this one.
 */

/** SVG paths around the origin. No state is told by colour alone. */
export const shapes = {
  cross: {
    path: "M-4-5.6 0-1.6 4-5.6 5.6-4 1.6 0 5.6 4 4 5.6 0 1.6-4 5.6-5.6 4-1.6 0-5.6-4z",
    hollow: false,
  },
  square: { path: "M-4.5-4.5h9v9h-9z", hollow: false },
  box: { path: "M-4.5-4.5h9v9h-9z", hollow: true },
  triangle: { path: "M0-8 7.5 5.5h-15z", hollow: true },
  diamond: { path: "M0-4.5 4.5 0 0 4.5-4.5 0z", hollow: true },
  dot: { path: "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", hollow: false },
  valve: { path: "M-6-4.5 6 4.5v-9L-6 4.5z", hollow: false },
  ring: { path: "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0", hollow: true },
};

/**
 * Splits bridges into up to four classes of impact, at round numbers that both stages share.
 * @param {Model} model
 * @param {Stage} stage Whose impacts count.
 * @param {number[]} bridges
 * @param {(rank: number) => Layer} style For ranks from 0 to 3.
 * @returns {Layer[]}
 */
function byImpact(model, stage, bridges, style) {
  const { impact, parent } = model.before;
  const worst = impact.reduce((a, b, block) => (parent[block] < 0 ? a : Math.max(a, b)), 1);
  const least = Math.max(1, model.minImpact);
  const cuts = [1, 2, 3].map((rank) => roundDown(1.2 * least * (worst / least) ** (rank / 3.7)));
  const lows = [...new Set([1, ...cuts.filter((cut) => cut > least)])];
  return lows.map((low, at) => {
    const next = lows[at + 1] ?? Infinity;
    const impactOf = (/** @type {number} */ line) => model[stage].impactOf(line);
    const lines = bridges.filter((line) => low <= impactOf(line) && impactOf(line) < next);
    const high = lines.reduce((most, line) => Math.max(most, impactOf(line)), low);
    const upTo = next === Infinity ? high : next - 1;
    return {
      ...style(lows.length === 1 ? 1 : Math.round((3 * at) / (lows.length - 1))),
      label: low === upTo ? amount(low) : `${amount(low)}–${amount(upTo)}`,
      lines,
    };
  });
}

/**
 * One point in each piece, apart from the supply's or else the largest.
 * @param {Model} model
 * @param {Scene} scene
 * @param {Stage} stage
 */
function separatePieces(model, scene, stage) {
  const { roots, size, first } = model[stage];
  const main = model.supply.size > 0 ? 0 : roots.reduce((a, b) => (size[b] > size[a] ? b : a), 0);
  return roots.filter((root) => root !== main).map((root) => scene.pointOf[first[root]]);
}

/**
 * @param {Model} model
 * @param {Scene} scene
 * @param {Stage} stage
 * @returns {{under: Layer[], over: Layer[]}} What lies under the links, and over them.
 */
function bridgeLayers(model, scene, stage) {
  const { fate, before, minImpact } = model;
  const after = stage === "after";
  const edges = (/** @type {(line: number) => boolean} */ test) =>
    idsWhere(0, model.edgeCount, test);
  const isBridge = (/** @type {number} */ line) => before.below[line] >= 0;
  const isSlight = (/** @type {number} */ line) =>
    after ? fate[line] === Fate.spared : isBridge(line) && before.impactOf(line) < minImpact;
  const graded = edges((line) =>
    after ? fate[line] === Fate.protected : isBridge(line) && !isSlight(line),
  );
  const isExposed = (/** @type {number} */ line) => after && fate[line] === Fate.unprotected;
  const exposed = edges(isExposed);

  /** @type {Layer[]} */
  const under = [
    {
      label: "Safe edge",
      colour: "safe",
      width: 1.2,
      lines: edges((line) => !isBridge(line) && scene.shows(line)),
    },
    ...byImpact(model, "before", graded, (rank) =>
      after
        ? { group: "Protected, by nodes cut off", colour: "protected", width: 1.7 + rank }
        : { group: "Bridge, by nodes cut off", colour: `impact-${rank}`, width: 1.6 + 1.2 * rank },
    ),
    {
      label: `Bridge left alone (impact under ${amount(minImpact)})`,
      colour: "impact-0",
      width: 1.4,
      dashed: true,
      lines: edges(isSlight),
    },
  ];
  /** @type {Layer[]} */
  const over = [
    ...byImpact(model, "after", exposed, (rank) => ({
      group: "Unprotected",
      colour: "danger",
      width: 1.8 + 1.2 * rank,
      whole: true,
      shape: "cross",
    })),
    {
      label: "New link, itself unprotected",
      colour: "danger",
      width: 2.6,
      cased: true,
      dashed: true,
      whole: true,
      shape: "cross",
      lines: model.links.filter(isExposed),
    },
    {
      label: "In a thin cut",
      colour: "danger",
      width: 1.8,
      dashed: true,
      lines: [...model.weak[stage].lines].filter((line) => scene.shows(line)),
    },
    {
      label: "Cut node",
      colour: "danger",
      shape: "ring",
      points: [...model.weak[stage].impact.keys()].map((node) => scene.pointOf[node]),
    },
  ];
  return { under, over };
}

/**
 * The links of the plan in hand, over those of the plan that it is compared with.
 * @param {Model} model
 * @param {Scene} scene
 * @returns {Layer[]}
 */
function linkLayers({ links, fate, turn, plans }, scene) {
  const rival = plans?.rival ?? -1;
  const isOwn = plans !== null && plans.at === plans.own;
  return [
    {
      label: isOwn ? "Best plan for this cost" : "Your plan",
      colour: "rival",
      width: 6,
      halo: true,
      lines: rival < 0 ? [] : plans?.linksOf(rival).filter((link) => scene.shows(link)),
    },
    {
      label: isOwn ? "Your plan" : "New link",
      colour: "link",
      width: 2.6,
      cased: true,
      numbers: turn,
      lines: links.filter((link) => scene.shows(link) && fate[link] !== Fate.unprotected),
    },
  ];
}

/** @param {Layer} layer */
export function drawsSomething({ lines, points, spots, veil }) {
  return Boolean(veil || (lines ?? points ?? spots)?.length);
}

/**
 * @param {Model} model
 * @param {Scene} scene
 * @param {Stage} stage
 * @returns {Layer[]}
 */
export function networkLayers(model, scene, stage) {
  const { outages, keepIslands } = model;
  const { under, over } = outages
    ? riskLayers(outages, scene, stage)
    : bridgeLayers(model, scene, stage);
  /** @type {Layer[]} */
  const layers = [
    ...under,
    ...(stage === "after" ? linkLayers(model, scene) : []),
    ...over,
    { label: "No coordinates", colour: "quiet", shape: "diamond", points: scene.guessed },
    {
      label: "Separate piece",
      colour: keepIslands ? "quiet" : "danger",
      shape: "triangle",
      points: outages && !keepIslands ? [] : separatePieces(model, scene, stage),
    },
    {
      label: "Supply",
      colour: "ink",
      shape: "square",
      points: [...model.supply].map((node) => scene.pointOf[node]),
    },
  ];
  return layers.filter(drawsSomething);
}
