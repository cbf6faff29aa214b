/** @import { PageData } from "./data.js" */
import { makeCurve } from "./curve.js";
import { byId } from "./dom.js";
import { Explorer } from "./explorer.js";
import { Model } from "./model.js";
import { Plans } from "./plans.js";
import { makeTrace } from "./trace.js";

/** @type {PageData} */
const pageData = JSON.parse(byId("data").textContent);
byId("data").remove();
byId("explorer").hidden = false;
const pageModel = new Model(pageData);
if (pageData.curve) {
  pageModel.plans = new Plans(pageModel, pageData.curve);
  makeCurve(pageModel.plans);
}
new Explorer(pageModel);
if (pageData.trace) makeTrace(pageModel, pageData.trace);
