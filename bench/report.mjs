export const figure = (number) => number.toLocaleString("en", { maximumSignificantDigits: 3 });

/** A race's medians as text: the first contender against each of the others. */
export function standings(work, medians) {
  const [[ours, time], ...others] = Object.entries(medians);
  const against = ([name, other]) =>
    other >= time
      ? `${figure(other / time)}× as fast as ${name} (${figure(other)} ms)`
      : `${figure(time / other)}× the time of ${name} (${figure(other)} ms)`;
  return `${work}: ${ours} ${figure(time)} ms\n  ${others.map(against).join("\n  ")}`;
}
