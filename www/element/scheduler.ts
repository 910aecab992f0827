// One animation loop for all elements, which stops when none has work to do.

import { nextTurn } from "../api/turns.ts";

export interface Animated {
  /** Does a frame's work, and returns whether another frame is wanted. */
  animate(elapsedMs: number): boolean;
}

/** After a hidden tab or a long stall, the machines resume; they do not catch up. */
const LONGEST_FRAME_MS = 100;
/** On a device too slow for all of them in one frame, the machines take turns, and the page stays smooth. */
const BUDGET_MS = 6;
const NOMINAL_FRAME_MS = 1000 / 60;

/** Each waking element, with the time of its last frame. */
const awake = new Map<Animated, number | undefined>();
let running = false;

function frame(now: number): void {
  const end = performance.now() + BUDGET_MS;
  for (const [index, [animated, last]] of [...awake].entries()) {
    if (index > 0 && performance.now() > end) break;
    let again = false;
    try {
      const elapsed = last === undefined ? NOMINAL_FRAME_MS : Math.min(Math.max(now - last, 0), LONGEST_FRAME_MS);
      again = awake.has(animated) && !document.hidden && animated.animate(elapsed);
    } catch (error) {
      reportError(error);
    }
    // It goes to the back of the queue.
    awake.delete(animated);
    if (again) awake.set(animated, now);
  }
  running = awake.size > 0;
  if (running) requestAnimationFrame(frame);
}

export function wake(animated: Animated): void {
  if (!awake.has(animated)) awake.set(animated, undefined);
  if (!running) requestAnimationFrame(frame);
  running = true;
}

export function sleep(animated: Animated): void {
  awake.delete(animated);
}

const waiting: (() => void)[] = [];

function callNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) nextTurn().then(callNext);
}

/** Resolves in a task of its own, so that a page of many displays answers while they start. Those in view go first. */
export function takeTurn(element: Element): Promise<void> {
  const { top, bottom } = element.getBoundingClientRect();
  return new Promise((resolve) => {
    if (waiting.length === 0) nextTurn().then(callNext);
    if (top < innerHeight && bottom > 0) waiting.unshift(resolve);
    else waiting.push(resolve);
  });
}
