/** @import { PageData } from "./data.js" */
import { CurveCard } from "./curve.js";
import { byId } from "./dom.js";
import { Explorer } from "./explorer.js";
import { Model } from "./model.js";
import { Outages } from "./outages.js";
import { Plans } from "./plans.js";
import { offerFiles } from "./take_away.js";
import { makeTrace } from "./trace.js";

/** @type {PageData} */
const pageData = JSON.parse(byId("data").textContent);
byId("data").remove();
byId("explorer").hidden = false;
const pageModel = new Model(pageData);
if (pageData.outages) pageModel.outages = new Outages(pageModel, pageData.outages);
if (pageModel.outages && pageData.plans) {
  pageModel.plans = new Plans(pageModel, pageModel.outages, pageData.plans);
  if (pageData.plans.points.length > 1) new CurveCard(pageModel.plans);
  offerFiles(pageModel.plans, pageData.plans.files);
}
new Explorer(pageModel);
if (pageData.trace) makeTrace(pageModel, pageData.trace);

// Following the link would take the plan out of the address.
byId("answer").addEventListener("click", (event) => {
  if (!(event.target instanceof HTMLAnchorElement)) return;
  event.preventDefault();
  byId("assumptions").scrollIntoView();
});
