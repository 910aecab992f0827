/** Without a GPU, Chromium copies every canvas near the window in every frame, unless it is left unpainted. */
export function hideCanvasesOutOfSight(): void {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) target.classList.toggle("unseen", !isIntersecting);
    },
    { rootMargin: "40px" },
  );
  for (const element of document.querySelectorAll("flyback-display")) observer.observe(element);
}
