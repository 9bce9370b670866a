/** Elements with `data-vf-when`. Each is hidden, with its controls disabled, unless its condition holds. */
import { readConverted, withFacts } from '../../core/field-value.js';
import { ensure, isEmpty, NONE } from '../../core/objects.js';
import { keyOfName } from '../../core/paths.js';
import { attributeOf, closest, findIn, invoke, isNative, listen, matches, member } from '../../dom/nodes.js';
import { isLoaded, pageNavigation } from '../../dom/page-load.js';
import {
  attributesOn,
  authored,
  type Control,
  controlOf,
  type Feature,
  type Field,
  fieldOf,
  forgetCoveredStyle,
  type Form,
  ownDescendants,
  setOurs,
  setOurStyle,
} from '../../kernel/index.js';
import {
  aboutCondition,
  type Answer,
  areAlternatives,
  type Condition,
  CONDITION_ATTRIBUTE,
  missingField,
  parseCondition,
  settleSections,
} from '../../markup/conditions.js';

const SECTIONS = `[${CONDITION_ATTRIBUTE}]`;
const sectionsByForm = new WeakMap<Form, Sections>();
/** The fields that have controls in several sections, of which one is in use at a time. */
const alternating = new WeakSet<Field>();

function isInHidden(element: HTMLElement, hidden: ReadonlySet<HTMLElement>): boolean {
  const section = closest(element, SECTIONS);
  return !!section && (hidden.has(section) || (!!section.parentElement && isInHidden(section.parentElement, hidden)));
}

function hasAlternatives({ controls }: Field): boolean {
  const sectionOf = ({ element }: Control): unknown => closest(element, SECTIONS);
  return controls.length > 1 && areAlternatives(controls, controls.map(sectionOf));
}

function setHidden(section: HTMLElement, isHidden: boolean): void {
  const style = member(section, 'style');
  // The author has written it meanwhile, and that is what is to come back.
  if (style.display !== 'none' || !style.getPropertyPriority('display')) forgetCoveredStyle(section, 'display');
  setOurs(section, 'hidden', isHidden ? '' : null);
  // The attribute alone loses to any `display` of the page's.
  setOurStyle(section, 'display', isHidden ? 'none' : null);
}

