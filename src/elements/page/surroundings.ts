/** What a field takes from the markup around it. Worked out on demand, and again when that changes. */
import { compilePattern, ignoredPattern } from '../../core/constraints.js';
import { aboutField } from '../../core/errors.js';
import { isChoiceGroup, mainControls } from '../../core/field-value.js';
import { phrase, readMessages, tidyLabel, type Subject } from '../../core/messages.js';
import { compact, joined, NONE } from '../../core/objects.js';
import { attributeRules } from '../../core/rule-list.js';
import type { Messages } from '../../core/types.js';
import { widgetOf } from '../../dom/aria.js';
import { fieldsetNames, labelText, looseLabelIn, textOf } from '../../dom/labels.js';
import { languageOf } from '../../dom/nodes.js';
import { messagesSelector, wrappings } from './directory.js';
import type { PageField } from './page-field.js';
import type { Wrapping } from './wrapping.js';

export interface Surroundings {
  wrappings: readonly Wrapping[];
  groups: readonly string[];
  attributeRules: readonly string[];
  /** Left until a message or a rule needs it. */
  subject: Subject | undefined;
}

function unique<T>(list: readonly T[]): readonly T[] {
  return compact(list.length > 1 ? [...new Set(list)] : list);
}

export function survey(field: PageField): Surroundings {
  const { controls, control, form, name } = field;
  const own: Wrapping[] = [];
  for (const each of controls) {
    const wrapping = wrappings.of(each.wrapper);
    if (wrapping?.field === field) own.push(wrapping);
    const pattern = each.attribute('pattern');
    if (pattern && !compilePattern(pattern)) field.reportOnce(aboutField(name, ignoredPattern(pattern)));
  }
  const groups = joined(own[0]?.element.group?.match(/\S+/g) ?? NONE, control ? fieldsetNames(control) : NONE);
  return {
    wrappings: unique(own),
    groups: unique(groups),
    attributeRules: compact(attributeRules(form.members.ruleAttributes, controls)),
    subject: undefined,
  };
}

function messagesOf(field: PageField): Messages | undefined {
  try {
    return readMessages(field.wrappings[0]?.element.messages);
  } catch (cause) {
    field.reportOnce(aboutField(field.name, cause));
    return undefined;
  }
}

/** Its label, language and own messages. */
export function describe(field: PageField): Subject {
  const main = mainControls(field.controls);
  const wrapper = field.wrappings[0]?.element;
  const widget = main[0] && (widgetOf(main[0]) ?? main[0].element);
  const locale = languageOf(widget ?? field.form.scope);
  const skipped = messagesSelector();
  const label =
    (wrapper?.label || undefined) ??
    (wrapper?.autoLabel ? tidyLabel(textOf(looseLabelIn(wrapper, skipped), skipped)) : undefined) ??
    (widget && labelText(widget, isChoiceGroup(main), skipped)) ??
    (field.named ? undefined : phrase(widget ? '_field' : '_form', locale));
  return { name: field.name, locale, label, messages: messagesOf(field), value: undefined };
}
