// Plays out what the server sends, and then asks for the person's move.

import { describeChoice } from "../../report/review/page/choice.js";
import { byId, html, inlineTiles } from "../../report/review/page/elements.js";
import { describeEnding } from "../../report/review/page/ending.js";
import { unfold } from "../../report/review/page/game.js";
import { describeMove } from "../../report/review/page/panel.js";
import { drawTable } from "../../report/review/page/table.js";
import { markAdvice, showControls } from "./controls.js";
import "./keys.js";
import { fetchHint, fetchState, sendMove } from "./server.js";
import { pauseAfter } from "./settings.js";

/** @import { Moment } from "../../report/review/page/game.js" */
/** @import { State } from "./server.js" */

/**
 * The state that waits for the person; none while the others play.
 * @type {?State}
 */
let waiting = null;
/** The hand on show, and how many of its frames have been seen. */
let seen = { hand: "", frames: 0 };

/** @type {(moment: Moment, ...more: HTMLElement[]) => void} */
const showMoment = (moment, ...more) => {
  const place = html("span", { id: "place", class: "muted" }, moment.hand.title);
  byId("table").replaceChildren(...drawTable(moment, false));
  byId("panel").replaceChildren(html("header", {}, describeMove(moment, false), place), ...more);
};

/** @type {(waits: State["waits"]) => HTMLElement[]} */
const describeWaits = (waits) => {
  if (!waits) return [];
  const furiten = waits.furiten ? [html("span", { class: "loss" }, "Furiten: only tsumo can win")] : [];
  return [html("p", { class: "line waits" }, "Your waits", inlineTiles(waits.tiles), ...furiten)];
};

/**
 * The last result comes first, as the end of the game does before that of its last hand.
 * @type {(moments: Moment[]) => HTMLElement[]}
 */
const describeResults = (moments) => {
  const endings = moments.filter(({ ending }) => ending).reverse();
  return endings.flatMap((moment, at) => [...(at > 0 ? [html("header", {}, describeMove(moment, false))] : []), ...describeEnding(moment)]);
};

const showHint = async () => {
  const state = waiting;
  markAdvice(null);
  document.getElementById("hint")?.replaceChildren();
  if (!state?.hints || !byId("hints").checked || !document.getElementById("hint")) return;
  const { step, player, choice } = await fetchHint();
  if (state !== waiting || step !== state.step || !byId("hints").checked) return;
  const { dora } = unfold(state, state.hand, state.number).at(-1)?.centre ?? { dora: [] };
  byId("hint").replaceChildren(...describeChoice(choice, [player], dora));
  markAdvice(choice.options[choice.judgements[0].pick]);
};

/** @type {(state: State) => boolean} */
const offersOnlyCalls = ({ options }) => options.some(({ verb }) => verb === "pass") && options.every(({ verb }) => verb !== "ron");

/** @type {(state: State) => Promise<void>} */
const present = async (state) => {
  const moments = unfold(state, state.hand, state.number);
  const [hand, last] = [`${state.game}.${state.number}`, moments[moments.length - 1]];
  const isNew = hand !== seen.hand;
  const unseen = moments.slice(!seen.hand ? moments.length : isNew ? 0 : seen.frames);
  seen = { hand, frames: moments.length };
  if (isNew) byId("no-calls").checked = false;
  byId("hints-setting").hidden = !state.hints;
  const passes = byId("no-calls").checked && offersOnlyCalls(state);
  for (const moment of unseen.filter((own) => (own !== last || passes) && pauseAfter(own) > 0)) {
    showMoment(moment);
    showControls(moment, [], play);
    await new Promise((resume) => setTimeout(resume, pauseAfter(moment)));
  }
  if (passes) return present(await sendMove(state.step, "pass"));
  showMoment(last, ...(last.ending ? describeResults(moments) : [...describeWaits(state.waits), html("div", { id: "hint" })]));
  showControls(last, state.options, play);
  waiting = state;
  byId("play").dataset.step = String(state.step);
  await showHint();
};

/** @type {(error: Error) => void} */
const showTrouble = ({ name, message }) => {
  const cause = name === "TypeError" ? "The game does not answer. Is haipai play still running?" : message;
  byId("trouble").replaceChildren(cause, " ", html("a", { href: "" }, "Reload"));
  byId("trouble").hidden = false;
};

/** @type {(action: string) => void} */
function play(action) {
  if (!waiting) return;
  const { step } = waiting;
  waiting = null;
  delete byId("play").dataset.step;
  byId("actions").replaceChildren();
  byId("trouble").hidden = true;
  sendMove(step, action).then(present).catch(showTrouble);
}

byId("hints").addEventListener("change", () => showHint().catch(showTrouble));
fetchState().then(present).catch(showTrouble);
