/** What the console says of the mistakes that the kernel finds in a page. `/auto` fetches these texts only when one is due. */
import { quote } from './errors.js';

/** Rules that are no text are left out, as they may hold a user's value. */
function wrapperInWords(tag: string, rules: unknown): string {
  return typeof rules === 'string' ? `<${tag} rules=${quote(rules)}>` : `<${tag}>`;
}

class Explanations {
  readonly secondHost = 'A <form> can have only one <v-form>. The second does nothing.';
  readonly secondForm = 'it is in a second <form>, so its rules are not checked. Give each form a <v-form> of its own.';
  readonly placeTaken = 'another field has its place in the values, so it is left out of them.';
  readonly reservedName = 'the state object cannot hold this name. The field is validated all the same.';
  readonly runaway = 'its state never stops changing. Something that is rendered from the state changes it in turn.';

  ignoredPattern(pattern: string): string {
    return `browsers ignore pattern="${pattern}", which does not compile under the "v" flag. In [], escape - ( ) / and |.`;
  }

  emptiedWrapper(tag: string, rules: unknown): string {
    return `${wrapperInWords(tag, rules)} has no control, as the parser moved it out of its table. Put it inside the cell, or use data-vf-rules.`;
  }

  wrapperWithNoControl(tag: string, rules: unknown): string {
    return `${wrapperInWords(tag, rules)} has no control, so nothing is checked. Give it a name and a value.`;
  }

  wrongSelector(selector: string): string {
    return `auto-messages=${quote(selector)} is not a selector. Messages follow their controls.`;
  }

  unshownValue(value: unknown): string {
    const kind = typeof value === 'object' ? 'an object' : 'of another form';
    return `its control cannot show its value, which is ${kind}. The value is kept as it is.`;
  }

  /** `selector` is the control's `data-vf-widget`, if it has one that found no widget. */
  cannotFocus(selector: string | undefined): string {
    const remedy = selector
      ? `data-vf-widget=${quote(selector)} matches nothing.`
      : 'Show it, disable it, or name its widget in data-vf-widget.';
    return `it blocks the submit, but cannot take the focus. ${remedy}`;
  }
}

export type { Explanations };
export const explanations = new Explanations();
