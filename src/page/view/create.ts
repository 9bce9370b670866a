/** Makes an element. Text stays text, as nothing here is parsed as HTML. */
export function create(
  tag: string,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Makes `nodes` the children of `parent`. Moving a node takes its focus away, so the others move around that one. */
export function arrange(parent: ParentNode, nodes: readonly Element[]): void {
  const wanted = new Set<Node>(nodes);
  for (const child of [...parent.childNodes]) if (!wanted.has(child)) child.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next || (node.parentNode === parent && node.matches(':focus-within'))) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}
