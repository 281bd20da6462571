// What a review opens with: the costliest mistakes, and the game's luck.

import { describeCost, describeOption } from "./choice.js";
import { moments, review } from "./data.js";
import { html } from "./elements.js";

/** @import { Mistake } from "./data.js" */

/** The rest are folded away. */
const MISTAKES_IN_VIEW = 8;

/** @type {(mistake: Mistake, heaviest: number) => HTMLElement[]} */
const mistakeItem = ({ hand, move, cost }, heaviest) => {
  const moment = moments.find(({ number, choice }) => number === hand && choice?.move === move);
  if (!moment?.choice) return [];
  const { options, played, judgements } = moment.choice;
  const [own, better] = [played ?? 0, judgements[0].pick].map((at) => describeOption(options[at], moment.centre.dora));
  const link = html(
    "a",
    { href: `#${hand}.${moment.move}`, style: `--share: ${cost === null ? 1 : cost / heaviest}` },
    html("span", { class: "where" }, moment.hand.title, html("small", {}, `${moment.centre.wall} left`)),
    own,
    better,
    html("b", { class: "cost" }, cost === null ? "a win" : describeCost(cost)),
  );
  return [html("li", {}, link)];
};

/** @type {() => HTMLElement[]} */
const describeMistakes = () => {
  const { mistakes, players, costs_are_points: inPoints } = review;
  const [{ player }] = players;
  const heading = html("h1", { class: "heading" }, "The costliest mistakes");
  if (mistakes.length === 0) return [heading, html("p", { class: "muted" }, `${player} finds no move that it values clearly below its own.`)];
  const heaviest = Math.max(...mistakes.map(({ cost }) => cost ?? 0));
  const items = mistakes.flatMap((mistake) => mistakeItem(mistake, heaviest));
  const [first, rest] = [items.slice(0, MISTAKES_IN_VIEW), items.slice(MISTAKES_IN_VIEW)];
  const unit = inPoints ? "in points that it expects" : "on its own scale";
  return [
    heading,
    html("p", { class: "muted aside" }, `As ${player} judges them, ${unit}. Pick one to see it.`),
    html("div", { class: "columns muted" }, ...["Hand", "Played", "Better", "Cost"].map((title) => html("span", {}, title))),
    html("ol", { class: "mistakes" }, ...first),
    ...(rest.length > 0 ? [html("details", {}, html("summary", {}, `${rest.length} smaller`), html("ol", { class: "mistakes" }, ...rest))] : []),
  ];
};

/** @type {() => HTMLElement[]} */
const describeLuck = () => {
  if (review.luck === null) return [];
  const { score, placement } = review.luck;
  const points = `${score < 0 ? "cost" : "brought"} ${Math.abs(Math.round(score / 100) * 100).toLocaleString("en-US")} points`;
  const places = `${Math.abs(placement).toFixed(2)} of a place ${placement < 0 ? "better" : "worse"}`;
  return [
    html("h1", { class: "heading" }, "Luck"),
    html("p", { id: "luck", class: "aside" }, `Beside average tiles, the deals, draws and dora ${points}, and left this seat ${places}.`),
  ];
};

/** @type {() => HTMLElement[]} */
export const describeGame = () => [...describeMistakes(), ...describeLuck()];
