import { Recording } from "../../api/recording.ts";
import { messageOf } from "../../api/wasm.ts";
import { button, html, setText } from "../../ui/dom.ts";
import type { Bench, Tool } from "../../ui/tool.ts";
import { createTap } from "./tap.ts";

const SECONDS_SHOWN = 0.05;
const FULL_SCALE_PER_DIVISION = 0.1;

function explain(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "NotAllowedError")
    return "Permission to use the microphone was refused. Allow it in the browser's site settings, and try again.";
  return name === "NotFoundError"
    ? "No microphone was found."
    : `The microphone could not be opened: ${messageOf(error)}`;
}

/** Live input through `push`. */
export function microphoneTool(bench: Bench): Tool {
  const { display } = bench;
  const problem = html("p", { class: "problem", role: "alert" });
  const toggle = button("Listen to the microphone", () => (listening ? stop() : start()), { "aria-pressed": "false" });
  let listening: AbortController | undefined;

  function stop(): void {
    listening?.abort();
    listening = undefined;
    toggle.ariaPressed = "false";
  }

  function lose(): void {
    stop();
    setText(problem, "The microphone was unplugged or taken away.");
  }

  async function pushFrom(stream: MediaStream, signal: AbortSignal): Promise<void> {
    const audio = new AudioContext();
    signal.addEventListener("abort", () => audio.close());
    bench.show("Microphone", Recording.from([new Float32Array(2)], 1 / audio.sampleRate));
    const { opened } = bench;
    display.view(0, SECONDS_SHOWN);
    display.set("ch1-scale", FULL_SCALE_PER_DIVISION);
    const tap = await createTap(audio, (samples) => {
      if (signal.aborted) return;
      if (bench.opened !== opened) stop();
      else if (!bench.host.paused && display.get("run")) display.push([samples]);
    });
    audio.createMediaStreamSource(stream).connect(tap).connect(audio.destination);
  }

  async function start(): Promise<void> {
    listening = new AbortController();
    const { signal } = listening;
    toggle.ariaPressed = "true";
    setText(problem, "");
    try {
      if (!navigator.mediaDevices)
        throw new Error("browsers offer it only to pages served over HTTPS or from localhost");
      const stream = await navigator.mediaDevices.getUserMedia({
        audio: { echoCancellation: false, noiseSuppression: false },
      });
      const release = (): void => {
        for (const track of stream.getTracks()) track.stop();
      };
      if (signal.aborted) return release();
      signal.addEventListener("abort", release);
      for (const track of stream.getTracks()) track.addEventListener("ended", lose, { signal });
      await pushFrom(stream, signal);
    } catch (error) {
      if (signal.aborted) return;
      stop();
      setText(problem, explain(error));
    }
  }

  return { root: html("div", {}, html("div", { class: "buttons" }, toggle), problem), dispose: stop };
}
