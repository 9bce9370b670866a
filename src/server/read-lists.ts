/** Reads what a form's markup says of its `<v-rows>`, and in which row or template each control is. */
import { nameSteps } from '../markup/name-steps.js';
import { readRowLimits } from '../markup/row-messages.js';
import type { HtmlForm } from './html-form.js';
import { allListsIn, columnsOf, elementsOf, type HtmlList } from './html-lists.js';
import { attributeOf, type HtmlElement, lineOf, matches } from './html-tree.js';
import type { ListMarkup, SectionMarkup, TemplateSteps } from './markup-types.js';
import { isDisabled } from './read-control.js';

const MOVES = '[data-vf-up],[data-vf-down]';

/** Any button may have a script behind it. */
function mayRearrange(element: HtmlElement): boolean {
  return element.name.endsWith('button') || matches(element, `${MOVES},[data-vf-remove],[type=button],[role=button]`);
}

function keepsOrder({ rows, template }: HtmlList): boolean {
  return (
    rows.every(({ key, elements }, at) => (!key || key === `${at}`) && !elementsOf(elements).some(mayRearrange)) &&
    !elementsOf([template]).some((element) => matches(element, MOVES))
  );
}

export class WrittenLists {
  readonly #form: HtmlForm;
  readonly #byElement = new Map<HtmlElement, HtmlList>();
  readonly #byTemplate = new Map<HtmlElement, HtmlList>();
  /** For the rows whose names have no key. */
  readonly #positions = new Map<HtmlElement, number>();

  constructor(form: HtmlForm) {
    this.#form = form;
    for (const list of allListsIn(form)) {
      this.#byElement.set(list.element, list);
      this.#byTemplate.set(list.template, list);
      if (list.pattern.spelling === 'keyless')
        list.rows.forEach(({ elements }, at) => elements.forEach((top) => this.#positions.set(top, at)));
    }
  }

  /** The nearest that is a list's. */
  templateAround(element: HtmlElement): HtmlElement | undefined {
    return lineOf(element).find((outer) => this.#byTemplate.has(outer));
  }

  templateStepsOf(element: HtmlElement): TemplateSteps {
    return lineOf(element)
      .flatMap((outer) => this.#byTemplate.get(outer) ?? [])
      .map(({ name }) => nameSteps(name.text).length);
  }

  /** The position of the saved row around it, in a list like `item[]`. */
  savedRowOf(element: HtmlElement): number | undefined {
    return this.#positions.get(lineOf(element).find((outer) => this.#positions.has(outer))!);
  }

  read(sections: ReadonlyMap<HtmlElement, SectionMarkup>): ListMarkup[] {
    return this.#form.elements.flatMap((element) => {
      const name = attributeOf(element, 'name');
      if (element.name !== this.#form.tag('rows') || !name) return [];
      const list = this.#byElement.get(element);
      const limits = readRowLimits(attributeOf(element, 'min'), attributeOf(element, 'max'));
      return {
        name,
        limits: { ...limits, label: attributeOf(element, 'label') ?? undefined },
        columns: columnsOf(list),
        sections: lineOf(element).flatMap((outer) => sections.get(outer) ?? []),
        disabled: isDisabled(element),
        keepsOrder: !!list && keepsOrder(list),
        templateSteps: this.templateStepsOf(element),
      };
    });
  }
}
