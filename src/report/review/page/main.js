// Moves through the game by keys, buttons and the address.

import { firstOf, moments, review } from "./data.js";
import { byId, colourOf, html, signed } from "./elements.js";
import { describeMoment } from "./panel.js";
import { describeGame } from "./summary.js";
import { drawTable } from "./table.js";

/** @import { Hand, Moment } from "./game.js" */
/** @typedef {{ keys: string[], step: number, stopsAt: (moment: Moment) => boolean, button?: string }} Jump */

const playerNames = review.players.map(({ player }) => player);

let current = 0;
/** For each player, whether its disagreements are stopped at. */
const heeded = review.players.map(() => true);

/** @type {Record<string, Jump["stopsAt"]>} */
const STOPS = {
  move: () => true,
  choice: ({ choice, ending }) => choice !== undefined || ending !== undefined,
  dispute: ({ choice }) => choice?.judgements.some(({ verdict }, at) => heeded[at] && verdict === "differs") ?? false,
  deal: ({ verb }) => verb === "deal",
  otherDeal: ({ verb, hand }) => verb === "deal" && hand !== moments[current].hand,
  result: ({ ending }) => ending !== undefined,
};

/** @type {Jump[]} */
const JUMPS = [
  { keys: ["arrowleft"], step: -1, stopsAt: STOPS.move, button: "back" },
  { keys: ["arrowright"], step: 1, stopsAt: STOPS.move, button: "forward" },
  { keys: ["arrowup"], step: -1, stopsAt: STOPS.choice, button: "previous-choice" },
  { keys: ["arrowdown"], step: 1, stopsAt: STOPS.choice, button: "next-choice" },
  { keys: ["p"], step: -1, stopsAt: STOPS.dispute, button: "previous-dispute" },
  { keys: ["n"], step: 1, stopsAt: STOPS.dispute, button: "next-dispute" },
  { keys: ["[", "pageup"], step: -1, stopsAt: STOPS.otherDeal },
  { keys: ["]", "pagedown"], step: 1, stopsAt: STOPS.otherDeal },
  { keys: ["home"], step: -1, stopsAt: STOPS.deal },
  { keys: ["end"], step: 1, stopsAt: STOPS.result },
];

/**
 * Where a jump leads: nowhere new, if it finds no stop.
 * @type {(jump: Jump) => number}
 */
const target = ({ step, stopsAt }) => {
  for (let at = current + step; at in moments; at += step) if (stopsAt(moments[at])) return at;
  return current;
};

/** Whether the panel sums up the game, in place of telling the move. */
let summarising = false;

/** @type {(at: number, summary?: boolean) => void} */
const show = (at, summary = summarising) => {
  [current, summarising] = [at, summary];
  const moment = moments[at];
  const reveal = byId("reveal").checked;
  byId("table").replaceChildren(...drawTable(moment, reveal));
  byId("panel").replaceChildren(...(summary ? describeGame() : describeMoment(moment, playerNames, reveal)));
  byId("summary").setAttribute("aria-pressed", String(summary));
  byId("hand").value = String(firstOf(moment.hand));
  byId("position").max = String(moment.hand.frames.length - 1);
  byId("position").value = String(at - firstOf(moment.hand));
  for (const jump of JUMPS) if (jump.button) byId(jump.button).disabled = target(jump) === at;
};

/** Browsers limit how often the address may change, so it waits for a held key. */
let addressTimer = 0;

/** @type {(at: number, summary?: boolean) => void} */
const go = (at, summary = false) => {
  show(at, summary);
  const { number, move } = moments[at];
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, "", summary ? "#summary" : `#${number}.${move}`), 200);
};

const followAddress = () => {
  clearTimeout(addressTimer);
  const at = moments.findIndex(({ number, move }) => location.hash === `#${number}.${move}`);
  show(at < 0 ? current : at, at < 0);
};

/**
 * A hand's name, and what it did to the reviewed seat's score.
 * @type {(hand: Hand, index: number) => HTMLElement}
 */
const handOption = (hand, index) => {
  const own = moments.filter((moment) => moment.hand === hand && moment.verb !== "end");
  const change = own[own.length - 1].sides[review.seat].score - own[0].sides[review.seat].score;
  return html("option", { value: firstOf(hand) }, `${index + 1}. ${hand.title} (${signed(change)})`);
};

const playerSwitches = review.players.map(({ player, agrees, ties, differs }, at) => {
  const box = html("input", { type: "checkbox", checked: "" });
  box.addEventListener("change", () => {
    heeded[at] = !heeded[at];
    show(current);
  });
  const tally = html("span", { class: "muted" }, `agrees ${agrees}, ties ${ties}, differs ${differs}`);
  return html("label", { style: colourOf(at), title: "Stop where this player differs" }, box, html("b", {}, player), tally);
});

document.title = `${moments[0].names[review.seat]}: haipai review`;
byId("players").append(...playerSwitches);
byId("hand").append(...review.hands.map(handOption));
byId("hand").addEventListener("change", () => go(Number(byId("hand").value)));
byId("position").addEventListener("input", () => go(firstOf(moments[current].hand) + Number(byId("position").value)));
byId("summary").addEventListener("click", () => go(current, !summarising));
byId("reveal").addEventListener("change", () => show(current));
for (const jump of JUMPS) if (jump.button) byId(jump.button).addEventListener("click", () => go(target(jump)));
addEventListener("hashchange", followAddress);
addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || (event.altKey && event.key.startsWith("Arrow"))) return;
  const key = event.key.toLowerCase();
  const jump = JUMPS.find(({ keys }) => keys.includes(key));
  if (key === "h") byId("reveal").click();
  if (key === "s") byId("summary").click();
  if (jump) {
    event.preventDefault();
    go(target(jump));
  }
});
followAddress();
