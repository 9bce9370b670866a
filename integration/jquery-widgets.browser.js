// Widgets that older pages load by a script tag. Each `start` is the usual set-up, and then its recipe from the manual.
import 'v-form-elements';
import manual from '../docs/reference/widgets.md';
import { testContract } from '../test/support/contract.js';
import { runRecipe } from '../test/support/recipes.js';
import {
  $,
  $$,
  click,
  control,
  expect,
  keys,
  load,
  loadStyles,
  mountForm,
  onCleanup,
  press,
  record,
  shown,
  sleep,
  submit,
} from '../test/support/page.js';

const PACKAGES = '/integration/node_modules';
const SCRIPTS = [
  'jquery/dist/jquery.js',
  'moment/moment.js',
  'chosen-js/chosen.jquery.js',
  '@selectize/selectize/dist/js/selectize.js',
  'summernote/dist/summernote-lite.js',
  'codemirror/lib/codemirror.js',
  'daterangepicker/daterangepicker.js',
];
const STYLES = [
  'chosen-js/chosen.css',
  '@selectize/selectize/dist/css/selectize.css',
  'summernote/dist/summernote-lite.css',
  'codemirror/lib/codemirror.css',
  'daterangepicker/daterangepicker.css',
];

before(async () => {
  for (const file of SCRIPTS) await load('script', { src: `${PACKAGES}/${file}` });
  await loadStyles(...STYLES.map((file) => `${PACKAGES}/${file}`));
});

const select = (more) =>
  `<label for="x">Town</label><select id="x" name="x" style="width: 200px" ${more}><option value=""></option><option>Leeds</option></select>`;
const textarea = (more) => `<label for="x">Town</label><textarea id="x" name="x" ${more}></textarea>`;
const has = (selector) => () => $(selector).textContent.includes('Leeds');
const messages = () => $$('v-field-messages').map(shown).filter(Boolean);
const recipe = (title, variables) => runRecipe(manual, title, { $: window.jQuery, ...variables });

const chosen = {
  html: select,
  empty: [''],
  filled: 'Leeds',
  start: () => recipe('Chosen', { select: control('x') }),
  operates: '.chosen-search-input',
  box: '.chosen-single',
  fill: async () => (await click('.chosen-single'), await click('.active-result')),
  displays: has('.chosen-single'),
};
testContract('Chosen', chosen);

testContract('CodeMirror 5', {
  html: textarea,
  empty: [''],
  filled: 'Leeds',
  start: () => recipe('CodeMirror 5', { CodeMirror: window.CodeMirror, textarea: control('x') }),
  operates: '.CodeMirror textarea',
  fill: async () => (await keys('Leeds'), await sleep(60)),
  displays: has('.CodeMirror-code'),
});

async function mountWidget(html, start) {
  const form = await mountForm(`<div><input name="first"></div><div>${html}</div><input name="next">`, 'auto-messages');
  start();
  await sleep(60);
  return form;
}

it('Chosen is a field of its own to the keyboard, though its box floats next to the field before', async () => {
  const form = await mountWidget(select('required'), chosen.start);
  control('first').focus();
  await press('Tab');
  expect([form.state.first.$touched, form.state.x.$focused]).to.deep.equal([true, true]);
  await press('Tab');
  expect(messages()).to.deep.equal(['Town is required.']);
});

it('Selectize, which moves required to its own text box, blocks while it is empty', async () => {
  const form = await mountWidget(select('required'), () => window.jQuery(control('x')).selectize());
  const events = record(form, 'valid-submit');
  await submit();
  expect([events.length, messages()]).to.deep.equal([0, ['Town is required.']]);
  await sleep(60);
  await click('.selectize-dropdown .option');
  expect([form.value.x, form.state.x.$dirty, form.state.$valid]).to.deep.equal(['Leeds', true, true]);
  control('x').selectize.clear();
  await form.settled;
  expect(form.errors).to.deep.equal({ x: 'Town is required.' });
});

it('Summernote, which has a file input inside, takes the focus and follows typing and a reset', async () => {
  const form = await mountWidget(textarea('required'), () => recipe('Summernote', { textarea: control('x') }));
  onCleanup(() => window.jQuery(control('x')).summernote('destroy'));
  await submit();
  expect([messages(), document.activeElement === $('.note-editable')]).to.deep.equal([['Town is required.'], true]);
  await keys('Leeds');
  await sleep(60);
  expect([form.value.x, form.state.x.$dirty]).to.deep.equal(['<p>Leeds</p>', true]);
  form.resetForm();
  await sleep(60);
  expect([has('.note-editable')(), form.errors]).to.deep.equal([false, { x: 'Town is required.' }]);
});

it('Date Range Picker, which draws its days anew at a press, shows no error between the two dates', async () => {
  const form = await mountWidget('<label>Stay <input name="x" required></label>', () => {
    const box = window.jQuery(control('x')).daterangepicker({ autoUpdateInput: false });
    box.on('apply.daterangepicker', (_, { startDate }) => box.val(startDate.format('D')));
    onCleanup(() => box.data('daterangepicker').remove());
  });
  await click('x');
  for (const day of ['15', '16']) {
    await click([...document.querySelectorAll('td.available')].find(({ textContent }) => textContent === day));
    expect(messages()).to.deep.equal([]);
  }
  await click(document.querySelector('.applyBtn'));
  expect([form.value.x, form.state.x.$dirty]).to.deep.equal(['15', true]);
});
