// Random sequences of everything that can happen to a form. MODEL_STEPS and MODEL_SEED make it a longer or another run.
/* global MODEL_STEPS, MODEL_SEED */
import { defineRule } from 'v-form-elements';
// These are needed at once, which is too soon for `/auto`.
import 'v-form-elements/core';
import 'v-form-elements/lite';
import fc from 'fast-check';
import { $, expect, field, getStage, mountForm, shown, sleep, takeErrors } from '../support/page.js';

const STEPS_A_RUN = 40;
const pick = (...choices) => fc.constantFrom(...choices);
const name = pick('a', 'b', 'c', 'u.x', 'u.y', 'rows[0]', 'rows[1]');
const text = pick('', '1', 'x', 'xy', 'bad');
const rules = pick(
  '',
  'required',
  'min:2',
  'slow',
  'required|slow',
  'min:2|slow',
  'confirmed:a',
  'required_if:b',
  'is_not:@u.x|slow',
  'sum',
  'echo',
  'echo',
);
const markup = pick(
  '<input>',
  '<input required>',
  '<input minlength="2" value="x">',
  '<input type="number" min="2">',
  '<input type="checkbox" value="x" required>',
  '<input type="checkbox" value="1">',
  '<input type="radio" value="xy" required>',
  '<select required><option></option><option>x</option><option>bad</option></select>',
);
const which = fc.nat(50);

const isFree = (value, { values }) => !String(value).includes('bad') && values.c !== 'x';
let outstanding = [];
defineRule('slow', async (value, _, context) => {
  const verdict = isFree(value, context);
  await new Promise((resolve) => outstanding.push(resolve));
  return verdict;
});
// The same verdict with no wait, for the form that is built afresh.
defineRule('quick', (value, _, context) => isFree(value, context));
defineRule('sum', {
  runsOnEmpty: true,
  validate: (_, __, { values }) => Object.keys(values.u ?? {}).length + (values.rows?.length ?? 0) !== 2,
});

// Its message is all that it has read, so a value that changes behind its back shows.
defineRule('echo', {
  runsOnEmpty: true,
  validate: (_, __, { values: { a, b, u, rows } }) => `Saw ${JSON.stringify([a, b, u?.x, rows?.[1]])}`,
});

const controlsOf = (form) => [...form.querySelectorAll('input, select')];
const boxOf = (control) => control.closest('v-validate') ?? control;

function setByScript(control, value) {
  if (/checkbox|radio/.test(control.type)) control.checked = !!value;
  else control.value = value;
}

/** A value that no choice offers is kept, and no copy of the markup could know of it. */
function offered(control, value) {
  const choicesOf = (each) => [...(each.options ?? (/checkbox|radio/.test(each.type) ? [each] : []))];
  const group = [...control.closest('v-form').querySelectorAll(`[name="${control.name}"]`)].map(choicesOf);
  return group.every((choices) => !choices.length || choices.some((choice) => choice.value === value)) ? value : '';
}

