import { button, html, setText } from "./dom.ts";

/** Errors and progress, laid over the picture so that they move nothing. */
export class Notices {
  readonly #error = html("p", { role: "alert" });
  readonly #errorBox = html("div", { class: "notice error", part: "error", hidden: true }, this.#error);
  readonly #progress = html("progress", { max: 1, "aria-label": "Loading" });
  readonly #loading = html("p");
  readonly #progressBox = html(
    "div",
    { class: "notice", part: "progress", hidden: true },
    this.#loading,
    this.#progress,
  );
  readonly root = html("div", { class: "notices" }, this.#errorBox, this.#progressBox);
  #cancel: (() => void) | undefined;

  constructor() {
    this.#errorBox.append(button("Dismiss", () => this.showError("")));
    this.#progressBox.append(button("Cancel", () => this.#cancel?.()));
  }

  /** An empty message clears the last. */
  showError(message: string): void {
    this.#errorBox.hidden = !message;
    setText(this.#error, message);
  }

  showProgress(name: string, share: number, cancel: () => void): void {
    this.#cancel = cancel;
    setText(this.#loading, `Reading ${name}`);
    this.#progress.value = share;
    this.#progressBox.hidden = false;
  }

  hideProgress(): void {
    this.#cancel = undefined;
    this.#progressBox.hidden = true;
  }
}
