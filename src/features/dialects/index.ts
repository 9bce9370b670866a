/** Under `auto-messages` or `dialect`: the rules and messages that other validators have left in the markup. */
import { controlsInUse } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { listed } from '../../core/rule-list.js';
import { isLoaded } from '../../dom/page-load.js';
import { controlOf, domMarkup, type Field } from '../../kernel/index.js';
import { isRuleClass } from '../../markup/dialect-attributes.js';
import { SWITCHED_ATTRIBUTES } from '../../markup/dialect-signs.js';
import { type DialectRules, type Dialects, readDialects } from '../../markup/dialects.js';
import type { RuleSource } from '../rules/index.js';
import { saidRequired } from '../said-required/index.js';

const read = new WeakMap<Field, Dialects | undefined>();
/** The classes that stood for rules when the field was last read. Others change all the time. */
const classes = new WeakMap<Field, string>();

const ruleClassesOf = ({ controls }: Field): string =>
  controls.flatMap(({ element }) => [...element.classList].filter(isRuleClass)).join();

export const dialectsWith = (catalogue: DialectRules): RuleSource => ({
  name: 'dialects',
  needs: [saidRequired],

  attributes: () => SWITCHED_ATTRIBUTES,

  nodeChanged({ host }, node, attribute) {
    const field = controlOf(node as Element)?.field;
    const hasOtherClasses =
      attribute === 'class' && host?.dialect && field && ruleClassesOf(field) !== classes.get(field);
    if (hasOtherClasses) field.refresh();
  },

  refresh(field) {
    const { form } = field;
    const dialect = form.host?.dialect;
    const isRead = (!!dialect || form.view.autoMessages !== undefined) && !field.boxes.length;
    if (dialect) classes.set(field, ruleClassesOf(field));
    const found = isRead ? readDialects(domMarkup, controlsInUse(field.controls), catalogue, dialect) : undefined;
    if (found ?? read.has(field)) read.set(field, found);
  },

  check(field) {
    const { form, verdict } = field;
    // Not before the page and its rules have loaded, as one of those may be the rule.
    for (const each of verdict.isWaiting ? NONE : field === form.root ? form.all : [field])
      for (const message of read.get(each)?.unread ?? NONE) if (isLoaded()) form.root.report(message);
  },

  rulesFor(field) {
    const uses = read.get(field)?.uses;
    return uses?.length ? listed(uses) : undefined;
  },

  messages: (field) => read.get(field)?.messages,
});