/** Each is its arguments, then what it does to the form and to one of its controls. */
const ACTIONS = {
  add: [
    [markup, name, fc.option(rules, { freq: 4 }), fc.boolean()],
    (host, control, html, given, ruleText, inFieldset) => {
      const named = html.replace(/^<\w+/, `$& name="${given}"`);
      const parent = host.querySelector(inFieldset ? 'fieldset' : 'form');
      parent.insertAdjacentHTML(
        'beforeend',
        ruleText === null
          ? named
          : `<v-validate rules="${ruleText}">${named}<v-field-messages></v-field-messages></v-validate>`,
      );
    },
  ],
  type: [
    [text],
    (host, control, value) => {
      if (!control || control.matches(':disabled')) return;
      control.focus();
      if (/checkbox|radio/.test(control.type)) return control.click();
      if (control.localName === 'input') {
        // Text that a number input cannot read is not copied to the fresh form.
        if (control.type === 'number' && isNaN(value)) return;
        control.select();
        return document.execCommand(value ? 'insertText' : 'delete', false, value);
      }
      Reflect.set(HTMLSelectElement.prototype, 'value', value, control);
      control.dispatchEvent(new Event('change', { bubbles: true }));
    },
  ],
  set: [[text], (host, control, value) => control && setByScript(control, value)],
  setValue: [[text], (host, control, value) => control && host.setFieldValue(control.name, offered(control, value))],
  setValues: [[text], (host, control, value) => control && host.setValues({ [control.name]: offered(control, value) })],
  resetField: [[], (host, control) => control && host.resetField(control.name)],
  remove: [[fc.boolean()], (host, control, whole) => control && (whole ? boxOf(control) : control).remove()],
  move: [[], (host, control) => control && host.querySelector('form').prepend(boxOf(control))],
  rename: [[name], (host, control, given) => control && (control.name = given)],
  disable: [[], (host, control) => control?.toggleAttribute('disabled')],
  disableAll: [[], (host) => host.querySelector('fieldset').toggleAttribute('disabled')],
  changeRules: [[rules], (host, control, ruleText) => control?.closest('v-validate')?.setAttribute('rules', ruleText)],
  reset: [
    [fc.boolean()],
    (host, control, natively) => (natively ? host.querySelector('form').reset() : host.resetForm()),
  ],
  submit: [[], (host) => host.querySelector('form').requestSubmit()],
  answer: [[which], (host, control, at) => outstanding.splice(at % (outstanding.length || 1), 1)[0]?.()],
  answerAll: [
    [],
    () => (
      outstanding
        .splice(0)
        .reverse()
        .forEach((resolve) => resolve()),
      sleep()
    ),
  ],
};
const WEIGHTS = { add: 4, type: 4, answer: 3, set: 2, submit: 2 };

// Some steps share a batch with the next, as they do in a host's render.
const step = fc.oneof(
  ...Object.entries(ACTIONS).map(([action, [args]]) => ({
    weight: WEIGHTS[action] ?? 1,
    arbitrary: fc.tuple(fc.constant(action), pick(false, false, false, true), which, ...args),
  })),
);

const namesJudgedByBox = (form) =>
  [...form.querySelectorAll('v-validate')]
    .map(({ state }) => state)
    .filter((state) => state && state !== form.state[state.$name])
    .map(({ $name }) => $name);

/** The errors and values of a new form with the same DOM and values. */
function afresh(host) {
  const copy = host.cloneNode(true);
  const originals = controlsOf(host);
  controlsOf(copy).forEach((control, at) => {
    if (control.localName === 'select') control.selectedIndex = originals[at].selectedIndex;
    // Firefox's copy of a renamed radio may have lost its tick.
    if (control.type === 'radio') control.checked = originals[at].checked;
  });
  for (const wrapper of copy.querySelectorAll('v-validate'))
    wrapper.setAttribute('rules', wrapper.getAttribute('rules').replace('slow', 'quick'));
  getStage().append(copy);
  const errors = Object.values(copy.state)
    .filter((each) => each?.$name)
    .map(({ $name, $messages: { quick, ...others } }) => [
      $name,
      quick && !Object.keys(others).length ? { slow: quick } : others,
    ]);
  // What is left of a list is still judged box by box, where a new form would judge it as a whole.
  const byBox = namesJudgedByBox(copy);
  const leftOvers = namesJudgedByBox(host).filter((each) => !byBox.includes(each));
  const { value } = copy;
  copy.remove();
  return {
    errors: Object.fromEntries(errors.map(([key, messages]) => [key, leftOvers.includes(key) ? {} : messages])),
    leftOvers,
    value,
  };
}

function checkInvariants(host, state) {
  // Read before any getter, each of which would bring the form up to date.
  const seen = JSON.parse(JSON.stringify(state));
  const isNativelyValid = [...host.querySelector('form').elements].every(
    (each) => !each.willValidate || each.validity.valid,
  );
  const { errors, leftOvers, value } = afresh(host);
  const fields = Object.values(seen).filter((each) => each?.$name);

  expect(fields.map(({ $name }) => $name)).to.have.members(Object.keys(errors));
  for (const { $name, $pending, $messages, $valid } of fields) {
    if (leftOvers.includes($name)) continue;
    if ($pending) expect(Object.keys(errors[$name]).filter((key) => key !== 'slow')).to.deep.equal([]);
    else {
      // One box of a field may wait for its answer while another fails.
      const isMixed = host.querySelectorAll(`[name="${$name}"]`).length > 1 && !$valid;
      const compared = (messages) => (isMixed ? { ...messages, slow: null } : messages);
      expect([$name, compared($messages), $valid]).to.deep.equal([
        $name,
        compared(errors[$name]),
        !Object.keys(errors[$name]).length,
      ]);
    }
  }
  expect(host.value).to.deep.equal(value);
  expect(Object.keys(seen.$error)).to.have.members(fields.filter(({ $invalid }) => $invalid).map(({ $name }) => $name));
  for (const flag of ['$invalid', '$pending', '$dirty', '$touched', '$modified'])
    expect(seen[flag], flag).to.equal(fields.some((each) => each[flag]));
  expect([seen.$valid, isNativelyValid]).to.deep.equal(Array(2).fill(fields.every(({ $valid }) => $valid)));
}

