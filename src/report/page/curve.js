// Risk against cost: a slider whose stops are the plans.

/** @import { Plans } from "./plans.js" */
import { button, byId, html, svg } from "./dom.js";
import { amount, counted, inUnit, measured, roundDown, shareText, titled } from "./words.js";

/** In pixels: a pointer this near a marked plan takes it, and a finger that moves this far drags. */
const [snapReach, dragSlop] = [14, 8];

export class CurveCard {
  /** @type {{x: number, y: number}[]} By plan, in the slider's pixels. */
  #places = [];
  #edges = { left: 0, bottom: 0 };
  #guide = svg("path", { class: "guide" });
  #handle = svg("circle", { id: "curve-handle", r: 6 });
  #slider = html("div", {
    id: "curve-slider",
    role: "slider",
    tabindex: 0,
    "aria-label": "Plan, from the cheapest to the dearest",
    "aria-valuemin": 1,
  });
  #readout = html("output", { id: "curve-readout" });

  /** @param {Plans} plans */
  constructor(plans) {
    this.plans = plans;
    this.#slider.ariaValueMax = `${plans.count}`;
    const steppers = [-1, 1].map((by) =>
      button([by < 0 ? "‹" : "›"], () => plans.step(by), {
        class: "turner",
        "aria-label": by < 0 ? "Cheaper plan" : "Dearer plan",
      }),
    );
    /** @type {[number, string, string][]} */
    const marks = [
      [plans.own, "own", "Your plan"],
      [plans.asked, "asked", plans.own < 0 ? "The plan asked for" : "Best for its cost"],
    ];
    this.marked = marks
      .filter(([at]) => at >= 0)
      .map(([at, name, label]) => ({
        at,
        name,
        label,
        back: button([label], () => plans.moveTo(at), { id: `to-${name}`, class: "pill" }),
      }));
    byId("curve").append(
      html("div", { class: "row" }, html("h2", {}, "Risk left"), ...this.marked.map((m) => m.back)),
      this.#slider,
      html("div", { class: "row" }, steppers[0], this.#readout, steppers[1]),
    );
    byId("curve").hidden = false;
    this.#draw();
    new ResizeObserver(() => this.#draw()).observe(this.#slider);
    plans.listeners.push(() => this.#show());
    this.#listenToPointer();
    this.#listenToKeys();
  }

  #draw() {
    const { points, count, floor, outages, model } = this.plans;
    const { clientWidth: width, clientHeight: height } = this.#slider;
    const [left, right, top, bottom] = [42, width - 14, 10, height - 32];
    const most = Math.max(...points.map(({ cost }) => cost));
    const x = (/** @type {number} */ cost) => left + (right - left) * (most > 0 ? cost / most : 0);
    const y = (/** @type {number} */ share) => bottom - (bottom - top) * share;
    const shareOf = (/** @type {number} */ risk) => risk / (outages.total || 1);
    this.#edges = { left, bottom };
    this.#places = points.map(({ cost, risk }) => ({ x: x(cost), y: y(shareOf(risk)) }));
    const onCurve = this.#places.slice(0, count);
    const line = `M${onCurve.map((place) => `${place.x} ${place.y}`).join("L")}`;
    const text = (/** @type {string} */ words, x = 0, y = 0, anchor = "middle") =>
      svg("text", { x, y, "text-anchor": anchor }, words);

    const marks = (height < 150 ? [0, 0.5, 1] : [0, 0.25, 0.5, 0.75, 1]).flatMap((share) => [
      svg("path", { class: "grid", d: `M${left} ${y(share)}H${right}` }),
      text(`${100 * share}%`, left - 8, y(share) + 4, "end"),
    ]);
    const { format } = new Intl.NumberFormat("en-US", {
      notation: "compact",
      maximumSignificantDigits: 3,
    });
    const step = most > 0 ? roundDown(most / 2.6) : 1;
    for (let tick = 0; tick * step <= most; tick++) {
      marks.push(text(format(tick * step), x(tick * step), bottom + 15));
    }
    marks.push(text(titled("Cost", model.costUnit), (left + right) / 2, height - 3));
    marks.push(svg("path", { class: "area", d: `${line}V${bottom}H${onCurve[0].x}z` }));
    if (floor) {
      const level = y(shareOf(floor));
      marks.push(svg("path", { class: "floor", d: `M${left} ${level}H${right}` }));
      marks.push(text("Floor", left + 4, bottom - level > 16 ? level + 12 : level - 3, "start"));
    }
    const dots = onCurve.map(({ x: cx, y: cy }, at) =>
      svg("circle", {
        class: points[at].status === "optimal" ? "proved" : "unproved",
        cx,
        cy,
        r: 2,
      }),
    );
    const rings = this.marked.map(({ at, name }) =>
      svg("circle", { class: name, cx: this.#places[at].x, cy: this.#places[at].y, r: 9 }),
    );
    this.#slider.replaceChildren(
      svg(
        "svg",
        { viewBox: `0 0 ${width} ${height}`, "aria-hidden": "true" },
        ...marks,
        svg("path", { class: "line", d: line }),
        ...dots,
        ...rings,
        this.#guide,
        this.#handle,
      ),
    );
    this.#show();
  }

  #show() {
    const { at, point, own, asked, outages, model } = this.plans;
    const { x, y } = this.#places[at];
    this.#handle.setAttribute("transform", `translate(${x} ${y})`);
    this.#guide.setAttribute("d", `M${this.#edges.left} ${y}H${x}V${this.#edges.bottom}`);
    const cost = model.costUnit
      ? inUnit(measured(point.cost), model.costUnit)
      : `cost ${measured(point.cost)}`;
    const left = `${shareText(point.risk, outages.total)} of the risk left`;
    this.#readout.value = `${counted(point.links.length, "link")} · ${cost} · ${left}`;
    this.#slider.ariaValueNow = amount((at === own ? asked : at) + 1);
    this.#slider.ariaValueText = this.#readout.value;
    for (const mark of this.marked) {
      mark.back.ariaPressed = `${mark.at === at}`;
      const isAway = own < 0 && mark.at !== at;
      mark.back.textContent = isAway ? "Back to the plan asked for" : mark.label;
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #nearest(x, y) {
    const places = this.#places;
    const away = (/** @type {number} */ at) => Math.hypot(places[at].x - x, places[at].y - y);
    const [marked] = this.marked.map(({ at }) => at).sort((a, b) => away(a) - away(b));
    if (marked !== undefined && away(marked) <= snapReach) return marked;
    // Height counts for less, so that a level drag passes the steep start too.
    const distances = places
      .slice(0, this.plans.count)
      .map((place) => Math.hypot(place.x - x, (place.y - y) / 3));
    return distances.indexOf(Math.min(...distances));
  }

  /** A finger may be about to scroll, so it counts only once it has gone sideways, or lifts. */
  #listenToPointer() {
    const slider = this.#slider;
    /** @type {{down: PointerEvent, box: DOMRect, drags: boolean} | null} */
    let press = null;
    // The box is that at the start, as the page above may change its height with the plan.
    const follow = (/** @type {PointerEvent} */ { clientX, clientY }) =>
      press && this.plans.moveTo(this.#nearest(clientX - press.box.left, clientY - press.box.top));
    slider.addEventListener("pointerdown", (down) => {
      if (down.button !== 0) return;
      press = { down, box: slider.getBoundingClientRect(), drags: down.pointerType === "mouse" };
      slider.setPointerCapture(down.pointerId);
      if (press.drags) follow(down);
    });
    slider.addEventListener("pointermove", (event) => {
      if (!press) return;
      const across = Math.abs(event.clientX - press.down.clientX);
      press.drags ||= across > Math.max(dragSlop, 2 * Math.abs(event.clientY - press.down.clientY));
      if (press.drags) follow(event);
    });
    slider.addEventListener("pointerup", (event) => {
      if (press && !press.drags && Math.abs(event.clientY - press.down.clientY) <= dragSlop)
        follow(event);
      press = null;
    });
    slider.addEventListener("pointercancel", () => {
      press = null;
    });
  }

  #listenToKeys() {
    /** @type {Record<string, number | undefined>} */
    const moves = {
      ArrowLeft: -1,
      ArrowDown: -1,
      ArrowRight: 1,
      ArrowUp: 1,
      PageDown: -5,
      PageUp: 5,
      Home: -Infinity,
      End: Infinity,
    };
    this.#slider.addEventListener("keydown", (event) => {
      const by = moves[event.key];
      if (by === undefined) return;
      event.preventDefault();
      this.plans.step(by);
    });
  }
}
