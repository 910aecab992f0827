// What a user may decide about a table of text.

import * as check from "./arguments.ts";
import type { DecimalMark, Separator } from "./types.ts";

/** What overrules the reader's guesses about a table of text. */
export interface Choices {
  separator?: Separator | undefined;
  decimal?: DecimalMark | undefined;
  /** Counted from 1; 0 says that no column is the time. */
  timeColumn?: number | undefined;
}

export const SEPARATORS: Record<Separator, string> = {
  tab: "\t",
  semicolon: ";",
  comma: ",",
  bar: "|",
  space: " ",
  none: "\n",
};
export const DECIMAL_MARKS: Record<DecimalMark, string> = { point: ".", comma: "," };

function character(name: string, known: Record<string, string>, word: string | undefined): string | undefined {
  if (word === undefined || Object.hasOwn(known, word)) return word && known[word];
  return check.refuse(name, `one of ${Object.keys(known).join(", ")}`, word);
}

/** The choices as the module takes them. */
export function checked({
  separator,
  decimal,
  timeColumn,
}: Choices): [string | undefined, string | undefined, number | undefined] {
  return [
    character("separator", SEPARATORS, separator),
    character("decimal", DECIMAL_MARKS, decimal),
    timeColumn === undefined ? undefined : check.integer("the time column", timeColumn, 65_535),
  ];
}
