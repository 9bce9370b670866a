// Prints a table of other shapes of form. Linear work takes four times as long at the larger size.
import assert from 'node:assert/strict';
import { launchChromium } from '../test/support/browsers.js';
import { machineIsQuiet } from './quiet.js';
import { figure, medianOf, printHead, printRow } from './table.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SIZES = [500, 2000];

const text = (name, more = 'required') => `<label>Text <input name="${name}" ${more}></label>`;
const choice = (type, at, more = '') =>
  `<label><input type="${type}" name="a" value="${at}" ${more}> Choice ${at}</label>`;

const SHAPES = {
  'text fields': (at) => text(`f${at}`),
  'rows of one list': (at) => text(`rows[${at}].name`),
  'text boxes of one name': () => text('a[]'),
  'checkboxes of one name': (at) => choice('checkbox', at),
  'the same, required': (at) => choice('checkbox', at, 'required'),
  'radios of one name': (at) => choice('radio', at),
  'conditional sections': (at) => `<div data-vf-when="kind=a">${text(`f${at}`)}</div>`,
};
const OPERATIONS = {
  mount: 'Mount',
  edit: 'One edit',
  setEach: 'Set each by script',
  reset: 'Reset',
  submit: 'Submit',
};

/** Runs in the page. Times each operation until the form has settled, and notes the values after it. */
async function operate(rows) {
  const root = document.querySelector('main');
  const form = () => root.firstChild;
  const inputs = () => [...root.querySelectorAll('div input')];
  const set = (input) => (input.type === 'text' ? (input.value = 'x') : (input.checked = true));
  const steps = {
    mount: () =>
      (root.innerHTML = `<v-form auto-messages><form method="dialog"><input name="kind" value="a"><div>${rows}</div></form></v-form>`),
    edit() {
      const [first] = inputs();
      set(first);
      first.dispatchEvent(new Event('input', { bubbles: true }));
    },
    setEach: () => inputs().forEach(set),
    reset: () => form().resetForm(),
    submit: () => form().form.requestSubmit(),
  };
  const [times, values] = [{}, {}];
  for (const [name, step] of Object.entries(steps)) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const start = performance.now();
    step();
    await form().settled;
    times[name] = performance.now() - start;
    values[name] = JSON.stringify(form().value);
  }
  return { times, values, isSubmitted: form().state.$submitted };
}

async function measure(browser, row, count) {
  const page = await browser.newPage();
  page.on('pageerror', (error) => assert.fail(error));
  await page.setContent('<!doctype html><main></main>');
  await page.addScriptTag({ path: 'dist/v-form-elements.global.js' });
  await machineIsQuiet();
  const rows = Array.from({ length: count }, (_, at) => `<div>${row(at)}</div>`).join('');
  const { times, values, isSubmitted } = await page.evaluate(operate, rows);
  await page.close();
  assert.equal(new Set([values.mount, values.edit, values.setEach]).size, 3);
  assert.deepEqual([values.reset, isSubmitted], [values.mount, true]);
  return times;
}

const browser = await launchChromium();
printHead(SIZES.map((size) => size.toLocaleString('en')).join(' / '), ...Object.values(OPERATIONS));
for (const [title, row] of Object.entries(SHAPES)) {
  const results = SIZES.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [at, size] of SIZES.entries()) results[at].push(await measure(browser, row, size));
  const cell = (key) => results.map((rounds) => figure(medianOf(rounds, key))).join(' / ');
  printRow(title, ...Object.keys(OPERATIONS).map(cell));
}
await browser.close();
