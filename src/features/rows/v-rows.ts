import type { PropertyDeclarations } from '@lit/reactive-element';
import { BaseElement, deferred, withSlot } from '../../elements/base-element.js';
import { queueConnection } from '../../kernel/index.js';
import { RowsController } from './rows-controller.js';

/**
 * A list that the user can add rows to, with no script. It copies its `<template>`, and keeps the names and ids of the
 * rows numbered. Its buttons have `data-vf-add`, `data-vf-remove`, `data-vf-up` or `data-vf-down`.
 *
 * @tag v-rows
 * @slot - The template, any rows that the server has rendered, and the button that adds one.
 */
export class VRows extends BaseElement {
  static override properties: PropertyDeclarations = {
    name: {},
    min: { type: Number },
    max: { type: Number },
    for: {},
    label: {},
  };

  /** The list's name: `lines` for fields like `lines[0].qty`. */
  declare name?: string;
  /** The fewest rows. The list starts with so many. */
  declare min?: number;
  /** The most rows. */
  declare max?: number;
  /** The id of the element that holds the rows, such as a `<tbody>`. Default: the template's parent. */
  declare for?: string;
  /** What the list is called in messages and in the summary. */
  declare label?: string;

  readonly #controller = new RowsController(this);

  /** The number of rows. */
  get length(): number {
    return this.#controller.length;
  }

  /** Adds a row at the end, with these values. Returns `false` if there are `max` already. */
  add(values?: unknown): boolean {
    return !!deferred(this, () => this.add(values)) || this.#controller.add(values);
  }

  /** Removes a row. Returns `false` if there are only `min`. With no index, it removes the element, as on a `<select>`. */
  override remove(index?: number): boolean {
    if (index !== undefined) return !!deferred(this, () => this.remove(index)) || this.#controller.remove(index);
    super.remove();
    return true;
  }

  /** Moves a row to another index. Returns `false` if that would put a new row among Django's saved ones. */
  move(from: number, to: number): boolean {
    return !!deferred(this, () => this.move(from, to)) || this.#controller.move(from, to);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return withSlot(super.createRenderRoot());
  }

  protected connect(): void {
    queueConnection(this.#controller);
  }
}
