// The recorder's strip alone on a landscape page, true to a ruler.

import { html } from "../ui/dom.ts";
import { describe, rebuild } from "./description.ts";
import type { Session } from "./session.ts";

/** About 300 dots an inch, and 265 × 180 mm, which A4 and Letter both have room for. */
const PIXELS_PER_MM = 12;
const [WIDTH, HEIGHT] = [265 * PIXELS_PER_MM, 180 * PIXELS_PER_MM];
/** Room for an ectopic beat, where the page has it. */
const LANE = 60 * PIXELS_PER_MM;
/** The recorder draws five CSS pixels to a millimetre where it can. */
const PIXEL_RATIO = PIXELS_PER_MM / 5;

const STYLES = `
  .flyback-sheet { display: none }
  @page { size: landscape; margin: 6mm }
  @media print {
    :root > :not(.flyback-sheet) { display: none !important }
    :root { all: initial !important; display: block !important }
    .flyback-sheet { display: block !important; max-width: none !important; margin: auto; print-color-adjust: exact }
  }`;

function drawSheet(session: Session): HTMLCanvasElement {
  const recording = session.display.holdRecording();
  const display = rebuild("recorder", describe(session), recording);
  try {
    const { channels = 1 } = session.display.probes();
    const start = display.get("start");
    for (const [name, value] of Object.entries({ medium: "paper", latensifier: "finished" })) display.set(name, value);
    display.setLook({ pixelRatio: PIXEL_RATIO });
    display.resize(WIDTH, Math.min(HEIGHT, (channels + 1) * LANE));
    // Ten seconds at 50 mm/s would fit on the page only at half size.
    if (display.probes().pixels_per_mm !== PIXELS_PER_MM) display.set("layout", "strips");
    display.set("start", start);
    const { width, height } = display;
    const canvas = html("canvas", { class: "flyback-sheet", width, height });
    display.draw(canvas.getContext("2d") as CanvasRenderingContext2D);
    Object.assign(canvas.style, { width: `${width / PIXELS_PER_MM}mm`, height: `${height / PIXELS_PER_MM}mm` });
    return canvas;
  } finally {
    display.free();
    recording?.free();
  }
}

/** Makes the strip all that the document prints, until it has been printed. */
export function prepareSheet(session: Session): void {
  const page = session.host.ownerDocument;
  const { defaultView: window } = page;
  if (!window) return;
  const [canvas, sheet] = [drawSheet(session), new window.CSSStyleSheet()];
  sheet.replaceSync(STYLES);
  page.querySelector(".flyback-sheet")?.remove();
  page.adoptedStyleSheets = [...page.adoptedStyleSheets, sheet];
  page.documentElement.append(canvas);
  const { scrollX: left, scrollY: top } = window;
  const tidy = (): void => {
    canvas.remove();
    page.adoptedStyleSheets = page.adoptedStyleSheets.filter((other) => other !== sheet);
    // While only the strip was laid out, the page was too short to keep its place.
    window.scrollTo({ left, top, behavior: "instant" });
  };
  window.addEventListener("afterprint", tidy, { once: true });
}
