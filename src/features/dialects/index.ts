/** Under `auto-messages`: the rules and messages that other validators have left in the markup. */
import { controlsInUse } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { listed } from '../../core/rule-list.js';
import { controlOf } from '../../kernel/control.js';
import { domMarkup } from '../../kernel/dom-markup.js';
import type { Field } from '../../kernel/field.js';
import type { Feature } from '../../kernel/hooks.js';
import { isLoaded } from '../../kernel/page-load.js';
import { SWITCHED_ATTRIBUTES } from '../../markup/dialect-signs.js';
import { type DialectRules, type Dialects, readDialects } from '../../markup/dialects.js';
import { rules } from '../rules/index.js';

const read = new WeakMap<Field, Dialects | undefined>();

export const dialectsWith = (catalogue: DialectRules): Feature => ({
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
    const { form, reading, boxes } = field;
    const [control] = field.controls;
    // Not before the page and its rules have loaded, as one of those may be the rule.
    for (const each of !isLoaded() || field.isWaiting ? NONE : field === form.root ? form.all : [field])
      for (const message of read.get(each)?.unread ?? NONE) form.root.report(message);
    // A picker makes its input read-only, and the browser then forgets that it is required.
    const isPicked = reading.blank && control?.type === 'text' && control.element.readOnly && control.element.required;
    if (isPicked && !boxes.length && form.view.autoMessages !== undefined)
      failures.push({ key: 'required', missing: true });
  },

  rules(field, all) {
    const uses = read.get(field)?.uses;
    if (uses?.length) all.push(listed(uses));
  },

  messages: (field) => read.get(field)?.messages,
});
