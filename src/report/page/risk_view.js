// A selection on a page about risk: what the map picks out, and what the card says.

/** @import { Card, Details } from "./details.js" */
/** @import { Child } from "./dom.js" */
/** @import { Picked } from "./focus.js" */
/** @import { Layer } from "./layers.js" */
/** @import { Choice, Stage } from "./model.js" */
/** @import { Outages } from "./outages.js" */
/** @import { Scene } from "./scene.js" */
import { figureList, sentence, strong } from "./details.js";
import { html } from "./dom.js";
import { linesAmong } from "./focus.js";
import { kindTitles, outageName, outageTitle } from "./outage_words.js";
import { Kind } from "./outages.js";
import { placeOn } from "./scene.js";
import { amount, counted, inUnit, lineLabel, nodeName, rough, shareText, titled } from "./words.js";

/**
 * The outage that a choice stands for, or -1.
 * @param {Outages} outages
 * @param {Choice} choice
 */
export function outageOf(outages, { kind, id }) {
  if (kind === "outage") return id;
  return kind === "node" ? outages.ofSite[id] : (outages.ofEdge[id] ?? -1);
}

/**
 * @param {number} rate
 * @param {string} unit That of a length, where nothing better says how often edges fail.
 */
function rateSentence(rate, unit) {
  if (unit !== "1/yr" || rate === 0) {
    return sentence("Its weight as a failure is ", strong(inUnit(rough(rate), unit)), ".");
  }
  const often =
    rate < 1
      ? `once in ${rough(Number((1 / rate).toPrecision(2)))} years`
      : `${rough(rate)} times a year`;
  return sentence("It happens about ", strong(often), ".");
}

export class RiskView {
  /**
   * @param {Outages} outages
   * @param {Details} details
   */
  constructor(outages, details) {
    this.outages = outages;
    this.model = outages.model;
    this.details = details;
  }

  /**
   * @param {Choice} choice
   * @param {Scene} scene
   * @param {Stage} stage
   * @returns {Picked}
   */
  pick(choice, scene, stage) {
    const { model, outages, details } = this;
    const { kind, id } = choice;
    const outage = outageOf(outages, choice);
    if (kind === "line" && model.isLink(id)) return this.#link(id, scene);
    const nodes = kind === "node" ? [id] : kind === "line" ? model.ends(id) : [];
    /** @type {Layer} */
    const rings = { colour: "ink", shape: "ring", points: nodes.map((n) => scene.pointOf[n]) };
    /** @type {Picked} */
    const picked =
      outage >= 0
        ? this.#outage(outage, scene, stage)
        : kind === "node"
          ? { layers: [], nodes, card: details.nodeCard(id, []) }
          : this.#harmlessEdge(id, scene);
    if (kind === "line") {
      picked.card.title = details.lineTitle(id);
      picked.card.facts.push(...this.#outageList("It is also in ", outages.sharedBy(id)));
    } else if (kind === "node" && outage >= 0) {
      picked.card.facts.push(...details.nodeCard(id, []).facts);
    }
    return { ...picked, nodes, layers: [...picked.layers, rings] };
  }

  /**
   * @param {number} edge
   * @param {Scene} scene
   * @returns {Picked}
   */
  #harmlessEdge(edge, scene) {
    const { before, minImpact } = this.model;
    const text =
      before.below[edge] < 0
        ? "Its loss alone cuts nothing off."
        : before.impactOf(edge) < minImpact
          ? `It is a bridge, but its impact is under ${amount(minImpact)}, so it is not counted.`
          : "It is a bridge, but no loss is counted for it: what lies beyond has a reserve that lasts, or has no supply to lose.";
    return {
      layers: [
        { colour: "map", veil: true },
        { colour: "ink", width: 4.4, cased: true, lines: scene.shows(edge) ? [edge] : [] },
      ],
      nodes: [],
      card: { kind: "Edge", title: [], facts: [sentence(text)] },
    };
  }

