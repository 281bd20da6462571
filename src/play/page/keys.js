// Plays by keyboard. The keys move the focus among the buttons, or press one.

import { byId } from "../../report/review/page/elements.js";

/**
 * The moves that a key stands for.
 * @type {Record<string, string[]>}
 */
const SHORTCUTS = {
  c: ["chi"],
  p: ["pon"],
  k: ["kan"],
  r: ["riichi", "cancel"],
  w: ["ron", "tsumo"],
  a: ["abort"],
  escape: ["pass", "cancel"],
};
/** @type {Record<string, number>} */
const ARROWS = { arrowleft: -1, arrowright: 1 };
/** What Enter plays while nothing is chosen. A win comes first, so that a hasty key cannot let it go. */
const USUAL_MOVES = ["ron", "tsumo", "pass", "next-hand", "review"].map((verb) => `[data-verb="${verb}"]`).concat(".drawn");

/** @type {() => HTMLElement[]} */
const usable = () => [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("#seat :is(button:enabled, a)"))];

/** @type {(buttons: HTMLElement[], step: number) => void} */
const moveFocus = (buttons, step) => {
  const at = buttons.findIndex((button) => button === document.activeElement);
  // From nowhere, left leads to the last tile and right to the first.
  const start = at >= 0 ? at : step > 0 ? -1 : buttons.filter((button) => !button.dataset.verb).length;
  buttons.at((start + step) % buttons.length)?.focus();
};

/**
 * Whether the key was one of ours.
 * @type {(key: string, repeats: boolean) => boolean}
 */
const press = (key, repeats) => {
  const buttons = usable();
  if (key in ARROWS) {
    moveFocus(buttons, ARROWS[key]);
  } else if (key === "enter" || key === " ") {
    const usual = USUAL_MOVES.flatMap((selector) => buttons.filter((button) => button.matches(selector)));
    if (!repeats) (buttons.find((button) => button === document.activeElement) ?? usual[0])?.click();
  } else if (key in SHORTCUTS) {
    const meant = buttons.filter(({ dataset }) => SHORTCUTS[key].includes(dataset.verb ?? ""));
    // Of several ways to call, the key goes from one to the next, and Enter takes it.
    if (meant.length > 1) moveFocus(meant, 1);
    else if (!repeats) meant[0]?.click();
  } else if (key === "h") {
    byId("hints").click();
  } else {
    return false;
  }
  return true;
};

addEventListener("keydown", (event) => {
  const isForASetting = document.activeElement?.matches("select, #aside :focus-visible");
  if (event.ctrlKey || event.metaKey || event.altKey || isForASetting) return;
  if (press(event.key.toLowerCase(), event.repeat)) event.preventDefault();
});
// A setting that was changed with the mouse hands the keys back to the game.
byId("pace").addEventListener("click", () => byId("pace").addEventListener("change", () => byId("pace").blur(), { once: true }));
