// A result is `{ work, figures }`, where each figure is named by the words that follow it.

const TIME_OF = "× the time of ";

const figure = (number) => number.toLocaleString("en", { maximumSignificantDigits: 3 });

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A race's medians as a result: the first contender against each of the others. */
export function standings(work, medians) {
  const [[, time], ...others] = Object.entries(medians);
  return {
    work,
    figures: { ms: time, ...Object.fromEntries(others.map(([name, other]) => [TIME_OF + name, time / other])) },
  };
}

/** One work's results from several runs, as text: each figure's median, and its range. */
export function summary(results) {
  const line = (name) => {
    const isFaster = name.startsWith(TIME_OF) && median(results.map(({ figures }) => figures[name])) < 1;
    const values = results.map(({ figures }) => (isFaster ? 1 / figures[name] : figures[name]));
    const words = (isFaster ? name.replace(TIME_OF, "× as fast as ") : name).replace(/^(?!×)/, " ");
    const [least, most] = [Math.min(...values), Math.max(...values)].map(figure);
    return `  ${figure(median(values))}${words}${least === most ? "" : ` (${least}–${most})`}`;
  };
  return [results[0].work, ...Object.keys(results[0].figures).map(line)].join("\n");
}
