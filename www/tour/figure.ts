// Parts for the figures of a tour, which are all WIDTH by HEIGHT.

import { svg, updateChildren } from "../ui/dom.ts";
import type { Live } from "./step.ts";

export const [WIDTH, HEIGHT] = [400, 190];

type Parts = (SVGElement | false | Parts)[];

/** A figure that is drawn again only when what `read` takes from the machine has changed. */
export function liveFigure<State>(label: string, read: () => State, draw: (state: State) => Parts): Live {
  const root = svg("svg", { class: "plate", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label });
  const flat = (parts: Parts): SVGElement[] => parts.flatMap((part) => (Array.isArray(part) ? flat(part) : part || []));
  let shown = "";
  const sync = (): void => {
    const state = read();
    const key = JSON.stringify(state);
    if (key === shown) return;
    shown = key;
    updateChildren(root, flat(draw(state)));
  };
  return { root, sync };
}

/** Lets the reader press and drag on a figure. `grab` gives what to do with the places that follow. */
export function draggable(
  figure: Live,
  grab: (x: number, y: number) => ((x: number, y: number) => void) | undefined,
): Live {
  const root = figure.root as SVGSVGElement;
  const locate = ({ clientX, clientY }: PointerEvent): [number, number] => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(root.getScreenCTM()?.inverse());
    return [x, y];
  };
  let drag: ReturnType<typeof grab>;
  root.addEventListener("pointerdown", (event) => {
    drag = grab(...locate(event));
    if (drag && event.isTrusted) root.setPointerCapture(event.pointerId);
    drag?.(...locate(event));
  });
  root.addEventListener("pointermove", (event) => drag?.(...locate(event)));
  for (const end of ["pointerup", "pointercancel"])
    root.addEventListener(end, () => {
      drag = undefined;
    });
  // A finger anywhere but on a handle scrolls the page. Browsers ignore `touch-action` inside an SVG.
  root.addEventListener("touchstart", (event) => drag && event.preventDefault(), { passive: false });
  return figure;
}

export const path = (d: string, kind: string): SVGElement => svg("path", { d, class: kind });

export const text = (x: number, y: number, words: string | number, kind = ""): SVGElement =>
  svg("text", { x, y, class: kind }, String(words));

export const box = (x: number, y: number, width: number, height: number, kind: string): SVGElement =>
  svg("rect", { x, y, width, height: Math.max(height, 0), rx: 2, class: kind });

export const disc = (x: number, y: number, radius: number, kind: string): SVGElement =>
  svg("circle", { cx: x, cy: y, r: radius, class: kind });

export const beam = (x: number, y: number, isOn: boolean): SVGElement => disc(x, y, 6, isOn ? "beam on" : "beam");

export const lamp = (x: number, y: number, isOn: boolean, name: string, tint: string): Parts => [
  disc(x, y, 6, isOn ? `solid ${tint}` : "line faint"),
  text(x + 13, y + 4.5, name, isOn ? "" : "quiet"),
];

export const HANDLE = { width: 74, height: 24 };

/** A label that can be dragged up and down, centred on x and y. */
export const handle = (x: number, y: number, words: string, tint: string): Parts => [
  box(x - HANDLE.width / 2, y - HANDLE.height / 2, HANDLE.width, HANDLE.height, `solid handle ${tint}`),
  text(x, y + 4.5, words, "middle dark handle"),
];

/** A number in binary, with its highest bit at the left. */
export function bits(x: number, y: number, value: number, count: number, tint: string, pitch = 22): Parts {
  return Array.from({ length: count }, (_, index) => {
    const [left, bit] = [x + index * pitch, (value >> (count - 1 - index)) & 1];
    return [
      box(left + 1, y, pitch - 2, 22, `${bit ? "solid" : "line"} ${tint}`),
      text(left + pitch / 2, y + 15.5, bit, `middle ${bit ? "dark" : tint}`),
    ];
  });
}

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);
