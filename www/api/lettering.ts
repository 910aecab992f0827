// Draws a figure's marks over its frame, where the canvas's own fonts are sharper than any bit map's.

import { FIGURE } from "../../build/generated/facts.ts";
import type { Look, Mark } from "./types.ts";

export type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export const PLAIN_LOOK: Look = { pixelRatio: 1, background: 0xffffff, ink: 0x1d1c1a, font: "system-ui, sans-serif" };

export const cssColour = (colour: number): string => `#${colour.toString(16).padStart(6, "0")}`;

function drawMark(context: Context, { kind, x, y, width, height, colour, text }: Mark, look: Look): void {
  const weight = Math.max(Math.round(look.pixelRatio), 1);
  const write = (align: CanvasTextAlign, x: number, middle: number): void => {
    context.textAlign = align;
    // Digits are centred on the middle, and stand on a whole pixel.
    context.fillText(text, x, Math.round(middle + 0.36 * FIGURE.fontSize * look.pixelRatio), width);
  };
  const outline = (radius: number): void => {
    const [left, top] = [Math.round(x) + weight / 2, Math.round(y) + weight / 2];
    context.roundRect(left, top, Math.round(width) - weight, Math.round(height) - weight, radius);
  };
  context.fillStyle = cssColour(colour);
  if (kind === "left" || kind === "right" || kind === "centre") write(kind === "centre" ? "center" : kind, x, y);
  if (kind === "fill") context.fillRect(x, y, width, height);
  if (kind !== "tag" && kind !== "box" && kind !== "dot" && kind !== "line") return;

  Object.assign(context, { strokeStyle: cssColour(colour), lineWidth: weight });
  context.beginPath();
  if (kind === "line") {
    const sharp = (at: number): number => Math.round(at - weight / 2) + weight / 2;
    context.moveTo(sharp(x), sharp(y));
    context.lineTo(sharp(x + width), sharp(y + height));
  } else if (kind === "dot") context.arc(x, y, width / 2, 0, 2 * Math.PI);
  else outline(kind === "tag" ? 3 * look.pixelRatio : 0);
  if (kind !== "dot") context.fillStyle = kind === "box" ? `${cssColour(colour)}1c` : cssColour(look.background);
  context.fill();
  context.stroke();
  context.fillStyle = cssColour(look.ink);
  if (kind === "tag") write("center", x + width / 2, y + height / 2);
}

export function drawMarks(context: Context, marks: readonly Mark[], look: Look): void {
  if (marks.length === 0) return;
  context.save();
  context.resetTransform();
  Object.assign(context, {
    font: `${FIGURE.fontSize * look.pixelRatio}px ${look.font}`,
    textBaseline: "alphabetic",
    direction: "ltr",
  });
  for (const mark of marks) drawMark(context, mark, look);
  context.restore();
}
