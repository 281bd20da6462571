// The person's tiles and moves, as buttons.

import { byId, html, inlineTiles, spoken } from "../../report/review/page/elements.js";

/** @import { Moment, Move } from "../../report/review/page/game.js" */
/** @import { Offer } from "./server.js" */

/** @type {Record<string, string>} */
const LABELS = { abort: "Abort: nine terminals", "next-hand": "Next hand", "next-game": "Play again" };
/** A full hand, and the tiles that each meld takes from it. */
const [MOST_HELD, MELD_SIZE] = [14, 3];
/** A button that has only just appeared ignores a click, which was meant for the one before it. */
const SETTLING_MILLISECONDS = 150;

/**
 * A finger covers more than one tile, so its first tap only lifts a tile, and a second plays it.
 * @type {(button: HTMLElement, play: () => void) => void}
 */
const playOnClickOrSecondTap = (button, play) => {
  let byTouch = false;
  button.addEventListener("pointerdown", ({ pointerType }) => (byTouch = pointerType === "touch"));
  button.addEventListener("click", () => {
    if (!byTouch || button.classList.contains("lifted")) return play();
    document.querySelector(".lifted")?.classList.remove("lifted");
    button.classList.add("lifted");
  });
};

/** @type {(moment: Moment, discards: Offer[], play: (action: string) => void) => void} */
const showTiles = ({ sides, near, centre }, discards, play) => {
  const { hand, drawn, melds } = sides[near];
  const buttons = [...hand, ...(drawn ? [drawn] : [])].map((tile, at) => {
    const offer = discards.find(({ tiles }) => tiles[0] === tile);
    const attributes = { class: at === hand.length ? "drawn" : "", "aria-label": spoken(tile), "data-tiles": tile };
    const use = offer ? { "data-action": offer.action } : { disabled: "" };
    const button = html("button", { ...attributes, .../** @type {{}} */ (use) }, inlineTiles([tile], centre.dora));
    if (offer) playOnClickOrSecondTap(button, () => play(offer.action));
    return button;
  });
  byId("held").style.setProperty("--places", String(MOST_HELD - MELD_SIZE * melds.length));
  byId("held").classList.toggle("choosing", discards.length > 0);
  byId("held").replaceChildren(...buttons);
};

/** @type {(move: Move, dora: string[], onClick: () => void) => HTMLElement} */
const moveButton = ({ verb, tiles }, dora, onClick) => {
  const shownTiles = tiles.length > 0 ? [inlineTiles(tiles, dora)] : [];
  const button = html("button", { "data-verb": verb, "data-tiles": tiles.join() }, LABELS[verb] ?? verb, ...shownTiles);
  const shownAt = performance.now();
  button.addEventListener("click", ({ detail: clicks }) => {
    if (clicks < 2 || performance.now() - shownAt > SETTLING_MILLISECONDS) onClick();
  });
  return button;
};

/**
 * Riichi takes two steps: its button, and then one of the tiles that keep tenpai.
 * @type {(moment: Moment, options: Offer[], play: (action: string) => void, declaring?: boolean) => void}
 */
export const showControls = (moment, options, play, declaring = false) => {
  const withVerb = (/** @type {string} */ wanted) => options.filter(({ verb }) => verb === wanted);
  showTiles(moment, withVerb(declaring ? "riichi" : "discard"), play);
  const others = options.filter(({ verb }) => !declaring && verb !== "discard" && verb !== "riichi");
  const buttons = others.map((offer) => {
    const button = moveButton(offer, moment.centre.dora, () => play(offer.action));
    button.dataset.action = offer.action;
    return button;
  });
  if (withVerb("riichi").length > 0) {
    const toggle = () => showControls(moment, options, play, !declaring);
    buttons.push(moveButton({ verb: declaring ? "cancel" : "riichi", tiles: [] }, [], toggle));
  }
  if (withVerb("next-game").length > 0) buttons.unshift(html("a", { "data-verb": "review", href: "review" }, "Review this game"));
  byId("actions").replaceChildren(...(declaring ? [html("span", {}, "Riichi: pick the discard")] : []), ...buttons);
};

/**
 * Marks the button of the advisor's move, or no button.
 * @type {(move: ?Move) => void}
 */
export const markAdvice = (move) => {
  for (const button of document.querySelectorAll("#seat button")) {
    const { verb, tiles } = /** @type {HTMLElement} */ (button).dataset;
    const isDiscard = verb === undefined && (move?.verb === "discard" || move?.verb === "riichi");
    const hasTiles = tiles === move?.tiles.join() || verb === "riichi";
    button.classList.toggle("advised", (isDiscard || verb === move?.verb) && hasTiles);
  }
};
