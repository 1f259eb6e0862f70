/** What a person does with the page, and what they can see there. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Locator, Page } from "playwright-core";

const PATIENCE_MS = 30_000;

export class Visitor {
  constructor(
    readonly page: Page,
    readonly address: string,
  ) {}

  /** Opens the page, and waits for the prompt. */
  async arrive(): Promise<void> {
    await this.page.goto(this.address);
    await this.idle();
  }

  async follow(machine: string, code: string, more = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(
      `${this.address}#machine=${machine}${more}&code=${encodeURIComponent(code)}`,
    );
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async choose(menu: "machine" | "mode" | "program", value: string): Promise<void> {
    await this.page.locator(`#${menu}`).selectOption(value);
  }

  /** Replaces the source. */
  async write(source: string): Promise<void> {
    await this.page.getByRole("textbox", { name: "Forth source" }).click();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(source);
  }

  /** Presses Run, and waits until the last machine's log has gone. */
  async run(): Promise<void> {
    await this.page.locator("#log").evaluate((log) => log.prepend(document.createElement("hr")));
    await this.button("Run").click();
    await this.page.locator("#log hr").waitFor({ state: "detached" });
  }

  async typeLine(line: string): Promise<void> {
    await this.page.locator("#monitor").click();
    await this.page.keyboard.type(`${line}\n`);
  }

  async drop(selector: string, name: string, contents: Buffer | string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ({ name, bytes }) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
      },
      { name, bytes: [...Buffer.from(contents)] },
    );
    await this.page.dispatchEvent(selector, "drop", { dataTransfer });
  }

  /** The file that a button saves. */
  async save(button: string): Promise<{ name: string; bytes: Buffer }> {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(button).click(),
    ]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).textContent()) ?? "";
  }

  /** The number that an element shows. */
  async figure(selector: "#bytes" | "#t-states"): Promise<number> {
    return Number((await this.sees(selector, /\d/)).replace(/\D/g, ""));
  }

  /** Waits until an element's text matches, and gives it. */
  async sees(selector: string, wanted: RegExp): Promise<string> {
    const deadline = Date.now() + PATIENCE_MS;
    let text = await this.text(selector);
    while (!wanted.test(text) && Date.now() < deadline) {
      await sleep(20);
      text = await this.text(selector);
    }
    assert.match(text, wanted, `${selector} has ${text}\n${await this.text("#problems")}`);
    return text;
  }

  reads(wanted: RegExp): Promise<string> {
    return this.sees("[role=log]", wanted);
  }

  async idle(): Promise<void> {
    await this.sees("#state", /Waiting|Stopped/);
    await this.reads(/\S/);
  }

  /** The red, green and blue of each dot of the Cerberus's screen, a row at a time. */
  async dots(): Promise<string[][]> {
    const data = await this.page
      .locator("#canvas")
      .evaluate((canvas: HTMLCanvasElement) => [
        ...(canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? []),
      ]);
    const dot = (x: number, y: number) =>
      [0, 1, 2].map((part) => data[(y * 320 + x) * 4 + part]).join();
    return Array.from({ length: 240 }, (_, y) => Array.from({ length: 320 }, (_, x) => dot(x, y)));
  }
}
