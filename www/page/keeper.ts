import { type Description, Display, type DisplayType, type FlybackDisplayElement, init } from "flyback";
import { deleteFiles, type Kept, readFiles, readShelf, type Shelf, writeFiles, writeShelf } from "./store.ts";

/** Work is stored once it has rested this long, or has gone on changing for the longer time. */
const [SETTLE_MS, LONGEST_UNSTORED_MS] = [200, 2000];
const MOST_EARLIER = 8;
/** A larger recording would cost its owner too much disk and time on every visit. */
const LARGEST_KEPT_BYTES = 64 << 20;
const SET_ASIDE = {
  byLink: "The link has replaced your work on this machine.",
  afresh: "Your work has been set aside.",
};

const isSame = (one: Kept | undefined, other: Kept | undefined): boolean =>
  JSON.stringify(one) === JSON.stringify(other);

function isLinkTo(type: string, saved: string): boolean {
  try {
    const display = Display.restore(saved);
    display.free();
    return display.type === type;
  } catch {
    return false;
  }
}

/**
 * Keeps one machine's work through reloads, and whatever a link or a fresh start has replaced. It fires `keep` after an
 * edit, `replace` before it sets the machine up anew, and `change` when its notice or its earlier work may have changed.
 */
export class Keeper extends EventTarget {
  /** What the visitor should know about their work. */
  notice = "";
  readonly #type: string;
  readonly #element: FlybackDisplayElement;
  #shelf: Shelf = { work: undefined, earlier: [] };
  /** The files of this visit, which are at hand even if they could not be stored. */
  readonly #files = new Map<string, File[]>();
  /** The last attempt to store failed, so storage is behind `#shelf`. */
  #unstored = false;
  #timer = 0;
  #dueAt = 0;
  /** The machine has been changed since it was set up, so its state is the visitor's work. */
  #edited = false;
  /** Counts the set-ups, so that the last one asked for wins. */
  #showings = 0;
  /** An experiment is running, and the work from before it stays kept. */
  #suspended = false;

  constructor(type: string, element: FlybackDisplayElement) {
    super();
    [this.#type, this.#element] = [type, element];
    try {
      this.#shelf = readShelf(type);
    } catch {
      // That is said when there is something to keep.
    }
    element.addEventListener("change", () => {
      this.#edited = true;
      if (!this.#timer) this.#dueAt = performance.now() + LONGEST_UNSTORED_MS;
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.flush(), Math.min(SETTLE_MS, this.#dueAt - performance.now()));
    });
    // Files are stored at once, since that cannot be finished while the page is being left.
    element.addEventListener("loadstart", () => {
      element.addEventListener("change", () => this.flush(), { once: true });
    });
    // A reload may start the new page before the old one is hidden, and phones give no notice of unloading.
    for (const leaving of ["beforeunload", "pagehide"]) window.addEventListener(leaving, () => this.flush());
    document.addEventListener("visibilitychange", () => document.hidden && this.flush());
  }

  /** The saved form of the work that is kept. */
  get saved(): string | undefined {
    return this.#shelf.work?.saved;
  }

  get isStored(): boolean {
    return !this.#unstored;
  }

  get hasEarlier(): boolean {
    return this.#shelf.earlier.length > 0;
  }

  /** Whether the notice is of work that has just been set aside. */
  get canUndo(): boolean {
    return this.hasEarlier && Object.values(SET_ASIDE).includes(this.notice);
  }

  #tell(notice: string): void {
    this.notice = notice;
    this.dispatchEvent(new Event("change"));
  }

  #refuse(error: unknown, what: string): void {
    const cause = (error as Error | null)?.name === "QuotaExceededError" ? "is full" : "is forbidden to this page";
    this.#tell(
      `The browser’s storage ${cause}, so ${what} will not survive a reload. “Copy link” keeps all but recordings.`,
    );
  }