  /**
   * @param {string} opening
   * @param {number[]} ids
   * @returns {Child[]}
   */
  #outageList(opening, ids, ending = ":") {
    if (ids.length === 0) return [];
    const name = (/** @type {number} */ id) => outageName(this.outages, id);
    return [
      sentence(opening, strong(counted(ids.length, "outage")), ending),
      this.details.list("outage", ids, name),
    ];
  }

  /**
   * @param {number} link
   * @param {Scene} scene
   * @returns {Picked}
   */
  #link(link, scene) {
    const { model, outages, details } = this;
    const { units, total } = outages;
    const helped = outages.helpedBy(link);
    const removed = model.plans?.removed[link] ?? 0;
    const share = total > 0 ? `, or ${shareText(removed, total)}` : "";
    const figures = figureList([
      ...details.linkFigures(link),
      ["Risk removed", inUnit(rough(removed), units.risk) + share],
      ["Demand protected", inUnit(rough(outages.protects[link]), units.demand)],
    ]);
    const sites = helped.filter((id) => outages.kind[id] === Kind.site).flatMap(outages.shut);
    const lines = helped.flatMap((id) => outages.lines(id)).filter((line) => scene.shows(line));
    const opening =
      model.turn[link] > 1 ? "After the links before it, it helps in " : "It helps in ";
    return {
      nodes: model.ends(link),
      layers: [
        { colour: "map", veil: true },
        { label: "Protected by this link", colour: "protected", width: 3.4, lines },
        {
          label: "Site that it bypasses",
          colour: "protected",
          shape: "ring",
          points: sites.map((node) => scene.pointOf[node]),
        },
        { colour: "link", width: 4.4, cased: true, lines: [link], numbers: model.turn },
      ],
      card: {
        kind: `New link ${amount(model.turn[link])}`,
        title: details.lineTitle(link),
        facts: [
          figures,
          ...this.#outageList(opening, helped, helped.length > 1 ? ", worst first:" : ":"),
          ...this.#outageList("It fails in ", outages.sharedBy(link)),
        ],
      },
    };
  }

  /**
   * @param {number} id
   * @param {Scene} scene
   * @param {Stage} stage
   * @returns {Picked}
   */
  #outage(id, scene, stage) {
    const { model, outages } = this;
    const lost = outages.nodesOut(id, stage);
    const isLost = new Set(lost);
    const kept =
      stage === "before" ? [] : outages.nodesOut(id, "before").filter((n) => !isLost.has(n));
    const links = model.hasPlan ? outages.helpers(id) : [];
    const valveNodes = outages.valveNodes(id);
    const valves = outages.valveEdges(id).map((edge, at) => ({ edge, node: valveNodes[at] }));
    const pointsOf = (/** @type {number[]} */ nodes) => nodes.map((node) => scene.pointOf[node]);
    const shown = (/** @type {number[]} */ lines) => lines.filter((line) => scene.shows(line));
    const isSite = outages.kind[id] === Kind.site;
    return {
      nodes: [],
      layers: [
        { colour: "map", veil: true },
        { colour: "protected", width: 2, lines: linesAmong(model, scene, kept) },
        { colour: "danger", width: 2, lines: linesAmong(model, scene, lost) },
        {
          label: "Protecting link",
          colour: "link",
          width: 2.6,
          cased: true,
          dashed: stage === "before",
          lines: shown(links),
          numbers: model.turn,
        },
        { label: "Shut", colour: "ink", width: 4.4, lines: shown(outages.lines(id)) },
        { label: "Kept supplied", colour: "good", shape: "dot", points: pointsOf(kept) },
        { label: "Loses supply", colour: "danger", shape: "dot", points: pointsOf(lost) },
        {
          label: "Shut",
          colour: "ink",
          shape: "cross",
          points: pointsOf(isSite ? outages.shut(id) : []),
        },
        {
          label: "Valve to close",
          colour: "valve",
          shape: "valve",
          spots: valves
            .filter(({ edge }) => scene.shows(edge))
            .map(({ edge, node }) => placeOn(scene, edge, model.source[edge] === node ? 0.2 : 0.8)),
        },
      ],
      card: this.#outageCard(id, stage, { lost, kept, links, valves }),
    };
  }

  /**
   * @param {number} id
   * @param {Stage} stage
   * @param {{lost: number[], kept: number[], links: number[], valves: {edge: number, node: number}[]}} found
   * @returns {Card}
   */
  #outageCard(id, stage, { lost, kept, links, valves }) {
    const { model, outages, details } = this;
    const lines = outages.lines(id);
    /** @type {Child[]} */
    const facts = [this.#lossTable(id)];
    if (outages.kind[id] !== Kind.intact) {
      facts.push(rateSentence(outages.rate[id], outages.units.rate));
    }
    if (valves.length > 0) {
      const edges = valves.map(({ edge }) => edge);
      const name = (/** @type {number} */ edge, /** @type {number} */ at) => [
        ...lineLabel(model, edge),
        " at ",
        nodeName(model, valves[at].node),
      ];
      const list = details.list("line", edges, name);
      list.className = "valves";
      facts.push(sentence("Close ", strong(counted(valves.length, "valve")), ":"), list);
    }
    if (lines.length > 1) {
      const list = details.list("line", lines, (line) => lineLabel(model, line));
      list.className = "shut";
      facts.push(sentence(strong(counted(lines.length, "line")), " are shut:"), list);
    }
    const when = !model.hasPlan ? "" : stage === "after" ? "With this plan, " : "Today, ";
    const count = strong(lost.length > 0 ? counted(lost.length, "node") : "no node");
    facts.push(
      sentence(
        when,
        count,
        lost.length > 1 ? " lose supply:" : ` loses supply${lost.length ? ":" : "."}`,
      ),
      details.list("node", lost),
    );
    if (links.length > 0) {
      const keeps =
        kept.length > 0
          ? [", which keeps ", strong(counted(kept.length, "node")), " supplied"]
          : [];
      facts.push(sentence("The plan gives another route", ...keeps, ":"));
      facts.push(details.list("line", links, (link) => lineLabel(model, link)));
    }
    return { kind: kindTitles[outages.kind[id]], title: outageTitle(outages, id), facts };
  }

  /** @param {number} id */
  #lossTable(id) {
    const { outages, model } = this;
    const stages = model.hasPlan ? [outages.before, outages.after] : [outages.before];
    /** @param {string} title @param {"nodes" | "demand" | "risk"} key */
    const row = (title, key, format = rough) =>
      html(
        "tr",
        {},
        html("th", { scope: "row" }, title),
        ...stages.map((stage) => html("td", { class: "number" }, format(stage[key][id]))),
      );
    const heads = ["", "Today", "With plan"].map((text) => html("th", { class: "number" }, text));
    return html(
      "table",
      { class: "losses" },
      model.hasPlan ? html("tr", {}, ...heads) : "",
      row("Nodes out", "nodes", amount),
      row(titled("Demand out", outages.units.demand), "demand"),
      row(titled("Risk", outages.units.risk), "risk"),
    );
  }
}
