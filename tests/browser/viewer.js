// Opens a review or a game in headless Chromium, and reads what is drawn.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { createInterface } from "node:readline";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @import { BrowserContextOptions, Page } from "playwright-core" */
/** @import { TestContext } from "node:test" */

/**
 * Tiles are written apart, a sideways one in brackets and a hidden one as `?`.
 * @typedef {{ hand: string, river: string, melds: string, score: number }} Side
 * @typedef {{ sides: Side[], indicators: string, wall: string }} Table
 */

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "haipai-"));
const browser = await chromium.launch({ executablePath: env.CHROMIUM });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const program = env.HAIPAI ?? join(root, "target/debug/haipai");

/** @type {(...words: string[]) => string} */
export const haipai = (...words) => execFileSync(program, words, { cwd: root, encoding: "utf8" });

/**
 * The test fails if the page logs anything, throws, opens a dialog or requests anything outside its address.
 * @param {TestContext} test
 * @param {string} address
 * @param {BrowserContextOptions} device
 */
async function visit(test, address, device) {
  const page = await browser.newPage(device);
  /** @type {string[]} */
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    dialog.dismiss();
  });
  page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return { page, faults };
}

/**
 * Opens a review.
 * @param {TestContext} test
 * @param {string} options of `haipai review`
 */
export async function open(test, options, viewport = { width: 1280, height: 760 }) {
  const file = join(folder, "review.html");
  haipai("review", ...options.split(" "), "--out", file);
  return (await visit(test, pathToFileURL(file).href, { viewport, offline: true })).page;
}

/**
 * Starts a game, at the instant pace.
 * @param {TestContext} test
 * @param {string} options of `haipai play`
 * @param {BrowserContextOptions} device
 */
export async function sitDown(test, options, device = { viewport: { width: 1366, height: 768 } }) {
  const logs = mkdtempSync(join(folder, "games-"));
  const server = spawn(program, ["play", ...options.split(" "), "--no-open", "--out", logs], { signal: test.signal });
  server.on("error", (error) => assert.equal(error.name, "AbortError"));
  const lines = createInterface(server.stdout);
  const [address] = await Promise.race([once(lines, "line"), once(lines, "close")]);
  assert.ok(address, `haipai play ${options} did not start`);
  const { page, faults } = await visit(test, address, device);
  await page.selectOption("#pace", "instant");
  await page.locator("#play[data-step]").waitFor();
  return { page, faults, logs };
}

/**
 * The table as it stands, and after each of `steps` moves forward.
 * @type {(page: Page, steps?: number) => Promise<Table[]>}
 */
export const tables = (page, steps = 0) =>
  page.evaluate((steps) => {
    /** @type {(tile: Element) => string} */
    const name = (tile) => {
      const face = tile.lastElementChild?.getAttribute("href") ?? "";
      const drawn = face === "#back" ? "?" : (document.querySelector(face)?.id.slice(1) ?? "missing");
      return tile.getAttribute("transform")?.includes("rotate") ? `[${drawn}]` : drawn;
    };
    /** @type {(part: string) => string} */
    const tiles = (part) => [...document.querySelectorAll(`#table ${part} .tile`)].map(name).join(" ");
    /** @type {(part: string) => string} */
    const text = (part) => document.querySelector(`#table ${part}`)?.textContent ?? "";
    return Array.from({ length: steps + 1 }, (_, step) => {
      if (step > 0) document.getElementById("forward")?.click();
      const sides = [0, 1, 2, 3].map((seat) => {
        const [hand, river, melds] = ["hand", "river", "melds"].map((part) => tiles(`[data-seat="${seat}"] .${part}`));
        return { hand, river, melds, score: Number(text(`[data-seat="${seat}"] .score`).replace(",", "")) };
      });
      return { sides, indicators: tiles(".indicators"), wall: text(".wall") };
    });
  }, steps);

/**
 * How many tiles cover another or stick out of the table.
 * @type {(page: Page) => Promise<number>}
 */
export const misplacedTiles = (page) =>
  page.locator("#table").evaluate((table) => {
    const edge = table.getBoundingClientRect();
    const boxes = [...table.querySelectorAll(".tile")].map((tile) => tile.getBoundingClientRect()).filter((box) => box.width > 0);
    /** @type {(a: DOMRect, b: DOMRect) => boolean} */
    const meet = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
    /** @type {(box: DOMRect) => boolean} */
    const inside = (box) => box.left >= edge.left && box.right <= edge.right && box.top >= edge.top && box.bottom <= edge.bottom;
    return boxes.filter((box) => !inside(box) || boxes.some((other) => other !== box && meet(box, other))).length;
  });
