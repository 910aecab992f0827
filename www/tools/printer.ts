import { I8008 } from "../../build/generated/facts.ts";
import { html, setText } from "../ui/dom.ts";
import type { Bench, Tool } from "../ui/tool.ts";

/** What a Teletype would make of it: control characters leave no mark. */
const onPaper = (text: string): string => text.replace(/\r\n?|\n\r/g, "\n").replace(/[^\n\t -~]/g, "");

/** Shows what the program has sent to each port that nothing is wired to. */
export function printerTool({ display }: Bench): Tool {
  const ports = Array.from({ length: I8008.lastOutputPort - I8008.firstOutputPort + 1 }, (_, at) => {
    const [port, text] = [I8008.firstOutputPort + at, html("span")];
    const paper = html(
      "div",
      { class: "printed", role: "log", "aria-live": "off", tabindex: 0, "aria-label": `Port ${port}` },
      text,
    );
    return { port, text, root: html("div", { hidden: true }, `Printed on port ${port}`, paper) };
  });
  const sync = (): void => {
    for (const { port, text, root } of ports) {
      setText(text, onPaper(display.printed(port)));
      root.hidden = !text.textContent.trim();
    }
  };
  const notice = (): string => {
    const { port } = ports.find(({ root }) => !root.hidden) ?? {};
    return port ? `What port ${port} has printed is under the program.` : "";
  };
  return { notice, root: html("div", {}, ...ports.map(({ root }) => root)), place: "withInspector", sync };
}
