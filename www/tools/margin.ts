// The editor's margin: line numbers, each line's address and bytes, breakpoints, and the line at the PC.

import type { ListedLine } from "../api/types.ts";
import { html } from "../ui/dom.ts";
import { formatAddress, formatByte } from "../ui/numbers.ts";
import type { Bench } from "../ui/tool.ts";

/** As in editor.css. */
const LINE_PX = 18;
const SHOWN_BYTES = 3;

export class Margin {
  readonly root: HTMLElement;
  readonly #bench: Bench;
  readonly #area: HTMLTextAreaElement;
  /** Called when a breakpoint is asked for in text that is not running. */
  readonly #onNotRun: () => void;
  readonly #rows = html("div", { class: "margin", "aria-hidden": "true" });
  readonly #listeners = new AbortController();
  readonly #size = new ResizeObserver(() => this.#draw());
  /** Empty while the text is not the program that runs. */
  #listed = new Map<number, ListedLine>();
  #count = 1;
  #present: number | undefined;

  constructor(bench: Bench, area: HTMLTextAreaElement, onNotRun: () => void) {
    [this.#bench, this.#area, this.#onNotRun] = [bench, area, onNotRun];
    this.root = html("div", { class: "editor" }, area, this.#rows);
    area.addEventListener("scroll", () => this.#draw());
    area.addEventListener("keydown", (event) => {
      if (event.key === "F9") this.#toggle(area.value.slice(0, area.selectionStart).split("\n").length);
    });
    this.#rows.addEventListener("click", ({ target }) =>
      this.#toggle(Number((target as Element).closest("div")?.dataset.line)),
    );
    bench.breakpoints.addEventListener("change", () => this.#draw(), { signal: this.#listeners.signal });
    this.#size.observe(area);
  }

  /** The text has changed, or the program has. */
  follow(): void {
    const { display, breakpoints } = this.#bench;
    const isRunning = this.#area.value === display.program?.text.replace(/\r\n?/g, "\n");
    this.#listed = new Map(isRunning ? breakpoints.listing.lines.map((listed) => [listed.line, listed]) : []);
    [this.#count, this.#present] = [this.#area.value.split("\n").length, undefined];
    this.#draw();
  }

  /** Marks the line at the PC while the processor stands still. */
  sync(): void {
    const { display, host } = this.#bench;
    const { pc = 0 } = display.probes();
    const isAt = ({ address, bytes }: ListedLine): boolean => pc >= address && pc < address + bytes.length;
    const line = host.paused || !display.get("cpu") ? [...this.#listed.values()].find(isAt)?.line : undefined;
    if (line === this.#present) return;
    this.#present = line;
    if (line && host.inspector) this.reveal(line);
    this.#draw();
  }

  reveal(line: number): void {
    const [area, top] = [this.#area, (line - 1) * LINE_PX];
    if (top < area.scrollTop || top > area.scrollTop + area.clientHeight - 2 * LINE_PX)
      area.scrollTop = top - area.clientHeight / 3;
  }

  /** A line without bytes stands for the next that has some. Breakpoints work while the inspector is open. */
  #toggle(line: number): void {
    const listed = [...this.#listed.values()].find((listed) => listed.line >= line);
    if (this.#listed.size === 0) this.#onNotRun();
    if (!listed) return;
    this.#bench.breakpoints.toggle(listed.address);
    if (this.#bench.host.inspector) return;
    this.#bench.host.inspector = true;
    this.#bench.view.reveal(this.root);
  }

  #draw(): void {
    if (this.#bench.display.freed) return;
    const { scrollTop, clientHeight } = this.#area;
    const first = Math.floor(scrollTop / LINE_PX);
    const length = Math.min(Math.ceil(clientHeight / LINE_PX) + 1, this.#count - first);
    const rows = Array.from({ length }, (_, row) => {
      const line = first + row + 1;
      const listed = this.#listed.get(line);
      const stops = listed && this.#bench.breakpoints.addresses.includes(listed.address);
      const bytes = listed?.bytes.slice(0, SHOWN_BYTES).map(formatByte).join(" ") ?? "";
      return html(
        "div",
        { "data-line": line, class: `${stops ? "stop" : ""} ${line === this.#present ? "present" : ""}` },
        html("span", { class: "number" }, String(line)),
        html("span", { class: "address" }, listed ? formatAddress(listed.address) : ""),
        html("span", { class: "bytes" }, bytes + (listed && listed.bytes.length > SHOWN_BYTES ? "…" : "")),
      );
    });
    this.#rows.replaceChildren(...rows);
    this.#rows.style.setProperty("--scrolled", `${first * LINE_PX - scrollTop}px`);
  }

  dispose(): void {
    this.#listeners.abort();
    this.#size.disconnect();
  }
}