  #keyOf(files: File[]): string {
    const known = [...this.#files].find(([, kept]) => kept === files)?.[0];
    if (known) return known;
    const key = `${Date.now()}-${Math.random()}`;
    this.#files.set(key, files);
    const name = files[0]?.name ?? "";
    if (files.reduce((sum, { size }) => sum + size, 0) > LARGEST_KEPT_BYTES)
      this.#tell(`${name} is over ${LARGEST_KEPT_BYTES >> 20} MiB, so it must be opened again after a reload.`);
    else writeFiles(key, files).catch((error: unknown) => this.#refuse(error, name));
    return key;
  }

  #present(): Kept | undefined {
    const element = this.#element;
    if (element.display?.freed !== false) return undefined;
    const { saved, draft, recording } = element.describe();
    if (!recording?.source || !("files" in recording.source)) return { saved, draft };
    const { source, ...rest } = recording;
    return {
      saved,
      draft,
      recording: { ...rest, name: source.files[0]?.name ?? "", filesKey: this.#keyOf(source.files) },
    };
  }

  /** Makes `work` the kept one. Another tab may have kept its own meanwhile, which is then set aside. */
  #write(work: Kept | undefined, setAside: (Kept | undefined)[], earlier = (known: Kept[]): Kept[] => known): void {
    const type = this.#type;
    const known = this.#shelf;
    let stored = known;
    try {
      if (!this.#unstored) stored = readShelf(type);
    } catch {}
    const others = [...setAside, isSame(stored.work, known.work) ? undefined : stored.work];
    const worthKeeping = others.filter((kept): kept is Kept => !!kept && !kept.borrowed && !isSame(kept, work));
    this.#shelf = { work, earlier: earlier([...worthKeeping, ...stored.earlier]).slice(0, MOST_EARLIER) };
    try {
      writeShelf(type, this.#shelf);
      if (this.#unstored) this.notice = "";
      this.#unstored = false;
    } catch (error) {
      this.#unstored = true;
      this.#refuse(error, "your work");
      return;
    }
    const keys = ({ work, earlier }: Shelf): string[] =>
      [work, ...earlier].flatMap((kept) => kept?.recording?.filesKey ?? []);
    for (const key of keys(stored).filter((key) => !keys(this.#shelf).includes(key))) {
      this.#files.delete(key);
      deleteFiles(key).catch(() => {});
    }
    this.#tell(this.notice);
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = 0;
    const present = this.#edited ? this.#present() : undefined;
    if (!present) return;
    const { work } = this.#shelf;
    const losesRecording = work?.recording && work.recording.filesKey !== present.recording?.filesKey;
    if (!this.#suspended) this.#write(present, losesRecording ? [work] : []);
    else if (work && present.draft) this.#write({ ...work, draft: present.draft, borrowed: false }, []);
    this.dispatchEvent(new Event("keep"));
  }

  /** Keeps the work as it is now, until `resume`. */
  suspend(): void {
    this.#edited = true;
    this.flush();
    this.#suspended = true;
  }

  /** `setAside` keeps the machine's present state among the earlier work. */
  resume(setAside: boolean): void {
    this.#suspended = false;
    if (setAside) this.#write(this.#shelf.work, [this.#present()]);
  }

  async #show(kept: Kept | undefined): Promise<void> {
    const [element, type] = [this.#element, this.#type];
    const showing = ++this.#showings;
    this.#edited = false;
    let description: Description;
    if (!kept) {
      await init();
      const fresh = new Display(type as DisplayType);
      description = { saved: fresh.save() };
      fresh.free();
    } else {
      description = { saved: kept.saved, draft: kept.draft };
    }
    if (kept?.recording) {
      const { filesKey, name, ...rest } = kept.recording;
      const files = this.#files.get(filesKey) ?? (await readFiles(filesKey).catch(() => undefined));
      if (files) this.#files.set(filesKey, files);
      if (files) description.recording = { ...rest, source: { files } };
      else this.#tell(`${name} could not be kept. Open it again to see it.`);
    }
    if (showing !== this.#showings) return;
    // The element itself explains what it cannot use.
    const shown = element.restore(description).catch(() => {});
    element.paused = matchMedia("(prefers-reduced-motion: reduce)").matches;
    await shown;
  }

  /** Shows the work that was kept, if there is any. */
  recall(): void {
    if (this.#shelf.work) this.#show(this.#shelf.work);
  }

  #replace(work: Kept | undefined, notice: string, earlier?: (known: Kept[]) => Kept[]): void {
    this.dispatchEvent(new Event("replace"));
    this.flush();
    const before = this.#shelf.work;
    this.notice = before && !before.borrowed ? notice : "";
    this.#write(work, earlier ? [] : [before], earlier);
    this.#show(work);
  }

  /** Returns whether the link could be used. */
  async openLink(saved: string): Promise<boolean> {
    const [element, type] = [this.#element, this.#type];
    await init().catch(() => {});
    const { work } = this.#shelf;
    if (isLinkTo(type, saved)) {
      const isOwn = work?.saved === saved && !work.recording && !this.#edited;
      if (isOwn) this.#show(work);
      else this.#replace({ saved, borrowed: true }, SET_ASIDE.byLink);
      return true;
    }
    // A link that cannot be used replaces nothing, and the element says what is wrong with it.
    if (!this.#edited && work) await this.#show(work);
    element.restore(saved).catch(() => {});
    return false;
  }

  startAfresh(): void {
    this.#replace(undefined, SET_ASIDE.afresh);
  }

  /** Goes round the earlier work, so that nothing is lost by looking. */
  bringBack(): void {
    this.dispatchEvent(new Event("replace"));
    this.flush();
    const { work, earlier } = this.#shelf;
    this.#replace(earlier[0], "", (known) => [
      ...known.filter((kept) => !isSame(kept, earlier[0])),
      ...(work && !work.borrowed ? [work] : []),
    ]);
  }

  forgetEarlier(): void {
    this.notice = "";
    this.#write(this.#shelf.work, [], () => []);
  }
}
