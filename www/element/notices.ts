import { button, html, setText } from "../ui/dom.ts";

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
  readonly #dismiss = button("Dismiss", () => this.showError(""));
  readonly #restartButton = button("Restart", () => this.#restart?.(), { hidden: true });
  #restart: (() => void) | undefined;
  #cancel: (() => void) | undefined;

  constructor() {
    this.#errorBox.append(this.#dismiss, this.#restartButton);
    this.#progressBox.append(button("Cancel", () => this.#cancel?.()));
  }

  /** An empty message clears the last. */
  showError(message: string): void {
    this.#errorBox.hidden = !message;
    [this.#dismiss.hidden, this.#restartButton.hidden] = [false, true];
    setText(this.#error, message);
  }

  /** An error that cannot be dismissed, since the picture behind it is dead. */
  showPanic(message: string, restart: () => void): void {
    this.showError(message);
    [this.#dismiss.hidden, this.#restartButton.hidden, this.#restart] = [true, false, restart];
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
