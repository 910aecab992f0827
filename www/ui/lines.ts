/** Where a line is after its text has been edited, counting from 0. Undefined if it has gone. */
export function followLine(line: number, before: string[], after: string[]): number | undefined {
  const [shortest, growth] = [Math.min(before.length, after.length), after.length - before.length];
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (line < head) return line;
  if (line >= before.length - tail) return line + growth;

  // Between the first edit and the last, the third of several lines alike is still the third.
  const alike = (lines: string[]): number[] =>
    lines
      .slice(0, lines.length - tail)
      .flatMap((text, at) => (at >= head && text.trim() === before[line]?.trim() ? [at] : []));
  const [was, is] = [alike(before), alike(after)];
  if (was.length === is.length) return is[was.indexOf(line)];
  return growth === 0 ? line : undefined;
}
