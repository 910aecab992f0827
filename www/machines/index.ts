import type { DisplayType } from "../api/types.ts";
import { dots } from "./dots/index.ts";
import type { Kind } from "./kind.ts";
import { plasma } from "./plasma/index.ts";
import { recorder } from "./recorder/index.ts";
import { scope } from "./scope/index.ts";
import { starburst } from "./starburst/index.ts";

const KINDS: Record<DisplayType, Kind> = { scope, dots, starburst, plasma, recorder };

export function kindOf(type: string): Kind {
  return Object.hasOwn(KINDS, type) ? KINDS[type as DisplayType] : KINDS.scope;
}
