// Risk against cost: a slider whose stops are the plans.

/** @import { Plans } from "./plans.js" */
import { byId, html, svg } from "./dom.js";
import { amount, counted, roundDown } from "./words.js";

const plot = { width: 360, height: 214, left: 40, right: 346, top: 12, bottom: 176 };

/**
 * Never "0%" for something, nor "100%" for less than all, as in words.cpp.
 * @param {number} part
 * @param {number} whole
 */
function shareText(part, whole) {
  if (part <= 0) return "0%";
  const percent = (100 * part) / whole;
  if (percent < 0.1) return "under 0.1%";
  if (percent > 99.9 && part < whole) return "over 99.9%";
  const fine = percent < 9.95 || (percent > 99 && part < whole);
  return `${fine ? Math.round(10 * percent) / 10 : Math.round(percent)}%`;
}

/** @param {Plans} plans */
function riskSentence({ before, caveat, point, points }) {
  const count = point.links.length;
  const but = caveat && `, but ${caveat}`;
  if (before === 0) return `There is no risk to remove${but}`;
  if (count === 0) return `With nothing built, all of the risk stays${caveat && `, and ${caveat}`}`;
  const full = points[points.length - 1].cost;
  const cost = full > 0 ? ` for ${shareText(point.cost, full)} of the cost` : "";
  const gone = before - point.risk;
  const share = point.risk > 0 && gone === before ? "over 99.9%" : shareText(gone, before);
  const removed = point.risk === 0 && caveat ? "the risk that is counted" : `${share} of the risk`;
  return `${counted(count, "link")}${cost} ${count === 1 ? "removes" : "remove"} ${removed}${but}`;
}

/** @param {Plans} plans */
function showFigures(plans) {
  const { links, cost, risk, risk_bound, proved } = plans.point;
  const claim = proved ? "among the candidates" : `risk bound ${amount(risk_bound)}`;
  byId("sentence").textContent = riskSentence(plans);
  const texts = {
    "#figure-links .value": amount(links.length),
    "#figure-cost .value span": amount(cost),
    "#figure-risk .value": amount(risk),
    "#figure-gap .value": proved ? "Proven" : "Not proven",
    "#figure-gap dd:last-child": plans.withinIslands ? `${claim}, within the islands` : claim,
  };
  for (const [selector, text] of Object.entries(texts)) {
    document.querySelector(selector)?.replaceChildren(text);
  }
}

/**
 * @param {number} most The dearest plan's cost.
 * @param {string} unit
 * @param {(cost: number) => number} x
 * @param {(share: number) => number} y
 */
function curveAxes(most, unit, x, y) {
  const marks = [];
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    marks.push(
      svg("path", { class: "grid", d: `M${plot.left} ${y(share)}H${plot.right}` }),
      svg("text", { x: plot.left - 8, y: y(share) + 4, "text-anchor": "end" }, `${100 * share}%`),
    );
  }
  const { format } = new Intl.NumberFormat("en-US", {
    notation: "compact",
    maximumSignificantDigits: 3,
  });
  const step = most > 0 ? roundDown(most / 2.6) : 1;
  for (let tick = 0; tick * step <= most; tick++) {
    const place = { x: x(tick * step), y: plot.bottom + 16, "text-anchor": "middle" };
    marks.push(svg("text", place, format(tick * step)));
  }
  const middle = { x: (plot.left + plot.right) / 2, y: plot.height - 5, "text-anchor": "middle" };
  return [...marks, svg("text", middle, unit ? `Cost, in ${unit}` : "Cost")];
}

/** @param {Plans} plans */
export function makeCurve(plans) {
  const { points, before } = plans;
  const most = points[points.length - 1].cost;
  const x = (/** @type {number} */ cost) =>
    plot.left + (plot.right - plot.left) * (most > 0 ? cost / most : 0);
  const y = (/** @type {number} */ share) => plot.bottom - (plot.bottom - plot.top) * share;
  const places = points.map(({ cost, risk }) => ({ x: x(cost), y: y(risk / (before || 1)) }));
  const line = `M${places.map((place) => `${place.x} ${place.y}`).join("L")}`;
  const guide = svg("path", { class: "guide" });
  const handle = svg("circle", { id: "curve-handle", r: 7 });
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${plot.width} ${plot.height}`, "aria-hidden": "true" },
    ...curveAxes(most, plans.model.costUnit, x, y),
    svg("path", { class: "area", d: `${line}V${plot.bottom}H${places[0].x}z` }),
    svg("path", { class: "line", d: line }),
    ...places.map((place, at) =>
      svg("circle", {
        class: at === plans.asked ? "asked" : points[at].proved ? "proved" : "unproved",
        cx: place.x,
        cy: place.y,
        r: at === plans.asked ? 9 : 2.2,
      }),
    ),
    guide,
    handle,
  );
  const slider = html(
    "div",
    {
      id: "curve-slider",
      role: "slider",
      tabindex: 0,
      "aria-label": "Plan, from the cheapest to the dearest",
      "aria-valuemin": 0,
      "aria-valuemax": points.length - 1,
    },
    picture,
  );
  const hint = `Drag along the curve, or use the arrow keys.${plans.asked < 0 ? "" : " The ring is the plan that was asked for."}`;
  const card = byId("curve");
  card.append(
    html("h2", {}, "Risk left for the money"),
    slider,
    html("p", { class: "hint" }, hint),
  );
  card.hidden = false;

  const show = () => {
    const place = places[plans.at];
    handle.setAttribute("transform", `translate(${place.x} ${place.y})`);
    guide.setAttribute("d", `M${plot.left} ${place.y}H${place.x}V${plot.bottom}`);
    slider.ariaValueNow = `${plans.at}`;
    slider.ariaValueText = riskSentence(plans);
    showFigures(plans);
  };
  plans.listeners.push(show);
  show();
  listenToCurve(plans, slider, places);
}

/**
 * @param {Plans} plans
 * @param {HTMLElement} slider
 * @param {{x: number, y: number}[]} places
 */
function listenToCurve(plans, slider, places) {
  const follow = (/** @type {PointerEvent} */ event) => {
    const box = slider.getBoundingClientRect();
    const x = ((event.clientX - box.left) * plot.width) / box.width;
    const y = ((event.clientY - box.top) * plot.height) / box.height;
    // Height counts for less, so that a level drag passes the steep start too.
    const distances = places.map((place) => Math.hypot(place.x - x, (place.y - y) / 3));
    plans.moveTo(distances.indexOf(Math.min(...distances)));
  };
  slider.addEventListener("pointerdown", (event) => {
    slider.setPointerCapture(event.pointerId);
    follow(event);
  });
  slider.addEventListener("pointermove", (event) => {
    if (slider.hasPointerCapture(event.pointerId)) follow(event);
  });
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
  slider.addEventListener("keydown", (event) => {
    const by = moves[event.key];
    if (by === undefined) return;
    event.preventDefault();
    plans.moveTo(plans.at + by);
  });
}
