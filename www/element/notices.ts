import { button, html, setAttributes, setText } from "../ui/dom.ts";

interface Remedy {
  label: string;
  run(): void;
}

/** Errors and progress, laid over the picture so that they move nothing. */
export class Notices {
  readonly #error = html("p", { role: "alert" });
  readonly #errorBox = html("div", { class: "notice error", part: "error", hidden: true }, this.#error);
  readonly #progress = html("progress", { max: 1, "aria-label": "Loading" });
  readonly #loading = html("p");
  readonly #progressBox = html(
    "div",
    { class: "notice progress", part: "progress", hidden: true },
    this.#loading,
    this.#progress,
  );
  readonly root = html("div", { class: "notices" }, this.#errorBox, this.#progressBox);
  readonly #dismiss = button("Dismiss", () => this.showError(""));
  readonly #remedyButton = button("", () => this.#remedy?.run(), { hidden: true });
  #remedy: Remedy | undefined;
  #cancel: (() => void) | undefined;

  constructor() {
    this.#errorBox.append(this.#dismiss, this.#remedyButton);
    this.#progressBox.append(button("Cancel", () => this.#cancel?.()));
  }

  /** An empty message clears the last. One with a remedy cannot be dismissed, since there is no picture behind it. */
  showError(message: string, remedy?: Remedy): void {
    this.#errorBox.hidden = !message;
    [this.#dismiss.hidden, this.#remedyButton.hidden, this.#remedy] = [!!remedy, !remedy, remedy];
    setText(this.#remedyButton, remedy?.label ?? "");
    setText(this.#error, message);
  }

  /** An undefined share is progress of unknown length. */
  showProgress(message: string, share: number | undefined, cancel: () => void): void {
    this.#cancel = cancel;
    setText(this.#loading, message);
    setAttributes(this.#progress, { value: share });
    this.#progressBox.hidden = false;
  }

  hideProgress(): void {
    this.#cancel = undefined;
    this.#progressBox.hidden = true;
  }
}
