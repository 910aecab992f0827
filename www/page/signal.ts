// The signal that all five machines draw.

import type { Display, Recording } from "flyback";

/** One more than the scope has columns. */
const SAMPLES = 513;
/** The bump covers this share of the signal, about this place in it. */
const BUMP = { width: 0.08, at: 0.72 };

export interface Signal {
  name: string;
  unit: string;
  seconds: number;
  /** NaN is a gap. */
  samples: Float32Array;
  /** The values at the bottom and the top of each machine's picture. */
  low: number;
  high: number;
}

export function extremes(samples: Float32Array): [number, number] {
  const known = samples.filter(Number.isFinite);
  return known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
}

function framed(signal: Omit<Signal, "low" | "high">): Signal {
  const [low, high] = extremes(signal.samples);
  const margin = (high - low || Math.abs(high) || 1) / 8;
  return { ...signal, low: low - margin, high: high + margin };
}

export function ringing(): Signal {
  const samples = Float32Array.from({ length: SAMPLES }, (_, index) => {
    const time = Math.max(index / (SAMPLES - 1) - 0.08, 0);
    return 2 * Math.exp(-5 * time) * Math.sin(2 * Math.PI * 5 * time);
  });
  return framed({ name: "an oscillation that dies away", unit: "V", seconds: 0.002, samples });
}

/** The stretch of a recording's first channel that a display has in view. Thinning keeps the peaks. */
export function excerpt(recording: Recording, display: Display): Signal | undefined {
  const [channel] = recording.channels;
  if (!channel || channel.length < 2) return undefined;
  const { startS, endS } = display.inView();
  const step = (channel.endS - channel.startS) / (channel.length - 1);
  const indexAt = (time: number): number =>
    Math.min(Math.max(Math.round((time - channel.startS) / step), 0), channel.length - 1);
  const [first, last] = indexAt(endS) > indexAt(startS) ? [indexAt(startS), indexAt(endS)] : [0, channel.length - 1];
  const [all, each] = [recording.samples(0), (last - first) / (SAMPLES - 1)];
  let before = 0;
  const samples = Float32Array.from({ length: SAMPLES }, (_, index) => {
    const from = first + index * each;
    const [left, right] = [all[Math.floor(from)] ?? Number.NaN, all[Math.min(Math.ceil(from), last)] ?? Number.NaN];
    let chosen = left + (right - left) * (from % 1);
    for (let at = Math.ceil(from); at < Math.min(from + each - 1, last); at++) {
      const value = all[at] as number;
      if (Number.isNaN(chosen) || Math.abs(value - before) > Math.abs(chosen - before)) chosen = value;
    }
    if (Number.isFinite(chosen)) before = chosen;
    return Number.isFinite(chosen) ? chosen : Number.NaN;
  });
  const name = `${channel.name || "the first channel"} of your recording`;
  return framed({ name, unit: channel.unit, seconds: (last - first) * step, samples });
}

/** `height` 1 lifts the bump's middle to the top of the picture. */
export function withBump(signal: Signal, height: number): Signal {
  const samples = signal.samples.map((value, index) => {
    const away = (2 * Math.abs(index / (SAMPLES - 1) - BUMP.at)) / BUMP.width;
    return away < 1 ? value + 0.95 * height * (signal.high - value) * Math.cos((Math.PI / 2) * away) ** 2 : value;
  });
  return { ...signal, samples };
}

/** For each of some columns, the first and last of some rows that the signal crosses. Row 0 is at the top. */
export function spans({ samples, low, high }: Signal, columns: number, rows: number): [number, number][] {
  const each = (samples.length - 1) / columns;
  const rowOf = (value: number): number => Math.round(((high - value) / (high - low)) * (rows - 1));
  return Array.from({ length: columns }, (_, column) => {
    const part = samples.subarray(Math.round(column * each), Math.round((column + 1) * each) + 1);
    const [least, most] = extremes(part);
    // A gap has its last row before its first.
    return part.some(Number.isFinite) ? [rowOf(most), rowOf(least)] : [1, 0];
  });
}
