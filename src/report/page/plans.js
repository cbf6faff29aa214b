/** @import { PlansData } from "./data.js" */
/** @import { Model } from "./model.js" */
/** @import { Outages } from "./outages.js" */
import { unpack, unpackAmounts } from "./data.js";
import { byId } from "./dom.js";

/**
 * The plans of a page: those on the curve, cheapest first, and then the user's own if there is one.
 * The model holds the links of them all, and is set to one plan at a time.
 */
export class Plans {
  /** @type {(() => void)[]} */
  listeners = [];
  at = -1;

  /**
   * @param {Model} model
   * @param {Outages} outages
   * @param {PlansData} data
   */
  constructor(model, outages, data) {
    this.model = model;
    this.outages = outages;
    this.first = data.first;
    /** The plan that was asked for, or the best for the cost of the user's own; or -1. */
    this.asked = data.asked ?? -1;
    this.own = data.own ?? -1;
    this.floor = data.floor;
    this.points = data.points;
    /** How many of the points lie on the curve. */
    this.count = data.points.length - Number(this.own >= 0);
    this.steps = data.steps.map(({ fates, removed }) => ({
      parts: unpack(fates.at),
      fates: unpack(fates.to),
      links: unpack(removed.at),
      removed: unpackAmounts(removed.to),
    }));
    /** By line: the risk that a link removes, once those before it are built. */
    this.removed = new Float64Array(model.lineCount);
    this.#take(this.#inAddress());
    addEventListener("hashchange", () => this.moveTo(this.#inAddress()));
  }

  get point() {
    return this.points[this.at];
  }

  /** The plan that is drawn beside the one in hand, or -1. */
  get rival() {
    return this.at === this.own ? this.asked : this.own;
  }

  /** @param {number} at */
  linksOf(at) {
    return this.points[at].links.map((link) => this.model.edgeCount + link);
  }

  /** @param {number} at */
  moveTo(at) {
    if (at === this.at) return;
    this.#take(at);
    this.#keepInAddress();
    for (const listener of this.listeners) listener();
  }

  /**
   * Goes along the curve.
   * @param {number} by
   */
  step(by) {
    const from = this.at === this.own ? this.asked : this.at;
    this.moveTo(Math.max(0, Math.min(this.count - 1, from + by)));
  }

  /** @param {number} at */
  #take(at) {
    this.at = at;
    const { model, outages } = this;
    const fates = outages.before.fates.slice();
    this.removed.fill(0);
    for (const step of this.steps.slice(0, at + 1)) {
      for (const [i, part] of step.parts.entries()) fates[part] = step.fates[i];
      for (const [i, link] of step.links.entries())
        this.removed[model.edgeCount + link] = step.removed[i];
    }
    model.build(this.linksOf(at));
    outages.setPlan(fates);
    const answer = document.querySelectorAll("template")[at];
    byId("answer").replaceChildren(answer.content.cloneNode(true));
  }

  #inAddress() {
    const at = Number(/^#plan=(\d+)$/.exec(location.hash)?.[1]) - 1;
    return at in this.points ? at : this.first;
  }

  #keepInAddress() {
    try {
      history.replaceState(null, "", `#plan=${this.at + 1}`);
    } catch {
      // A page in a notebook's frame has no address of its own.
    }
  }
}