class Sections {
  readonly #form: Form;
  #conditions = new Map<HTMLElement, Condition>();
  /** Of the values that the conditions read. */
  #keys = new Set<string>();
  #hidden: ReadonlySet<HTMLElement> = new Set();
  #disabled: ReadonlySet<HTMLElement> = new Set();
  #isRestoring = false;
  #stale: 'markup' | 'values' | undefined;
  /** A section stays hidden when a template, or a library that morphs the page, rewrites its attributes. */
  readonly #observer = new MutationObserver((records) =>
    this.#form.afterLoad(() => {
      for (const section of new Set(records.map(({ target }) => target as HTMLElement)))
        if (attributesOn(section).some(({ name, ours }) => name === 'hidden' && ours !== null))
          setHidden(section, true);
      this.#observer.takeRecords();
    }),
  );

  constructor(form: Form) {
    this.#form = form;
  }

  invalidate(what: 'markup' | 'values'): void {
    if (this.#stale !== 'markup') this.#stale = what;
    this.#form.schedule();
  }

  update(keys: ReadonlySet<string>): void {
    if (!this.#stale && ![...keys].some((key) => !key || this.#keys.has(key))) return;
    if (this.#stale === 'markup') this.#readMarkup();
    this.#stale = undefined;
    const { hidden, contradictory } = settleSections(this.#usable(), (section, hiddenSoFar) =>
      this.#conditions.get(section)!.holds((name) => this.#answerOf(name, hiddenSoFar)),
    );
    for (const section of contradictory)
      this.#form.root.report(
        aboutCondition(this.#conditions.get(section)!, 'contradicts itself, so it hides nothing.'),
      );
    this.#apply(hidden);
  }

  /** Chromium gives a disabled control nothing back after Back, so none is disabled while it restores the page. */
  setRestoring(isRestoring: boolean): void {
    this.#isRestoring = isRestoring;
    this.#apply(this.#hidden);
  }

  #readMarkup(): void {
    const { scope, markup, root } = this.#form;
    this.#conditions = new Map();
    for (const section of markup.trees[0] ? ownDescendants(scope, SECTIONS, markup.trees[0]) : NONE) {
      try {
        this.#conditions.set(section, parseCondition(attributeOf(section, CONDITION_ATTRIBUTE)!));
      } catch (cause) {
        root.report(`A section is always shown: ${(cause as Error).message}`);
      }
    }
    this.#keys = new Set([...this.#conditions.values()].flatMap(({ names }) => names.map(keyOfName)));
  }

  #stored(name: string): unknown {
    const { values } = this.#form;
    return values.stored.get(values.pathFor(name));
  }

  /** The sections whose fields all exist. */
  #usable(): HTMLElement[] {
    const form = this.#form;
    return [...this.#conditions].flatMap(([section, condition]) => {
      const missing = condition.names.find((name) => !form.find(name) && this.#stored(name) === undefined);
      if (missing !== undefined && isLoaded()) form.root.report(missingField(condition, missing));
      return missing === undefined ? section : NONE;
    });
  }

  #answerOf(name: string, hidden: ReadonlySet<HTMLElement>): Answer {
    const field = this.#form.find(name);
    if (!field) {
      const value = this.#stored(name);
      return { value, blank: isEmpty(value) || value === false };
    }
    const isDisabledByAuthor = ({ element, disabled }: Control): boolean =>
      this.#disabled.has(element)
        ? authored(element, 'disabled') !== null || !!closest(element, 'fieldset:disabled')
        : disabled;
    const controls = withFacts(field.controls, (control) => ({
      disabled: isDisabledByAuthor(control) || isInHidden(control.element, hidden),
    }));
    return readConverted(field.name, controls, field.conversion);
  }

  #apply(hidden: ReadonlySet<HTMLElement>): void {
    const disabled = new Set<HTMLElement>();
    for (const section of hidden) {
      if (matches(section, 'option,optgroup')) disabled.add(section);
      else for (const element of findIn(section, '*')) if (controlOf(element)) disabled.add(element);
    }
    this.#observer.disconnect();
    for (const section of this.#hidden) if (!hidden.has(section)) setHidden(section, false);
    for (const section of hidden) {
      setHidden(section, true);
      this.#observer.observe(section, { attributeFilter: ['hidden', 'style'] });
    }
    const changed = new Set<Field>();
    for (const element of new Set([...this.#disabled, ...disabled])) {
      // Not empty on a native control, so that a script's own `disabled = true` is noticed.
      const value = isNative(element) ? 'disabled' : '';
      setOurs(element, 'disabled', disabled.has(element) && !this.#isRestoring ? value : null);
      const control = controlOf(element);
      const field = control?.field ?? fieldOf(closest(element, 'select'));
      // Also where nothing else has changed, as another control of its name may have come or gone.
      const isAside = disabled.has(element) && !!field && alternating.has(field);
      if (
        field &&
        (disabled.has(element) !== this.#disabled.has(element) || (control && control.isSetAside !== isAside))
      )
        changed.add(field);
      control?.setAside(isAside);
    }
    this.#hidden = hidden;
    this.#disabled = disabled;
    for (const field of changed) field.refresh();
  }
}

function markupChanged(form: Form): void {
  if (form.host) ensure(sectionsByForm, form, () => new Sections(form)).invalidate('markup');
}

export const when: Feature = {
  name: 'when',

  attributes: () => [CONDITION_ATTRIBUTE],

  connect(form, signal) {
    const setRestoring = (isRestoring: boolean): void => sectionsByForm.get(form)?.setRestoring(isRestoring);
    const isOfWindow = ({ target }: Event): boolean => target === document || target === window;
    listen(
      window,
      'load',
      (event) => isOfWindow(event) && pageNavigation()?.type === 'back_forward' && setRestoring(true),
      signal,
    );
    listen(window, 'pageshow', () => setRestoring(false), signal);
  },

  treeChanged(form, tree) {
    if (matches(tree, SECTIONS) || invoke(tree, 'querySelector', SECTIONS)) markupChanged(form);
  },

  nodeChanged(form, _, attribute) {
    if (attribute === CONDITION_ATTRIBUTE) markupChanged(form);
  },

  refresh(field) {
    const sections = sectionsByForm.get(field.form);
    if (!sections) return;
    const isAlternating = hasAlternatives(field);
    if (
      !field.value.isRead ||
      field === field.form.root ||
      isAlternating !== alternating.has(field) ||
      field.controls.length > 1
    )
      sections.invalidate('values');
    alternating[isAlternating ? 'add' : 'delete'](field);
  },

  /** A value must go to the control that is in use once the other fields have theirs. */
  controlChooser(field) {
    const { form } = field;
    return alternating.has(field) ? () => sectionsByForm.get(form)!.update(form.values.changedKeys) : undefined;
  },

  update(form, keys) {
    sectionsByForm.get(form)?.update(keys);
  },
};
