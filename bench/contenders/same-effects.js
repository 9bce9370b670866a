// The floor, plus what our documented behaviour has the browser do: the three tags, native validity, ARIA, classes,
// custom states and events. It knows its one form and keeps no state object, so it shows what those calls alone cost.
import { FOOTER, messageFor, namesOf, wrappedRow } from './shared.js';

const sheet = new CSSStyleSheet();
sheet.replaceSync(':host{display:block}:host([hidden]){display:none}');

function shadowOf(element) {
  const root = element.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  return root;
}

customElements.define(
  'v-validate',
  class extends HTMLElement {
    static formAssociated = true;
    internals = this.attachInternals();
    constructor() {
      super();
      shadowOf(this).append(document.createElement('slot'));
    }
  },
);
customElements.define(
  'v-field-messages',
  class extends HTMLElement {
    root = shadowOf(this);
    internals = this.attachInternals();
  },
);

function draw(field, message) {
  const { root, internals } = field.outlet;
  internals.states[message ? 'add' : 'delete']('showing');
  if (!message) return root.replaceChildren();
  const line = document.createElement('div');
  line.textContent = message;
  line.setAttribute('part', 'error');
  root.replaceChildren(line);
}

let region;
let announcement;

function announce(message) {
  region ??= document.body.appendChild(
    Object.assign(document.createElement('div'), { ariaLive: 'polite', style: 'position:fixed;clip-path:inset(50%)' }),
  );
  clearTimeout(announcement);
  if (message) announcement = setTimeout(() => (region.textContent = message), 150);
}

function check(field, submitted) {
  const { input, wrapper, message: before } = field;
  const message = (field.message = messageFor(input.name, input.value));
  const key = input.value ? 'minlength' : 'required';
  if (message !== before) {
    input.setCustomValidity(message);
    wrapper.internals.setValidity(message ? { [input.value ? 'tooShort' : 'valueMissing']: true } : {}, message, input);
  } else if (submitted === field.submitted) return;
  field.submitted = submitted;

  const showsError = submitted && !!message;
  const states = [field.dirty ? 'dirty' : 'pristine', message ? 'invalid' : 'valid', 'untouched'];
  if (submitted) states.push('submitted');
  if (field.dirty && input === document.activeElement) states.push('focused');
  if (showsError) states.push('user-invalid');
  for (const state of field.states) if (!states.includes(state)) wrapper.internals.states.delete(state);
  for (const state of states) if (!field.states.includes(state)) wrapper.internals.states.add(state);
  field.states = states;

  const classes = message ? [...states, `invalid-${key}`] : states;
  input.className = `vf-${classes.join(' vf-')}`;
  wrapper.className = `vf-field-${classes.join(' vf-field-')}`;
  if (submitted) draw(field, message);
  input.ariaInvalid = showsError ? 'true' : message ? 'false' : null;
  wrapper.dispatchEvent(new CustomEvent('field-change', { detail: {} }));
  if (before === undefined || !message !== !before)
    wrapper.dispatchEvent(new CustomEvent(message ? 'invalid' : 'valid', { detail: {} }));
}

export function mount(root, count) {
  root.innerHTML = `<v-form><form novalidate><div>${namesOf(count).map(wrappedRow).join('')}</div>${FOOTER}</form></v-form>`;
  const host = root.firstChild;
  const emit = (type) => host.dispatchEvent(new CustomEvent(type, { detail: {}, bubbles: true, composed: true }));
  const fields = new Map();
  let submitted = false;
  let timer;

  for (const wrapper of host.querySelectorAll('v-validate')) {
    const input = wrapper.firstChild.lastChild;
    const outlet = wrapper.lastChild;
    const field = { input, wrapper, outlet, states: [], dirty: false, submitted, message: undefined };
    outlet.id = `message-${fields.size}`;
    input.setAttribute('aria-describedby', outlet.id);
    input.setAttribute('aria-required', 'true');
    fields.set(input, field);
    check(field, submitted);
  }
  host.querySelector('output').value = false;

  host.addEventListener('input', ({ target }) => {
    const field = fields.get(target);
    const before = field.message;
    field.dirty = true;
    check(field, submitted);
    if (field.message !== before) {
      emit('state-change');
      announce(field.message);
    }
    clearTimeout(timer);
    timer = setTimeout(() => emit('value-change'), 10);
  });
  host.addEventListener('submit', (event) => {
    event.preventDefault();
    submitted = true;
    for (const field of fields.values()) check(field, submitted);
    fields.keys().next().value.focus();
    emit('state-change');
    emit('invalid-submit');
  });
}
