// Live readings from a serial port, where the browser has Web Serial.

import { messageOf } from "../api/wasm.ts";
import { button, html, select, setText } from "../ui/dom.ts";
import type { Bench, Tool } from "../ui/tool.ts";

const BAUD_RATES = [300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 74880, 115200, 230400, 460800, 921600, 1e6, 2e6];

/** The part of Web Serial that is used. TypeScript's own library lacks it. */
interface Port {
  readonly readable: ReadableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

/**
 * A port's bytes from its first line end, since it opens in the middle of a line. After a framing error or an overrun
 * it has a new stream, and once it is unplugged it has none.
 */
function linesOf(port: Port, onBytes: () => void, onEnd: () => void): ReadableStream<Uint8Array> {
  let source = port.readable;
  let reader = source?.getReader();
  let [isInStep, isCancelled] = [false, false];
  return new ReadableStream({
    async pull(controller) {
      while (reader && !isCancelled) {
        const { value } = await reader.read().catch(() => ({ value: undefined }));
        if (isCancelled) return;
        if (!value) {
          reader.releaseLock();
          [reader, source, isInStep] = [
            port.readable === source ? undefined : port.readable?.getReader(),
            port.readable,
            false,
          ];
          continue;
        }
        onBytes();
        const start: number = isInStep ? 0 : value.findIndex((byte) => byte === 10 || byte === 13);
        isInStep = start >= 0;
        if (isInStep) return controller.enqueue(value.subarray(start));
      }
      onEnd();
      controller.close();
    },
    async cancel() {
      isCancelled = true;
      await reader?.cancel().catch(() => {});
      reader?.releaseLock();
    },
  });
}

export function serialTool(bench: Bench): Tool {
  const { serial } = navigator as { serial?: { requestPort(): Promise<Port> } };
  const status = html("p", { class: "note", role: "status" });
  const problem = html("p", { class: "problem", role: "alert" });
  const baud = select(
    BAUD_RATES.map((rate) => `${rate} baud`),
    { "aria-label": "Baud rate" },
  );
  const toggle = button("Connect a serial port", () => (connection ? connection.abort() : connect()));
  let connection: AbortController | undefined;
  baud.selectedIndex = BAUD_RATES.indexOf(115200);

  async function listenTo(port: Port): Promise<void> {
    await port.open({ baudRate: BAUD_RATES[baud.selectedIndex] ?? 0, bufferSize: 1 << 16 });
    connection = new AbortController();
    [toggle.textContent, baud.disabled] = ["Disconnect", true];
    setText(status, "Connected, and nothing has come yet.");
    const heard = (): void => setText(status, "Listening. If no trace appears, check the baud rate.");
    const lost = (): void => setText(problem, "The device has gone away. What it sent is still shown.");
    try {
      await bench.listen(linesOf(port, heard, lost), connection.signal);
    } finally {
      connection = undefined;
      [toggle.textContent, baud.disabled] = ["Connect a serial port", false];
      setText(status, "");
      await port.close().catch(() => {});
    }
  }

  async function connect(): Promise<void> {
    setText(problem, "");
    try {
      await listenTo(await (serial as NonNullable<typeof serial>).requestPort());
    } catch (error) {
      // That is also how the browser says that no port was chosen.
      if ((error as Error).name !== "NotFoundError")
        setText(problem, `The port could not be opened: ${messageOf(error)}`);
    }
  }

  const root = html("div", { hidden: !serial }, html("div", { class: "buttons" }, toggle, baud), status, problem);
  return { root, dispose: () => connection?.abort() };
}
