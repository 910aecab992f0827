import { messageOf } from "../api/wasm.ts";
import { html, setText } from "../ui/dom.ts";
import { Throttle } from "../ui/throttle.ts";
import type { Bench } from "../ui/tool.ts";
import type { Circuit } from "./circuit.ts";
import { Diagram } from "./diagram.ts";
import { Overlay } from "./overlay.ts";
import { ProcessorView } from "./processor.ts";
import { TimingDiagram } from "./timing.ts";
import { Transport } from "./transport.ts";

/** Looks inside any of the displays, through its table of probes. It exists only while it is open. */
export class Inspector {
  readonly nodes: HTMLElement[];
  /** Has room for the editor, beside the registers. */
  readonly guest = html("div", { class: "guest" });
  readonly #bench: Bench;
  readonly #transport: Transport;
  readonly #diagram: Diagram;
  readonly #processor: ProcessorView | undefined;
  readonly #timing: TimingDiagram;
  readonly #overlay = new Overlay();
  readonly #explanation = html("p", { class: "explanation" }, "Click a pixel to read why it looks as it does.");
  readonly #figures = new Throttle(60, 0.1, () => this.#showFigures());
  readonly #history = new Throttle(100, 0.15, () => this.#timing.refresh());
  #picked: [number, number] | undefined;

  constructor(bench: Bench, circuit: Circuit) {
    const { display } = bench;
    this.#bench = bench;
    this.#transport = new Transport(bench, circuit);
    this.#diagram = new Diagram(circuit);
    this.#processor = display.program && new ProcessorView(bench);
    this.#timing = new TimingDiagram(display, circuit);
    bench.view.stage.glass.append(this.#overlay.root);
    this.nodes = [
      this.#transport.root,
      ...(this.#processor ? [this.#processor.root, this.guest, this.#processor.memory] : []),
      this.#picker(),
      this.#explanation,
      this.#diagram.root,
      this.#timing.root,
    ];
    // Filled in later, the registers would push down what is under them.
    this.#showFigures();
    this.sync();
  }

  #picker(): HTMLElement {
    const { gestures } = this.#bench;
    const clicks = html("input", { type: "checkbox", checked: true });
    const [x, y] = ["x", "y"].map((axis) =>
      html("input", {
        type: "text",
        inputmode: "numeric",
        size: 3,
        "aria-label": `Pixel's ${axis}`,
        placeholder: axis,
      }),
    ) as [HTMLInputElement, HTMLInputElement];
    const pick = (): void => {
      this.#picked = x.value && y.value ? [Number(x.value) || 0, Number(y.value) || 0] : undefined;
      this.sync();
    };
    const pickAt = (across: number, down: number): void => {
      [x.value, y.value] = [String(Math.floor(across)), String(Math.floor(down))];
      pick();
    };
    const arm = (): void => {
      gestures.onPick = clicks.checked ? pickAt : undefined;
    };
    clicks.addEventListener("change", arm);
    for (const field of [x, y]) field.addEventListener("input", pick);
    arm();
    return html("div", { class: "tools" }, html("label", { class: "tools" }, clicks, "Clicks explain pixels"), x, y);
  }

  /** Runs the machine for one animation frame, at the chosen speed. */
  run(elapsedMs: number): void {
    this.#transport.run(elapsedMs, this.#processor ? this.#bench.breakpoints.addresses : []);
  }

  /** Called after each frame. */
  sync(): void {
    const pixel = this.#picked && { x: this.#picked[0], y: this.#picked[1], width: 1, height: 1 };
    this.#overlay.show(this.#bench.display, this.#transport.slowed, pixel);
    this.#figures.request();
    this.#history.request();
  }

  #showFigures(): void {
    const { display } = this.#bench;
    if (display.freed) return;
    const probes = new Map(display.probeTable().map((probe) => [probe.name, probe]));
    this.#transport.sync();
    this.#diagram.show(probes);
    this.#processor?.show(probes);
    try {
      if (this.#picked) setText(this.#explanation, display.explain(...this.#picked));
    } catch (error) {
      setText(this.#explanation, messageOf(error));
    }
  }

  dispose(): void {
    this.#figures.cancel();
    this.#history.cancel();
    this.#overlay.root.remove();
    this.#processor?.dispose();
    this.#bench.gestures.onPick = undefined;
  }
}