describe('whatever happens to a form', () => {
  it(`it equals a fresh one, agrees with the browser, and submits nothing wrong, over ${MODEL_STEPS} steps`, async function () {
    this.timeout(0);
    let submissions = 0;
    const run = async (steps) => {
      const state = {};
      const wrongs = [];
      const verdicts = new Map();
      outstanding = [];
      const host = await mountForm('<fieldset></fieldset>', '', (element) => (element.state = state));
      const onVerdict = (event) => {
        if (!(event instanceof CustomEvent)) return;
        if (verdicts.get(event.target) === event.type) wrongs.push(`${event.type} twice`);
        verdicts.set(event.target, event.type);
      };
      for (const type of ['valid', 'invalid']) host.addEventListener(type, onVerdict, true);
      host.addEventListener('submit', () => {
        submissions++;
        if (!state.$valid || Object.values(afresh(host).errors).some((messages) => Object.keys(messages).length))
          wrongs.push('a wrong submit');
      });

      for (const [action, sharesBatch, at, ...args] of steps) {
        const controls = controlsOf(host);
        const done = ACTIONS[action][1](host, controls[at % controls.length], ...args);
        if (sharesBatch) continue;
        await done;
        if (action === 'type') await sleep();
        for (let turn = 0; turn < 25; turn++) await null;
        checkInvariants(host, state);
        expect(wrongs).to.deep.equal([]);
        for (const element of host.querySelectorAll('v-validate')) {
          if (element.state && !element.state.$pending)
            expect(verdicts.get(element)).to.equal(element.state.$valid ? 'valid' : 'invalid');
        }
      }
    };
    const details = await fc.check(
      fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: STEPS_A_RUN * 2, size: 'max' }), run),
      { seed: MODEL_SEED, numRuns: MODEL_STEPS / STEPS_A_RUN },
    );
    // Some sequences leave a rule without the field that it refers to.
    expect(takeErrors().filter((message) => !message.includes('does not exist'))).to.deep.equal([]);
    expect(details.failed, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`).to.equal(false);
    expect(submissions).to.be.above(0);
  });
});

describe('any show expression', () => {
  it('shows as its logic says, or is reported and acts as always', async () => {
    const form = await mountForm(field('x', { input: 'required' }));
    const { logic } = fc.letrec((tie) => ({
      logic: fc.oneof(
        { maxDepth: 4 },
        pick(['$invalid', true], ['$dirty', false]),
        tie('logic').map(([source, value]) => [`!(${source})`, !value]),
        fc
          .tuple(tie('logic'), tie('logic'), tie('logic'))
          .map(([a, b, c]) => [`(${a[0]} ||${b[0]}&& ${c[0]})`, a[1] || (b[1] && c[1])]),
      ),
    }));
    const showsFor = (source) => (($('v-field-messages').show = source), form.state.$invalid && !!shown('x'));
    fc.assert(
      fc.property(
        logic.filter(([source]) => source.length <= 500),
        ([source, value]) => showsFor(source) === value && !takeErrors().length,
      ),
      { seed: 6, numRuns: 1000 },
    );

    const soup = fc.array(
      fc.oneof(
        pick('$dirty', '!', '&&', '||', '(', ')', '&', '__proto__', 'constructor', ' '),
        fc.string({ maxLength: 2 }),
      ),
      { minLength: 1 },
    );
    fc.assert(
      fc.property(soup, (parts) => {
        const isShown = showsFor(parts.join(''));
        return takeErrors().every((message) => isShown && /Field "x": unexpected .* in show=/s.test(message));
      }),
      { seed: 6, numRuns: 3000 },
    );
  });
});
