import type { PropertyDeclarations } from '@lit/reactive-element';
import { report } from '../core/errors.js';
import { fromJson } from '../core/objects.js';
import { arrange } from '../page/view/create.js';
import { rootOf } from '../controls/nodes.js';
import { BaseElement } from './base-element.js';
import { FieldRow, rowKey } from './fields/field-row.js';
import { checkSchema, type FieldEntry } from './fields/field-schema.js';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

function isText(element: Element): element is TextControl {
  return (
    element instanceof HTMLTextAreaElement ||
    (element instanceof HTMLInputElement && !/^(checkbox|radio|file)$/.test(element.type))
  );
}

/**
 * Renders labelled, validated controls into its light DOM.
 *
 * @tag v-fields
 */
export class VFields extends BaseElement {
  static override properties: PropertyDeclarations = { schema: {} };

  /** The fields. Assign a new array to change them: what was typed, and the focus, stay. As an attribute, JSON. */
  declare schema?: readonly FieldEntry[] | string;

  #rows = new Map<string, { name?: string; row: FieldRow }>();
  #drawn?: unknown;

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Later, so that Vue has hydrated this element while it was still as the server sent it.
    if (this.#drawn !== this.schema) queueMicrotask(() => this.#drawn === this.schema || this.propertyChanged());
  }

  protected propertyChanged(): void {
    const schema = fromJson((this.#drawn = this.schema)) ?? [];
    try {
      checkSchema(schema);
    } catch (error) {
      // The fields that are there stay, with what was typed in them.
      return report(`<${this.localName}>: ${(error as Error).message}`);
    }
    const prefix = this.localName.replace(/-fields$/, '');
    const focused = rootOf(this).activeElement;
    const before = this.#rows;
    const byName = new Map([...before.values()].map(({ name, row }) => [name, row]));
    let focus = focused instanceof HTMLElement && this.contains(focused) ? focused : undefined;

    this.#rows = new Map();
    schema.forEach((entry, at) => {
      const key = rowKey(entry, at);
      const row = before.get(key)?.row ?? new FieldRow(entry, prefix);
      const replaced = entry.name && !before.has(key) ? byName.get(entry.name)?.control : undefined;
      row.update(entry);
      // The same field in another element: an input that has become a textarea.
      if (replaced && isText(replaced) && isText(row.control)) row.control.value = replaced.value;
      if (replaced && replaced === focus) focus = row.control;
      this.#rows.set(key, { name: entry.name, row });
    });
    arrange(
      this,
      [...this.#rows.values()].map(({ row }) => row.element),
    );
    if (focus && rootOf(this).activeElement !== focus) focus.focus();
  }
}
