/** The rows of one `<v-rows>` as they stand in the page: found, stamped, put in order and renumbered. */
import { closest, descendants, findIn, hasFocus, hasTag, isElement } from '../../dom/nodes.js';
import { isAutoMessages, wrapperOf } from '../../kernel/index.js';
import { COLUMN, isIdField, ListName, mayHaveColumns, type NameInRow } from '../../markup/list-name.js';
import { renumber, type RowTree } from '../../markup/renumber.js';
import { groupRows } from '../../markup/row-groups.js';
import { findStrayTwins } from '../../markup/stray-twins.js';

export interface Row {
  nodes: ChildNode[];
  /** What the row's names and ids are numbered with now. */
  key: string;
  /** The value of the row's hidden `id`, if the server rendered one. */
  readonly id?: string | undefined;
  /** The row is a copy of the template, and has yet to be numbered. */
  isNew: boolean;
}

export interface RowMarkupHost {
  name(): ListName;
  /** How many lists are around this one. */
  depth(): number;
  heading(index: number): string;
}

/** Keys from here on are ones that no row has. A row gets one for a moment while the others are renumbered. */
const PARKED = 1e7;

const owners = new WeakMap<Node, { markup: RowMarkup; row: Row }>();

/** The row that has `node` among its top nodes. */
export function rowAt(node: Node): { markup: RowMarkup; row: Row } | undefined {
  return owners.get(node);
}

export function elementsOf(nodes: readonly Node[]): Element[] {
  return nodes.filter((node) => isElement(node));
}

/** The matches among these nodes and inside them. */
export function findAmong(nodes: readonly Node[], selector: string): HTMLElement[] {
  return elementsOf(nodes).flatMap((element) => findIn(element as HTMLElement, selector));
}

const domTree: RowTree<Element> = {
  children: (element) => (hasTag(element, 'template') ? element.content : element).children,
  attributes(element) {
    // A wrapper keeps its name as a property only.
    const name = wrapperOf(element)?.element.name;
    const written = element.getAttributeNames().map((each): [string, string] => [each, element.getAttribute(each)!]);
    return name ? [...written, ['name', name]] : written;
  },
  setAttribute: (element, name, value) => element.setAttribute(name, value),
  startsInnerRow: (element) => hasTag(element, 'template') || owners.has(element),
};

/** The row's nodes, with the messages that we have put between or after them. */
function currentNodes({ nodes }: Row): ChildNode[] {
  const last = nodes.at(-1)!;
  if (!last.parentNode || nodes[0]!.parentNode !== last.parentNode) return nodes;
  const all: ChildNode[] = [];
  let isPastLast = false;
  for (let node: ChildNode | null = nodes[0]!; node && (!isPastLast || isAutoMessages(node)); node = node.nextSibling) {
    all.push(node);
    isPastLast ||= node === last;
  }
  return all;
}

export class RowMarkup {
  readonly container: ParentNode & Node;
  readonly #template: HTMLTemplateElement;
  readonly #host: RowMarkupHost;
  #rows: readonly Row[] = [];

  constructor(template: HTMLTemplateElement, container: HTMLElement, host: RowMarkupHost) {
    this.#template = template;
    this.container = container;
    this.#host = host;
  }

  get rows(): readonly Row[] {
    return this.#rows;
  }

  namesIn(nodes: readonly Node[], selector = '[name]'): [HTMLElement, NameInRow][] {
    const list = this.#host.name();
    return findAmong(nodes, selector).flatMap((element) => {
      const name = list.read(element.getAttribute('name')!);
      return name ? [[element, name]] : [];
    });
  }

