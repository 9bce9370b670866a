/** Under `auto-messages`: the rules and messages that other validators have left in the markup. */
import { controlsInUse } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { listed } from '../../core/rule-list.js';
import { isLoaded } from '../../dom/page-load.js';
import { controlOf, domMarkup, type Field } from '../../kernel/index.js';
import { SWITCHED_ATTRIBUTES } from '../../markup/dialect-signs.js';
import { type DialectRules, type Dialects, readDialects } from '../../markup/dialects.js';
import { rules, type RuleSource } from '../rules/index.js';

const read = new WeakMap<Field, Dialects | undefined>();

export const dialectsWith = (catalogue: DialectRules): RuleSource => ({
  name: 'dialects',
  needs: [rules],

  attributes: () => SWITCHED_ATTRIBUTES,

  nodeChanged(_, node, attribute) {
    if (attribute === 'aria-required') controlOf(node as Element)?.field.refresh();
  },

  refresh(field) {
    const { form } = field;
    const isRead = form.view.autoMessages !== undefined && !field.boxes.length;
    const found = isRead ? readDialects(domMarkup, controlsInUse(field.controls), catalogue) : undefined;
    if (found ?? read.has(field)) read.set(field, found);
  },

  check(field, failures) {
    const { form, reading, boxes, verdict } = field;
    const [control] = field.controls;
    // Not before the page and its rules have loaded, as one of those may be the rule.
    for (const each of verdict.isWaiting ? NONE : field === form.root ? form.all : [field])
      for (const message of read.get(each)?.unread ?? NONE) if (isLoaded()) form.root.report(message);
    // A picker makes its input read-only, and the browser then forgets that it is required.
    const isPicked = reading.blank && control?.type === 'text' && control.element.readOnly && control.element.required;
    if (isPicked && !boxes.length && form.view.autoMessages !== undefined)
      failures.push({ key: 'required', missing: true });
  },

  rulesFor(field) {
    const uses = read.get(field)?.uses;
    return uses?.length ? listed(uses) : undefined;
  },

  messages: (field) => read.get(field)?.messages,
});
