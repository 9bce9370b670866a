// Random edits between reloads, for which mounting the markup again stands. MODEL_STEPS and MODEL_SEED make it a longer or another run.
/* global MODEL_STEPS, MODEL_SEED */
import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/rows';
import fc from 'fast-check';
import { $, $$, expect, mountForm, takeErrors, tick } from '../../support/page.js';

const STEPS_A_RUN = 40;
const BUTTONS = '<button type="button" data-vf-up>Up</button><button type="button" data-vf-remove>Remove</button>';
const ADD = '<button type="button" data-vf-add>Add</button>';

const line = (at, id, text = '') => `<div>${id ? `<input type="hidden" name="lines[${at}].id" value="${id}">` : ''}
  <input name="lines[${at}].text" value="${text}"><input type="checkbox" name="lines[${at}].done">${BUTTONS}
  <v-rows name="lines[${at}].parts"><template><p><input type="number" name="lines[${at}].parts[0].n">${BUTTONS}</p></template>${ADD}</v-rows></div>`;

const FIELDS = `<input name="title" value="Old"><input name="price" data-vf-as="number" value="1"><input type="checkbox" name="gift">
  <input type="radio" name="size" value="s" checked><input type="radio" name="size" value="m">
  <input type="checkbox" name="extras" value="a" checked><input type="checkbox" name="extras" value="b">
  <p data-vf-when="gift"><input name="user.note" value="Hi"><select name="area"><option>x<option>y</select></p>
  <p data-vf-when="!gift"><input name="area"></p>
  <v-rows name="tags"><template><p><input name="tags[]">${BUTTONS}</p></template>${ADD}</v-rows>
  <v-rows name="lines">${line(0, 41, 'A')}${line(1, 42, 'B')}<template>${line(0)}</template>${ADD}</v-rows>`;

async function open() {
  const form = await mountForm(`<v-draft name="d"></v-draft>${FIELDS}`);
  await form.settled;
  await tick();
  return form;
}

function operate(control, text) {
  control.focus();
  if (/button|checkbox|radio/.test(control.type)) return control.click();
  if (control.localName === 'input') {
    control.select();
    return document.execCommand(text ? 'insertText' : 'delete', false, text);
  }
  Reflect.set(HTMLSelectElement.prototype, 'selectedIndex', 1 - control.selectedIndex, control);
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}

const usable = () => $$('input:enabled:not([type=hidden]), select:enabled, button[type=button]');

function seen({ value, form }) {
  // A list of nothing but empty boxes is not stored.
  const tags = value.tags.some(Boolean) ? value.tags : [];
  return [{ ...value, tags }, [...new FormData(form)].filter(([name]) => name !== 'tags[]' || tags.length).join('&')];
}

const step = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.nat(500), fc.constantFrom('', '1', '2')) },
  { weight: 1, arbitrary: fc.constant('reload') },
);

async function run(steps) {
  for (const storage of [localStorage, sessionStorage]) storage.clear();
  let form = await open();
  const atStart = seen(form);
  for (const each of [...steps, 'reload']) {
    if (each === 'reload') {
      const before = seen(form);
      form = await open();
      expect(seen(form), 'after a reload').to.deep.equal(before);
    } else operate(usable()[each[0] % usable().length], each[1]);
    await tick();
  }
  $('v-draft').discard();
  await form.settled;
  expect(seen(form), 'after a discard').to.deep.equal(atStart);
}

it('whatever the user does, a reload brings it back and a discard undoes it', async function () {
  this.timeout(0);
  const details = await fc.check(fc.asyncProperty(fc.array(step, { maxLength: STEPS_A_RUN, size: 'max' }), run), {
    seed: MODEL_SEED,
    numRuns: Math.ceil(MODEL_STEPS / STEPS_A_RUN / 2),
  });
  expect(details.failed, `${JSON.stringify(details.counterexample)} ${details.errorInstance}`).to.equal(false);
  expect(takeErrors()).to.deep.equal([]);
});
