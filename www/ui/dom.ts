type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  setAttributes(element, attributes);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

/** Makes an element. Strings become text, never markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", part: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

export function select(options: (string | number)[], attributes: Attributes = {}): HTMLSelectElement {
  return html("select", attributes, ...options.map((option) => html("option", {}, String(option))));
}

/** A labelled line of a panel. */
export function row(label: string, field: HTMLElement): HTMLElement {
  return html("label", { class: "row" }, html("span", {}, label), field);
}

/** A part of a panel that folds away. */
export function group(title: string, open: boolean, ...children: Child[]): HTMLDetailsElement {
  return html("details", { class: "group", part: "group", open }, html("summary", {}, title), ...children);
}

/** Leaves the node alone if it already says this, so that a selection in it survives. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function saveFile(name: string, content: Blob): void {
  const link = html("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
