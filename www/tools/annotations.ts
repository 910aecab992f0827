// A recording's labels with their counts, and steps from one of a kind to the next.

import type { Annotation } from "../api/types.ts";
import { button, group, html, setText } from "../ui/dom.ts";
import { formatClockTime } from "../ui/quantities.ts";
import type { Bench, Opened, Tool } from "../ui/tool.ts";

/** Free text can make every annotation a kind of its own. */
const LISTED_KINDS = 60;

/** PhysioNet's commoner mnemonics, in our words. */
const MEANINGS = new Map(
  Object.entries({
    N: "normal beat",
    L: "left bundle branch block beat",
    R: "right bundle branch block beat",
    A: "atrial premature beat",
    a: "aberrated atrial premature beat",
    J: "junctional premature beat",
    S: "supraventricular premature beat",
    V: "premature ventricular beat",
    F: "fusion beat",
    E: "ventricular escape beat",
    j: "junctional escape beat",
    Q: "unclassified beat",
    "/": "paced beat",
    "+": "rhythm change",
    "~": "change of signal quality",
    "|": "artefact",
    '"': "comment",
  }),
);

function kindsOf(annotations: Annotation[]): [string, Annotation[]][] {
  const kinds = new Map<string, Annotation[]>();
  for (const annotation of annotations) {
    const kind = annotation.label === "+" ? `+ ${annotation.note}`.trim() : annotation.label;
    kinds.get(kind)?.push(annotation) ?? kinds.set(kind, [annotation]);
  }
  return [...kinds].sort(([, one], [, other]) => other.length - one.length);
}

export function annotationTool(bench: Bench): Tool {
  const { display } = bench;
  const root = html("div");
  const status = html("p", { class: "note", role: "status" });
  let shown: Opened | undefined;
  /** Where the view was when the status was written. */
  let toldAt: unknown;

  /** Brings one to the middle of the view. The paper may stop short of that at the record's start. */
  let last: { annotation: Annotation; start: unknown } | undefined;
  function go(kind: string, all: Annotation[], forward: boolean): void {
    const { startS, endS } = display.inView();
    const [span, stays] = [endS - startS, last?.start === display.get("start")];
    const from = last && stays ? last.annotation.timeS : forward ? startS : endS;
    const annotation = forward ? all.find(({ timeS }) => timeS > from) : all.findLast(({ timeS }) => timeS < from);
    if (!annotation) {
      toldAt = display.get("start");
      setText(status, `There is no ${forward ? "later" : "earlier"} ${kind}.`);
      return;
    }
    if (display.type === "recorder") display.set("run", false);
    display.set("start", annotation.timeS - span / 2);
    toldAt = display.get("start");
    last = { annotation, start: toldAt };
    const place = `${kind}, ${all.indexOf(annotation) + 1} of ${all.length}, at ${formatClockTime(annotation.timeS)}`;
    setText(status, annotation.note && !kind.includes(annotation.note) ? `${place}: ${annotation.note}` : place);
  }

  function line([kind, all]: [string, Annotation[]]): HTMLElement {
    const step = (sign: string, forward: boolean): HTMLElement =>
      button(sign, () => go(kind, all, forward), {
        class: "nudge",
        "aria-label": `${forward ? "Next" : "Previous"} ${kind}`,
      });
    const name = html("span", {}, html("strong", {}, kind), ` ${MEANINGS.get(all[0]?.label ?? "") ?? ""}`);
    return html(
      "li",
      {},
      name,
      html("span", { class: "value" }, all.length.toLocaleString("en")),
      step("‹", false),
      step("›", true),
    );
  }

  function sync(): void {
    if (status.textContent && toldAt !== display.get("start")) setText(status, "");
    if (shown === bench.shownFile) return;
    [shown, last, status.textContent] = [bench.shownFile, undefined, ""];
    const kinds = kindsOf(shown?.recording.annotations ?? []);
    const more =
      kinds.length > LISTED_KINDS && html("p", { class: "note" }, `And ${kinds.length - LISTED_KINDS} rarer kinds.`);
    const list = html("ul", { class: "kinds" }, ...kinds.slice(0, LISTED_KINDS).map(line));
    root.replaceChildren(...(kinds.length > 0 ? [group("Annotations", true, status, list, more)] : []));
  }
  sync();
  return { root, place: "first", sync };
}
