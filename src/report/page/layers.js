// What is drawn, bottom first. The map and the legend both come from this one list.

/** @import { Model, Stage } from "./model.js" */
/** @import { Plans } from "./plans.js" */
/** @import { Scene } from "./scene.js" */
import { Fate, idsWhere } from "./model.js";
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
 * @property {Shape} [shape] Drawn at the points, or at the middle of the lines.
 * @property {boolean} [veil] Fades all layers before this one.
 */

/** SVG paths around the origin. No state is told by colour alone. */
export const shapes = {
  cross: {
    path: "M-4-5.6 0-1.6 4-5.6 5.6-4 1.6 0 5.6 4 4 5.6 0 1.6-4 5.6-5.6 4-1.6 0-5.6-4z",
    hollow: false,
  },
  square: { path: "M-4.5-4.5h9v9h-9z", hollow: false },
  triangle: { path: "M0-8 7.5 5.5h-15z", hollow: true },
  diamond: { path: "M0-4.5 4.5 0 0 4.5-4.5 0z", hollow: true },
  dot: { path: "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", hollow: false },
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
 * Splits bridges into up to four classes of risk, at round numbers that all plans share.
 * @param {Plans} plans
 * @param {number[]} bridges
 * @param {string} group
 * @returns {Layer[]}
 */
function byRisk({ risk, bridges: ranked }, bridges, group) {
  const risky = ranked.filter((line) => risk[line] > 0);
  const [worst, usual] = [risky[0], risky[risky.length >> 1]].map((line) => risk[line] ?? 1);
  const cuts = [1, 2, 3].map((rank) => roundDown(usual * (worst / usual) ** (rank / 4 - 0.15)));
  const lows = [...new Set([0, ...(worst > usual ? cuts : [])])];
  return lows.map((low, at) => {
    const next = lows[at + 1] ?? Infinity;
    const rank = lows.length === 1 ? 1 : Math.round((3 * at) / (lows.length - 1));
    const last = low > 0 ? `${amount(low)} or more` : `up to ${amount(worst)}`;
    return {
      group,
      label: next < Infinity ? `under ${amount(next)}` : last,
      colour: `impact-${rank}`,
      width: 1.6 + 1.3 * rank,
      lines: bridges.filter((line) => low <= risk[line] && risk[line] < next),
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
 * @returns {Layer[]}
 */
export function networkLayers(model, scene, stage) {
  const { fate, before, minImpact, plans } = model;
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
  const layers = [
    {
      label: "Safe edge",
      colour: "safe",
      width: 1.2,
      lines: edges((line) => !isBridge(line) && scene.shows(line)),
    },
    ...(plans
      ? [
          { label: "Protected", colour: "protected", width: 1.8, lines: after ? graded : [] },
          ...byRisk(plans, after ? exposed : graded, `Bridge${after ? " left" : ""}, by risk`),
        ]
      : byImpact(model, "before", graded, (rank) =>
          after
            ? { group: "Protected, by impact", colour: "protected", width: 1.7 + rank }
            : { group: "Bridge, by impact", colour: `impact-${rank}`, width: 1.6 + 1.2 * rank },
        )),
    {
      label: `Bridge left alone (impact under ${amount(minImpact)})`,
      colour: "impact-0",
      width: 1.4,
      dashed: true,
      lines: edges(isSlight),
    },
    {
      label: "New link",
      colour: "link",
      width: 2.6,
      cased: true,
      lines: model.links.filter((link) => after && scene.shows(link) && !isExposed(link)),
    },
    ...byImpact(model, "after", plans ? [] : exposed, (rank) => ({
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
      points: [...model.weak[stage].nodes].map((node) => scene.pointOf[node]),
    },
    { label: "No coordinates", colour: "quiet", shape: "diamond", points: scene.guessed },
    {
      label: "Separate piece",
      colour: model.keepIslands || plans ? "quiet" : "danger",
      shape: "triangle",
      points: separatePieces(model, scene, stage),
    },
    {
      label: "Supply",
      colour: "ink",
      shape: "square",
      points: [...model.supply].map((node) => scene.pointOf[node]),
    },
  ];
  return layers.filter((layer) => (layer.lines ?? layer.points)?.length);
}
