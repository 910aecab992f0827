// The five small machines on the first screen.

const TEXT_EVERY_MS = 3000;
/** A starburst with one text is a still picture, so the gallery's is given several. */
const TEXTS = ["22 STEPS,\n15 BITS,\nAND ANY\nLETTER", "SCELBI\n* 1973 *\nSTARBURST\n0123456789+"];

export function animateGallery(): void {
  const tiles = [...document.querySelectorAll("flyback-display")].filter((element) => element.closest(".tile"));
  const pause = document.getElementById("pause-gallery") as HTMLButtonElement;
  const label = (): void => {
    pause.textContent = tiles[0]?.paused ? "Play these five" : "Pause these five";
  };
  pause.addEventListener("click", () => {
    for (const tile of tiles) tile.paused = !tile.paused;
    label();
  });
  label();

  const starburst = tiles.find((tile) => tile.hasAttribute("text"));
  const texts = [starburst?.getAttribute("text") ?? "", ...TEXTS];
  let shown = 0;
  setInterval(() => {
    if (starburst?.paused === false) starburst.setAttribute("text", texts[++shown % texts.length] ?? "");
  }, TEXT_EVERY_MS);
}
