import type { Probe, Trace } from "./types.ts";

/** A trace as a Value Change Dump (IEEE 1364), which GTKWave and PulseView open. */
export function toVcd(module: string, trace: Trace, probes: Probe[]): string {
  const signals = probes.map((probe, index) => ({
    ...probe,
    code: `s${index}`,
    values: trace.values[probe.name] ?? [],
  }));
  const lines = ["$version Flyback $end", "$timescale 1 ps $end", `$scope module ${module} $end`];
  for (const { name, bits, code } of signals)
    lines.push(`$var ${bits ? `wire ${bits}` : "real 64"} ${code} ${name} $end`);
  lines.push("$upscope $end", "$enddefinitions $end");
  const time = (clock: number): string => `#${Math.round(clock * trace.clockS * 1e12)}`;
  for (let clock = 0; clock < trace.length; clock++) {
    const changes = signals.flatMap(({ bits, code, values }) => {
      const value = values[clock] ?? 0;
      if (value === values[clock - 1]) return [];
      return [bits === 1 ? `${value}${code}` : `${bits ? `b${value.toString(2)}` : `r${value}`} ${code}`];
    });
    if (clock === 0) lines.push(time(0), "$dumpvars", ...changes, "$end");
    else if (changes.length > 0) lines.push(time(clock), ...changes);
  }
  return `${[...lines, time(trace.length)].join("\n")}\n`;
}