  inTemplate(selector: string): HTMLElement[] {
    return [...descendants(this.#template.content, selector)];
  }

  /** How the template spells its names. `undefined` if it has no field of this list. */
  get pattern(): NameInRow | undefined {
    return this.namesIn([...this.#template.content.children])[0]?.[1];
  }

  /** The columns beside the list's own, as `qty[]` is beside `item[]`. */
  get otherColumns(): ListName[] {
    const { pattern } = this;
    if (!pattern || !mayHaveColumns(pattern)) return [];
    const names = this.inTemplate(COLUMN).map((control) => control.getAttribute('name')!);
    return [...new Set(names)].filter((name) => !this.#host.name().read(name)).map((name) => new ListName(name));
  }

  /** The name of a control in the template that is neither renumbered nor a list, so that the rows would share it. */
  get sharedName(): string | undefined {
    const controls =
      ':is(input,select,textarea)[name]:not([type=hidden],[type=radio],[type=checkbox],[type=button],[type=submit])';
    return this.inTemplate(controls)
      .map((control) => control.getAttribute('name')!)
      .find((name) => {
        const inRow = this.#host.name().read(name);
        return inRow ? inRow.key !== this.pattern!.key : !!name && !name.endsWith('[]');
      });
  }

  /**
   * Moves the hidden twin of a checkbox into its row, where a server such as ASP.NET has put it at the end of the form.
   * It goes right after the box only if it must, as that breaks a style for `:checked + label`.
   */
  takeInStrayTwins(): void {
    const [container, template] = [this.container as HTMLElement, this.#template];
    const form = closest(container, 'form');
    const hidden = form ? descendants(form, ':scope > [type=hidden]') : [];
    const roots = container.contains(template) ? [container] : [container, template];
    for (const { twin, checkbox, parent } of findStrayTwins<Element>(domTree, this.#host.name(), roots, hidden))
      if (parent === container || hasTag(parent, 'template')) checkbox.after(twin);
      else parent.append(twin);
  }

  /** Takes in the rows that the server has rendered, and those that a script has added or removed. */
  adopt(): void {
    const children = [...this.container.children].filter((child) => child !== this.#template && !isAutoMessages(child));
    const strangers = children.filter((child) => !owners.has(child));
    const firstNameIn = (element: Element): NameInRow | undefined => this.namesIn([element])[0]?.[1];
    for (const { key, elements } of groupRows(strangers, [...this.#template.content.children], firstNameIn)) {
      const [idInput] = this.namesIn(elements, '[type=hidden][name]:enabled').find(([, name]) => isIdField(name)) ?? [];
      const id = idInput?.getAttribute('value') || undefined;
      this.#own({ nodes: elements, key, id, isNew: false });
    }
    const owned = children.flatMap((child) => (owners.get(child)?.markup === this ? owners.get(child)!.row : []));
    this.#rows = [...new Set(owned)];
    this.#rows.forEach((row, at) => (row.key ||= String(at)));
  }

  #own(row: Row): Row {
    for (const node of row.nodes) {
      owners.set(node, { markup: this, row });
    }
    return row;
  }

  headingOf(row: Row): string {
    return this.#host.heading(this.#rows.indexOf(row));
  }

  /** Each row's key is its position. */
  get isNumbered(): boolean {
    return this.#rows.every(({ key }, at) => key === String(at));
  }

  /** A row that is not in the page until it is given to `arrange`. */
  stamp(): Row {
    const { childNodes } = document.importNode(this.#template.content, true);
    return this.#own({ nodes: [...childNodes], key: this.pattern!.key || '0', isNew: true });
  }

  #rekey(row: Row, key: number): void {
    const host = this.#host;
    const change = { list: host.name(), depth: host.depth(), from: row.key, to: String(key), isNew: row.isNew };
    renumber(domTree, elementsOf(row.nodes), change);
    row.key = change.to;
    row.isNew = false;
  }

  /** Makes these the rows, in this order. */
  arrange(rows: readonly Row[]): void {
    const before = new Set(this.#rows);
    const kept = new Set(rows);
    for (const row of before) row.nodes = currentNodes(row);
    const end = this.#rows.at(-1)?.nodes.at(-1)!.nextSibling ?? this.#firstPlace();
    for (const row of before) if (!kept.has(row)) for (const node of row.nodes) node.remove();

    // Two groups of radios must never share a name, or one loses its choice. So a row whose key an earlier row is about
    // to get is parked first.
    for (const [at, row] of rows.entries()) if (before.has(row) && Number(row.key) < at) this.#rekey(row, PARKED + at);
    for (const [at, row] of rows.entries()) if (row.isNew || row.key !== String(at)) this.#rekey(row, at);

    // Moving a row takes its focus away, so the others move around that one.
    let next: Node | null = end;
    for (const { nodes } of rows.toReversed()) {
      const isInPlace = nodes[0]!.parentNode === this.container && nodes.at(-1)!.nextSibling === next;
      if (!isInPlace && !elementsOf(nodes).some(hasFocus))
        for (const node of nodes) this.container.insertBefore(node, next);
      next = nodes[0]!;
    }
    for (const row of rows) row.nodes = row.nodes.filter((node) => !isAutoMessages(node));
    this.#rows = rows;
  }

  #firstPlace(): Node | null {
    return this.#template.parentNode === this.container ? this.#template : null;
  }
}
