// The switches beside the table. Hints and the pace outlast a reload.

import { byId } from "../../report/review/page/elements.js";

/** @import { Moment } from "../../report/review/page/game.js" */

/**
 * How many milliseconds a frame stays at the normal pace. A call or a win needs time to be noticed.
 * @type {Record<string, number>}
 */
const PAUSES = { deal: 500, draw: 160, discard: 380 };
const SHOUT_PAUSE = 900;

const [hintsBox, paceList] = [byId("hints"), byId("pace")];
hintsBox.checked = sessionStorage.getItem("hints") === "true";
paceList.value = sessionStorage.getItem("pace") ?? paceList.value;
hintsBox.addEventListener("change", () => sessionStorage.setItem("hints", String(hintsBox.checked)));
paceList.addEventListener("change", () => sessionStorage.setItem("pace", paceList.value));

/** @type {(moment: Moment) => number} */
export const pauseAfter = ({ verb }) => Number(paceList.value) * (PAUSES[verb] ?? SHOUT_PAUSE);
