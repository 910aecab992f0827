type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value))
      element.setAttribute(name, value === true ? "" : String(value));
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

/** Fields that are never submitted. Without a form, a browser's autofill looks through the whole page's at each change. */
export function looseForm(...children: Child[]): HTMLFormElement {
  const form = html("form", { autocomplete: "off", novalidate: true }, ...children);
  form.addEventListener("submit", (event) => event.preventDefault());
  return form;
}

/** Gives an SVG element these children, by changing those that it has. That spares the browser most of their layout. */
export function updateChildren(parent: SVGElement, children: SVGElement[]): void {
  const before = [...parent.children];
  children.forEach((child, index) => {
    const known = before[index];
    if (!known) parent.append(child);
    else if (known.tagName !== child.tagName || known.attributes.length !== child.attributes.length)
      known.replaceWith(child);
    else if (!known.isEqualNode(child)) {
      for (const { name, value } of child.attributes)
        if (known.getAttribute(name) !== value) known.setAttribute(name, value);
      setText(known, child.textContent ?? "");
    }
  });
  for (const spare of before.slice(children.length)) spare.remove();
}

/** A part of a panel that folds away. */
export function group(title: string, open: boolean, ...children: Child[]): HTMLDetailsElement {
  return html("details", { class: "group", part: "group", open }, html("summary", {}, title), ...children);
}

/** Leaves the node alone if it already says this, so that a selection in it survives. */
export function setText(node: Node, text: string): void {
  if (node.textContent === text) return;
  const { firstChild, lastChild } = node;
  if (text && firstChild === lastChild && firstChild instanceof Text) firstChild.data = text;
  else node.textContent = text;
}

export function saveFile(name: string, content: Blob): void {
  const link = html("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
