// Every attribute is also a property, under its own name and in camel case.

import { CONTROL_TYPES } from "../../build/generated/facts.ts";
import type { Display } from "../api/display.ts";
import type { Value } from "../api/types.ts";
import { parseQuantity } from "../ui/quantities.ts";
import { ALIASES, isOn } from "./attributes.ts";

const OWN_TYPES = {
  type: "string",
  src: "string",
  entry: "string",
  alt: "string",
  poster: "string",
  interval: "string",
  unit: "string",
  separator: "string",
  decimal: "string",
  "time-column": "string",
  drawing: "string",
  paused: "boolean",
  controls: "boolean",
  inspector: "boolean",
  tour: "boolean",
  "tour-step": "number",
  "tour-end": "string",
} as const;

type Types = { string: string; number: number; boolean: boolean };
type Controls = typeof CONTROL_TYPES;
type CamelCase<Name> = Name extends `${infer First}-${infer Rest}` ? `${First}${Capitalize<CamelCase<Rest>>}` : Name;
type Named<Name> = Name extends "focus" ? "beam-focus" : Name;

/** A control's property is undefined on a display that lacks the control. */
export type Properties = {
  -readonly [Name in keyof typeof OWN_TYPES as Name | CamelCase<Name>]: Types[(typeof OWN_TYPES)[Name]];
} & {
  -readonly [Name in keyof Controls as Named<Name> | CamelCase<Named<Name>>]: Types[Controls[Name]] | undefined;
};

/** What the tag takes in a template, where any value may be written as text. */
export type FlybackDisplayAttributes = {
  [Name in keyof Properties]?:
    | (Name extends "entry" | "interval" | "time-column" ? number : Properties[Name])
    | string
    | null
    | undefined;
} & { focus?: number | string };

type Host = HTMLElement & { readonly display: Display | undefined };

/** The names that `defineProperties` has given accessors. */
const names: string[] = [];

export const isControl = (attribute: string): boolean =>
  Object.hasOwn(CONTROL_TYPES, attribute) || Object.values(ALIASES).includes(attribute);

function ownAccessors(name: string, type: string): ThisType<Host> & PropertyDescriptor {
  return {
    get(): Value {
      if (type === "number") return Number(this.getAttribute(name)) || 1;
      return type === "boolean" ? isOn(this, name) : (this.getAttribute(name) ?? (name === "type" ? "scope" : ""));
    },
    set(value: unknown): void {
      const absent =
        type === "boolean" ? (!value && value !== "") || value === "false" : value === null || value === undefined;
      if (absent) this.removeAttribute(name);
      else this.setAttribute(name, type === "boolean" ? "" : String(value));
    },
  };
}

function controlAccessors(name: string, type: string): ThisType<Host> & PropertyDescriptor {
  const attribute = ALIASES[name] ?? name;
  return {
    get(): Value | undefined {
      const [{ display }, text] = [this, this.getAttribute(attribute)];
      if (display && !display.freed) return display.hasControl(name) ? display.get(name) : undefined;
      if (text === null) return undefined;
      return type === "boolean" ? isOn(this, attribute) : type === "number" ? parseQuantity(text, "") : text;
    },
    set(value: unknown): void {
      if (value === null || value === undefined) this.removeAttribute(attribute);
      else this.setAttribute(attribute, String(value));
    },
  };
}

export function defineProperties(prototype: HTMLElement): void {
  const define = (name: string, accessors: PropertyDescriptor): void => {
    for (const spelling of new Set([name, name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())])) {
      Object.defineProperty(prototype, spelling, { ...accessors, configurable: true });
      names.push(spelling);
    }
  };
  for (const [name, type] of Object.entries(OWN_TYPES)) define(name, ownAccessors(name, type));
  for (const [name, type] of Object.entries(CONTROL_TYPES)) define(ALIASES[name] ?? name, controlAccessors(name, type));
  // Frameworks assign `focus="0.2"` to the property. It sets the control, and the method stays.
  define("focus", {
    get: () => HTMLElement.prototype.focus,
    set(this: Host & Properties, value: unknown) {
      if (typeof value === "function")
        Object.defineProperty(this, "focus", { value, writable: true, configurable: true });
      else this.beamFocus = value as number;
    },
  });
}

/** A property that was set before the element was defined hides its accessor. */
export function upgradeProperties(host: HTMLElement): void {
  for (const name of names.filter((name) => Object.hasOwn(host, name))) {
    const value: unknown = Reflect.get(host, name);
    Reflect.deleteProperty(host, name);
    // Material for MkDocs runs `element.src = element.src` on pages that it has fetched, which must not undo the attribute.
    if (value !== undefined) Reflect.set(host, name, value);
  }
}
