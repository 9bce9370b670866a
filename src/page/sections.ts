import { type Control, controlOf } from '../controls/control.js';
import { isNative } from '../controls/element-facts.js';
import { attributeOf, closest, descendants } from '../controls/nodes.js';
import {
  aboutCondition,
  type Answer,
  type Condition,
  CONDITION_ATTRIBUTE,
  missingField,
  parseCondition,
  settleSections,
} from '../core/conditions.js';
import { readField, withFacts } from '../core/field-value.js';
import { ensure, isEmpty } from '../core/objects.js';
import type { Reader } from '../model/values/dependencies.js';
import { authored, setOurs } from './attributes.js';
import { fieldOf, type PageField } from './page-field.js';
import { isLoaded } from './page-load.js';
import { hideSection, showSection } from './view/hidden-section.js';

export interface SectionsHost {
  /** The form's own elements that match. */
  findAll(selector: string): readonly HTMLElement[];
  /** The field with this name, however its path is spelt. */
  find(name: string): PageField | undefined;
  /** What the form has under a name. `reader` is told when that changes. */
  watch(name: string, reader: Reader): { value: unknown } | undefined;
  release(reader: Reader): void;
  schedule(): void;
  reportOnce(message: string): void;
}

const SECTIONS = `[${CONDITION_ATTRIBUTE}]`;

function isInHidden(element: HTMLElement, hidden: ReadonlySet<HTMLElement>): boolean {
  const section = closest(element, SECTIONS);
  return !!section && (hidden.has(section) || (!!section.parentElement && isInHidden(section.parentElement, hidden)));
}

/** A form's elements with `data-vf-when`. Each is hidden, with its controls disabled, unless its condition holds. */
export class Sections {
  readonly #host: SectionsHost;
  #conditions = new Map<HTMLElement, Condition>();
  #hidden: ReadonlySet<HTMLElement> = new Set();
  #disabled: ReadonlySet<HTMLElement> = new Set();
  #isRestoring = false;
  #reader?: Reader;
  #stale?: 'markup' | 'values';

  constructor(host: SectionsHost) {
    this.#host = host;
  }

  markupChanged(): void {
    this.#stale = 'markup';
    this.#host.schedule();
  }

  /** Controls have come or gone, or a value that a condition reads has changed. */
  invalidate(): void {
    if (!this.#conditions.size) return;
    this.#stale ??= 'values';
    this.#host.schedule();
  }

  /** Returns whether anything was due. */
  update(): boolean {
    if (!this.#stale) return false;
    if (this.#stale === 'markup') this.#readMarkup();
    this.#stale = undefined;
    const { hidden, contradictory } = settleSections(this.#watchUsable(), (section, hiddenSoFar) =>
      this.#conditions.get(section)!.holds((name) => this.#answerOf(name, hiddenSoFar)),
    );
    for (const section of contradictory)
      this.#host.reportOnce(aboutCondition(this.#conditions.get(section)!, 'contradicts itself, so it hides nothing.'));
    this.#apply(hidden);
    return true;
  }

  /** Chromium gives a disabled control nothing back after Back, so none is disabled while it restores the page. */
  setRestoring(isRestoring: boolean): void {
    this.#isRestoring = isRestoring;
    this.#apply(this.#hidden);
  }

  #readMarkup(): void {
    this.#conditions = new Map();
    for (const section of this.#host.findAll(SECTIONS)) {
      try {
        this.#conditions.set(section, parseCondition(attributeOf(section, CONDITION_ATTRIBUTE)!));
      } catch (cause) {
        this.#host.reportOnce(`A section is always shown: ${(cause as Error).message}`);
      }
    }
  }

  /** The sections whose fields all exist. */
  #watchUsable(): HTMLElement[] {
    if (this.#reader) this.#host.release(this.#reader);
    const reader = (this.#reader = { onChange: () => this.invalidate() });
    const usable: HTMLElement[] = [];
    for (const [section, condition] of this.#conditions) {
      const [missing] = condition.names.filter((name) => !this.#host.watch(name, reader));
      if (missing === undefined) usable.push(section);
      else if (isLoaded()) this.#host.reportOnce(missingField(condition, missing));
    }
    return usable;
  }

  #answerOf(name: string, hidden: ReadonlySet<HTMLElement>): Answer {
    const field = this.#host.find(name);
    if (!field?.controls.length) {
      const value = this.#host.watch(name, this.#reader!)?.value;
      return { value, blank: isEmpty(value) || value === false };
    }
    const isDisabledByAuthor = ({ element, disabled }: Control): boolean =>
      this.#disabled.has(element)
        ? authored(element, 'disabled') !== null || !!closest(element, 'fieldset:disabled')
        : disabled;
    const controls = withFacts(field.controls, (control) => ({
      disabled: isDisabledByAuthor(control) || isInHidden(control.element, hidden),
    }));
    return readField(field.name, controls);
  }

  #apply(hidden: ReadonlySet<HTMLElement>): void {
    const disabled = new Set<HTMLElement>();
    for (const section of hidden) {
      if (section.matches('option,optgroup')) disabled.add(section);
      else for (const element of [section, ...descendants(section)]) if (controlOf(element)) disabled.add(element);
    }
    for (const section of this.#hidden) if (!hidden.has(section)) showSection(section);
    for (const section of hidden) if (!this.#hidden.has(section)) hideSection(section);
    const alternatives = new Map<PageField, boolean>();
    for (const element of new Set([...this.#disabled, ...disabled])) {
      // Not empty on a native control, so that a script's own `disabled = true` is noticed.
      const value = isNative(element) ? 'disabled' : '';
      setOurs(element, 'disabled', disabled.has(element) && !this.#isRestoring ? value : null);
      const field = fieldOf(element) ?? fieldOf(closest(element, 'select'));
      if (!field) continue;
      // Also where nothing else has changed, as another control of its name may have come or gone.
      const isAside =
        disabled.has(element) && ensure(alternatives, field, () => field.elements.controls.hasAlternatives);
      const control = controlOf(element);
      if (disabled.has(element) === this.#disabled.has(element) && (!control || control.isSetAside === isAside))
        continue;
      control?.setAside(isAside);
      field.refresh();
    }
    this.#hidden = hidden;
    this.#disabled = disabled;
  }
}
