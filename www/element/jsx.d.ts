// The tag, for JSX and templates. An augmentation of a library that is not installed does nothing.

import type { FlybackDisplayAttributes } from "./properties.ts";

/** Libraries differ in the types of these, and none of them need be installed. */
type Common =
  | "children"
  | "class"
  | "className"
  | "hidden"
  | "id"
  | "inert"
  | "key"
  | "lang"
  | "ref"
  | "role"
  | "slot"
  | "style"
  | "tabIndex"
  | "title";

type Tag = FlybackDisplayAttributes & { [Name in Common]?: unknown } & {
  // biome-ignore lint/suspicious/noExplicitAny: a listener's event type is the library's own
  [event: `on${string}`]: ((event: any) => void) | undefined;
};

interface Elements {
  "flyback-display": Tag;
}

declare global {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
  namespace svelteHTML {
    interface IntrinsicElements extends Elements {}
  }
}

declare module "react" {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}

declare module "preact" {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
