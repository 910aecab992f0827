// The colours and font of the page around an element, and word of their changing.

import type { Look } from "../api/types.ts";
import { html } from "../ui/dom.ts";

/** Themes often fade from one to the other, for about this long. */
const FADE_MS = 450;

function parentOf(element: Element): Element | undefined {
  return element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as ShadowRoot).host;
}

/** Lays CSS colours of any notation over each other, and gives the result as `0xRRGGBB`. */
function composite(colours: string[]): number {
  const context = html("canvas", { width: 1, height: 1 }).getContext("2d", {
    willReadFrequently: true,
  }) as CanvasRenderingContext2D;
  for (const colour of colours) {
    context.fillStyle = colour;
    context.fillRect(0, 0, 1, 1);
  }
  const [red = 0, green = 0, blue = 0] = context.getImageData(0, 0, 1, 1).data;
  return (red << 16) | (green << 8) | blue;
}

/** `probe` is inside the element, with its text colour, and the page's own canvas as its background. */
export function lookAround(host: HTMLElement, probe: HTMLElement): Omit<Look, "pixelRatio"> {
  const { backgroundColor, color, fontFamily } = getComputedStyle(probe);
  const backgrounds: string[] = [];
  for (let element: Element | undefined = host; element; element = parentOf(element))
    backgrounds.unshift(getComputedStyle(element).backgroundColor);
  const beneath = ["#fff", backgroundColor, ...backgrounds];
  return { background: composite(beneath), ink: composite([...beneath, color]), font: fontFamily };
}

export function watchTheme(probe: HTMLElement, onChange: () => void, signal: AbortSignal): void {
  let timer = 0;
  const follow = (): void => {
    onChange();
    clearTimeout(timer);
    timer = window.setTimeout(onChange, FADE_MS);
  };
  // The probe has a transition on its colours, which tells of a change however the page makes it.
  probe.addEventListener("transitionend", follow, { signal });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", follow, { signal });
  const observer = new MutationObserver(follow);
  const { documentElement, body } = probe.ownerDocument;
  for (const element of [documentElement, body ?? documentElement]) observer.observe(element, { attributes: true });
  signal.addEventListener("abort", () => {
    observer.disconnect();
    clearTimeout(timer);
  });
}
