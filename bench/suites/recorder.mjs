// Moving about in an ECG. Runs in the page.

import { Display, Recording } from "/dist/package/flyback.js";
import { createContext, finish, race } from "../measure.mjs";
import { standings } from "../report.mjs";

const RATE = 250;
const DRAG_PIXELS = 8;

function recorder(leads, seconds) {
  const ecg = new Float32Array(seconds * RATE).map(
    (_, at) => Math.exp(-(((at % 200) - 50) ** 2) / 18) + 0.1 * Math.sin(at / 30),
  );
  const [display, recording] = [new Display("recorder"), Recording.from(Array(leads).fill(ecg), 1 / RATE)];
  display.resize(1075, leads > 3 ? 962 : 537);
  display.load(recording);
  recording.free();
  const context = createContext(display.width, display.height);
  const draw = () => {
    display.draw(context, { changesOnly: true });
    finish(context);
  };
  return [display, draw];
}

export async function* winding() {
  const dragging = (direction) => {
    const [display, draw] = recorder(12, 600);
    display.seek(300);
    display.pointer("down", 500, 200);
    return (move) => draw(display.pointer("move", 500 + direction * DRAG_PIXELS * (move + 1), 200));
  };
  const [running, draw] = recorder(12, 600);
  const { back, forward, frame } = await race({
    back: dragging(1),
    forward: dragging(-1),
    frame: () => draw(running.advance(1000 / 60)),
  });
  for (const [way, Flyback] of Object.entries({ back, forward }))
    yield standings(`A drag of ${DRAG_PIXELS} px ${way}, with 12 leads`, { Flyback, "a running frame": frame });

  const jumping = (seconds) => {
    const [display, draw] = recorder(3, seconds);
    return (jump) => draw(display.seek(10 + ((jump * 0.618034) % 1) * (seconds - 10)));
  };
  yield standings(
    "A jump in 24 hours of 3 leads",
    await race({ Flyback: jumping(86_400), "one in a minute": jumping(60) }),
  );
}
