import type { PropertyDeclarations } from '@lit/reactive-element';
import { report } from '../../core/errors.js';
import { fromJson } from '../../core/objects.js';
import { arrange, byId, hasTag, isElement, rootOf } from '../../dom/nodes.js';
import { BaseElement } from '../../elements/base-element.js';
import { FieldRow, rowKey } from './field-row.js';
import { type FieldEntry, readSchema } from './field-schema.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

function isText(element: Element): element is TextControl {
  return hasTag(element, 'textarea') || (hasTag(element, 'input') && !/^(checkbox|radio|file)$/.test(element.type));
}

/**
 * Renders labelled, validated controls into its light DOM.
 *
 * @tag v-fields
 */
export class VFields extends BaseElement {
  static override properties: PropertyDeclarations = { schema: {} };

  /** The fields. Assign a new array to change them, or change a reactive one of Vue's: what was typed, and the focus, stay. As an attribute, JSON. */
  declare schema?: readonly FieldEntry[] | string;

  #rows = new Map<string, { name?: string; row: FieldRow }>();
  #drawn?: unknown;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected connect(): void {
    // Later, so that a host has hydrated this element while it was still as the server sent it.
    if (this.#drawn !== this.schema) queueMicrotask(() => this.#drawn === this.schema || this.propertyChanged());
  }

  /** @internal */
  override propertyChanged(): void {
    const { entries, faults } = readSchema(fromJson((this.#drawn = this.schema)) ?? []);
    for (const fault of faults) report(`<${this.localName}>: ${fault}`);

    const prefix = this.localName.replace(/-fields$/, '');
    const focused = rootOf(this).activeElement;
    const before = this.#rows;
    const byName = new Map([...before.values()].map(({ name, row }) => [name, row]));
    let focus = isElement(focused) && this.contains(focused) ? focused : undefined;

    const isFree = (name = ''): boolean =>
      /^\S+$/.test(name) && !byId(this, name) && !entries.some(({ id }) => id === name);
    this.#rows = new Map();
    entries.forEach((entry, at) => {
      const key = rowKey(entry, at);
      const row = before.get(key)?.row ?? new FieldRow(entry, prefix, isFree(entry.name));
      const replaced = entry.name && !before.has(key) ? byName.get(entry.name)?.control : undefined;
      row.update(entry);
      // The same field in another element: an input that has become a textarea.
      if (replaced && isText(replaced) && isText(row.control)) row.control.value = replaced.value;
      if (replaced && replaced === focus) focus = row.control;
      this.#rows.set(key, { name: entry.name, row });
    });
    // The faulty entries may be for fields that are there, which stay with what was typed in them.
    const names = new Set(entries.map(({ name }) => name));
    for (const [key, old] of faults.length ? before : []) if (!names.has(old.name)) this.#rows.set(key, old);
    arrange(
      this,
      [...this.#rows.values()].map(({ row }) => row.element),
    );
    if (focus && rootOf(this).activeElement !== focus) focus.focus();
  }
}
