import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { haipai, misplacedTiles, sitDown, tables } from "./viewer.js";

/** @import { Page } from "playwright-core" */

/** Under this seed, the way of play in `chooseButton` meets every kind of move. */
const GAME = "tsumogiri tsumogiri tsumogiri --advisor ukeire --rules tenhou-east --seed 17";
const PHONE = { viewport: { width: 390, height: 664 }, hasTouch: true, isMobile: true };

/**
 * Waits until the person is asked, and gives the number of answers so far.
 * @type {(page: Page) => Promise<number>}
 */
const asked = async (page) => Number(await page.locator("#play[data-step]").getAttribute("data-step"));

/**
 * The next button to press: a win, a kind of call not yet made, or else the hint.
 * @type {(page: Page, made: Set<string>) => Promise<{ verb: string, selector: string }>}
 */
const chooseButton = async (page, made) => {
  const offered = await page.locator("#actions [data-verb]").evaluateAll((all) => all.map((own) => own.getAttribute("data-verb")));
  const calls = (made.has("riichi") ? ["kan", "pon", "chi"] : []).filter((verb) => !made.has(verb));
  const verb = ["review", "next-hand", "ron", "tsumo", ...calls, "pass", "riichi"].find((own) => offered.includes(own));
  return verb ? { verb, selector: `#actions [data-verb="${verb}"]` } : { verb: "discard", selector: "#held .advised" };
};

test("a whole game is played by clicks, with a reload, and ends with its review", async (t) => {
  const { page, logs } = await sitDown(t, GAME);
  await page.check("#hints");
  const made = new Set();
  for (let verb = ""; verb !== "review"; ) {
    const step = await asked(page);
    const button = await chooseButton(page, made);
    verb = button.verb;
    if (verb === "next-hand" && (await page.locator(".total").count()) > 0) {
      assert.match(await page.innerText("#panel"), /\d han[^]*base points[^]*× base/);
      assert.equal(await misplacedTiles(page), 0);
    }
    if (verb === "discard" && made.has("pon") && !made.has("reload")) {
      const before = [await tables(page), await page.locator("#held [data-tile]").count()];
      await page.reload();
      assert.equal(await asked(page), step);
      assert.deepEqual([await tables(page), await page.locator("#held [data-tile]").count()], before);
      made.add("reload");
    }
    await page.locator(button.selector).first().click();
    if (verb === "riichi") await page.locator("#held :enabled").first().click();
    made.add(verb === "ron" || verb === "tsumo" ? "win" : verb);
  }
  for (const verb of ["chi", "pon", "kan", "riichi", "win", "reload"]) assert.ok(made.has(verb), `no ${verb}`);
  await page.getByText("The costliest mistakes").waitFor();

  const report = JSON.parse(haipai("replay", logs, "--json"));
  assert.deepEqual([report.games, report.mismatches, report.unreadable], [1, [], []]);
  const events = readFileSync(join(logs, "game-0001.mjson"), "utf8").trim().split("\n").map((line) => JSON.parse(line));
  const own = events.filter(({ actor }) => actor === events[0].names.indexOf("human")).map(({ type }) => type.replace(/.*kan/, "kan"));
  for (const type of ["chi", "pon", "kan", "reach", "hora"]) assert.ok(own.includes(type), `no ${type} in the log`);
  assert.equal(events.at(-1).type, "end_game");
});

test("a hand is played by keys", async (t) => {
  const { page } = await sitDown(t, `${GAME} --seat 0`);
  const river = async () => (await tables(page))[0].sides[0].river;
  const held = await page.locator("#held button").evaluateAll((all) => all.map((own) => own.getAttribute("data-tiles")));
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft", "Enter"]) await page.keyboard.press(key);
  assert.deepEqual([await asked(page), await river()], [1, held[1]]);

  await page.keyboard.press("h");
  const pressed = new Set();
  for (let verb = ""; verb !== "next-hand"; pressed.add(verb)) {
    const step = await asked(page);
    ({ verb } = await chooseButton(page, new Set()));
    if (verb === "discard") await page.locator("#held .advised").first().focus();
    const keys = { pass: ["Escape"], riichi: ["r", "Escape", "r", "ArrowRight", "Enter"], ron: ["w"], tsumo: ["w"] }[verb];
    for (const key of keys ?? ["Enter"]) await page.keyboard.press(key);
    assert.equal(await asked(page), step + 1);
  }
  assert.ok(pressed.has("riichi") && pressed.has("pass"), [...pressed].join());
});

test("on a phone a tile takes two taps, and the hand and its buttons are on the first screen", async (t) => {
  const { page } = await sitDown(t, `${GAME} --seat 0`, PHONE);
  const tile = (/** @type {number} */ at) => page.locator("#held button").nth(at);
  const meant = await tile(3).getAttribute("data-tiles");
  await tile(2).tap();
  await tile(3).tap();
  assert.deepEqual([await asked(page), await page.locator(".lifted").count()], [0, 1]);
  await tile(3).tap();
  assert.deepEqual([await asked(page), (await tables(page))[0].sides[0].river], [1, meant]);
  const buttons = await page.locator("#actions").boundingBox();
  assert.ok(buttons && buttons.y + buttons.height <= PHONE.viewport.height);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});

test("a move from a page that is behind is dropped, and the page catches up", async (t) => {
  const { page, faults } = await sitDown(t, `${GAME} --seat 0`);
  const [first, last] = await Promise.all([0, -1].map((at) => page.locator("#held button").nth(at).getAttribute("data-tiles")));
  await page.evaluate((action) => fetch("move", { method: "POST", body: JSON.stringify({ step: 0, action }) }).then(() => {}), first);
  await page.click(`#held [data-tiles="${last}"]`);
  assert.deepEqual([await asked(page), (await tables(page))[0].sides[0].river], [1, first]);
  assert.match(faults.pop() ?? "", /409/);
});
