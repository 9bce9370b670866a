import 'v-form-elements';
// It is needed at once, which is too soon for `/auto`.
import 'v-form-elements/features/model';
import 'v-form-elements/locales/de';
import 'v-form-elements/rows';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import fc from 'fast-check';
import {
  $,
  $$,
  click,
  control,
  expect,
  keys,
  mount,
  mountForm,
  press,
  record,
  shown,
  slowRule,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';
import { ASP_NET_LIST } from '../../support/aspnet.js';
import { heard } from '../../support/speech.js';

const BUTTONS =
  '<button data-vf-up>Up</button><button data-vf-down>Down</button><button data-vf-remove>Remove</button>';
const ADD = '<button data-vf-add>Add</button>';
const QTY = '<label>Qty <input name="lines[0].qty" required></label>';

const list = (row = QTY, attributes = '', written = '') =>
  `<v-rows name="lines" ${attributes}>${written}<template><div class="row">${row}${BUTTONS}</div></template>${ADD}</v-rows>`;
const mountList = (html, prepare) => mountForm(html, 'auto-messages', prepare);
const posted = () => decodeURIComponent(new URLSearchParams(new FormData($('form'))).toString());
const button = (action, at = 0) => $$(`[data-vf-${action}]`)[at];
const marked = (action) => $$(`[data-vf-${action}]`).map((each) => each.getAttribute('aria-disabled') === 'true');
const messages = () => $$('.row').map((row) => [...row.querySelectorAll('v-field-messages')].map(shown).join(''));
const lines = (...quantities) => quantities.map((qty) => ({ qty }));

describe('<v-rows>', () => {
  it('sends nothing if a row is removed while a submit waits', async () => {
    const { rule, answer } = slowRule();
    const form = await mountList(`<v-validate><input name="x"></v-validate>${list()}`, (element) => {
      element.initialValues = { lines: lines('1', '2') };
      $('v-validate').rules = rule;
    });
    const submits = record(form, 'valid-submit');
    await submit();
    await click(button('remove'));
    await answer(true);
    expect([form.state.$valid, submits.length]).to.eql([true, 0]);
  });

  it('starts with min rows, unmodified, and a reset returns to them', async () => {
    const form = await mountList(list(QTY, 'min="2"'));
    expect([form.value, form.state.$modified, $('v-rows').length]).to.eql([{ lines: lines('', '') }, false, 2]);
    await click(button('add'));
    expect(form.state.$modified).to.equal(true);
    await type('lines[0].qty', '1');
    form.form.reset();
    await tick();
    expect([form.value, form.state.$modified, posted()]).to.eql([
      { lines: lines('', '') },
      false,
      'lines[0].qty=&lines[1].qty=',
    ]);
  });

  it('is an empty list with no rows', async () => {
    const form = await mountList(list());
    expect([form.value, form.state.$modified]).to.eql([{ lines: [] }, false]);
    $('v-rows').add();
    $('v-rows').remove(0);
    expect([form.value, form.state.$modified]).to.eql([{ lines: [] }, false]);
  });

  it('keeps values, errors, marks, radios, files and keys with no control with their row', async () => {
    const row = `${QTY}<input type="radio" name="lines[0].size" value="s"><input type="radio" name="lines[0].size" value="m"><input type="file" name="lines[0].file">`;
    const file = new File(['x'], 'a.txt');
    const form = await mountList(list(row));
    form.setValues({
      lines: [
        { id: 1, qty: 'a', size: 's' },
        { id: 2, qty: 'b', size: 'm', file: [file] },
        { id: 3, qty: '', size: 's' },
      ],
    });
    await type('lines[1].qty', 'x');
    form.setErrors({ 'lines[1].qty': 'No stock.' });
    await click(button('up', 1));
    await click(button('down', 1));
    await click(button('remove', 2));
    expect(form.value.lines).to.eql([
      { id: 2, qty: 'bx', size: 'm', file: [file] },
      { id: 3, qty: '', size: 's', file: [] },
    ]);
    expect([messages(), $$(':checked').map(({ value }) => value), control('lines[0].file').files[0].name]).to.eql([
      ['No stock.', ''],
      ['m', 's'],
      'a.txt',
    ]);
    expect([form.state['lines[0].qty'].$dirty, form.state['lines[1].qty'].$dirty, form.state['lines[2].qty']]).to.eql([
      true,
      false,
      undefined,
    ]);
  });

  it("points a rule and a condition at the row's own field", async () => {
    const row = `<input name="lines[0].from" type="date"><input name="lines[0].to" type="date" data-vf-rules="after:lines[0].from">
      <input name="lines[0].why" data-vf-when="lines[0].to">`;
    const form = await mountList(list(row));
    form.setValues({
      lines: [
        { from: '2030-01-01', to: '' },
        { from: '2020-01-01', to: '2021-01-01' },
        { from: '2025-01-01', to: '2024-01-01' },
      ],
    });
    expect(form.errors).to.have.keys('lines[2].to');
    $('v-rows').move(2, 0);
    $('v-rows').remove(1);
    expect(form.errors).to.have.keys('lines[0].to');
    expect($$('[data-vf-when]').map(({ hidden }) => hidden)).to.eql([false, false]);
  });

  for (const [name, field, id, second] of [
    ['lines', 'lines[0][qty]', 'qty', ['lines[1][qty]', 'qty-1']],
    ['lines', 'lines.0.qty', 'qty-0', ['lines.1.qty', 'qty-1']],
    ['lines', 'lines-__prefix__-qty', 'id_lines-__prefix__-qty', ['lines-1-qty', 'id_lines-1-qty']],
    [
      'order[lines_attributes]',
      'order[lines_attributes][NEW][qty]',
      'order_lines_attributes_NEW_qty',
      ['order[lines_attributes][1][qty]', 'order_lines_attributes_1_qty'],
    ],
    ['Lines', 'Lines[0].Qty', 'Lines_0__Qty', ['Lines[1].Qty', 'Lines_1__Qty']],
    ['tags', 'tags[]', 'tag', ['tags[]', 'tag-1']],
  ]) {
    it(`renumbers ${field}, its id and what refers to that`, async () => {
      await mountList(`<p id="help"></p><v-rows name="${name}" min="1"><template>
        <label for="${id}">Qty</label><input name="${field}" id="${id}" aria-describedby="${id}-hint help" required><i id="${id}-hint"></i></template></v-rows>`);
      const rows = $('v-rows');
      rows.add();
      rows.add();
      await submit();
      const last = $$('input')[2];
      rows.remove(0);
      await tick();
      expect([last.name, last.id, last.labels.length]).to.eql([...second, 1]);
      expect(last.getAttribute('aria-describedby').split(' ').slice(0, 2)).to.eql([$$('i')[1].id, 'help']);
      expect([new Set($$('[id]').map((each) => each.id)).size, $$('v-field-messages').length]).to.eql([
        $$('[id]').length,
        2,
      ]);
    });
  }

  it('follows initial values, setValues, a model and resets, whose errors find the new rows', async () => {
    const form = await mountList(list(QTY, 'min="1"'), (host) => (host.initialValues = { lines: lines('a', 'b') }));
    expect([posted(), form.state.$modified]).to.eql(['lines[0].qty=a&lines[1].qty=b', false]);
    form.setValues({ lines: lines('x', 'y', 'z') });
    expect(posted()).to.equal('lines[0].qty=x&lines[1].qty=y&lines[2].qty=z');
    form.resetForm();
    expect([posted(), form.state.$modified]).to.eql(['lines[0].qty=a&lines[1].qty=b', false]);
    form.resetForm({ values: { lines: lines('1', '2', '3') }, errors: { 'lines[2].qty': 'No.' } });
    expect([messages(), form.errors]).to.eql([['', '', 'No.'], { 'lines[2].qty': 'No.' }]);
    form.resetForm({ values: { lines: [] } });
    expect([posted(), form.state.$modified]).to.eql(['lines[0].qty=', false]);
    form.value = {
      lines: [
        { id: 7, qty: 5 },
        { id: 8, qty: 6 },
      ],
    };
    $('v-rows').remove(0);
    expect([posted(), form.value]).to.eql(['lines[0].qty=6', { lines: [{ id: 8, qty: 6 }] }]);
  });

  it("gives a new row the template's values where add() has none", async () => {
    const form = await mountList(list(`${QTY}<input name="lines[0].unit" value="kg">`));
    $('v-rows').add({ qty: '2', id: 9 });
    expect(form.value).to.eql({ lines: [{ qty: '2', unit: 'kg', id: 9 }] });
  });

  it('adopts rendered rows with any keys, and brings a removed one back with its id', async () => {
    const written = [7, 1766224800123].map(
      (key, at) =>
        `<div class="row"><input name="lines[${key}].qty" value="${'ab'[at]}">${BUTTONS}</div><input type="hidden" name="lines[${key}].id" value="${at + 1}">`,
    );
    const form = await mountList(list(QTY, '', written.join('')));
    const start = 'lines[0].qty=a&lines[0].id=1&lines[1].qty=b&lines[1].id=2';
    expect([posted(), form.state.$modified]).to.eql([start, false]);
    expect(form.value.lines).to.have.length(2);
    await click(button('remove'));
    await click(button('add'));
    expect(posted()).to.equal('lines[0].qty=b&lines[0].id=2&lines[1].qty=');
    form.resetForm();
    expect([posted(), form.state.$modified]).to.eql([start, false]);
    form.setValues({ lines: [{ qty: 'new' }, { id: 2, qty: 'B' }] });
    expect(posted()).to.equal('lines[0].qty=new&lines[1].qty=B&lines[1].id=2');
  });

  it('marks the buttons that cannot act, says why, and never submits by one', async () => {
    const form = await mountList(list(QTY, 'min="1" max="2" label="Lines"'));
    expect(['add', 'remove', 'up', 'down'].map(marked)).to.eql([[false], [true], [true], [true]]);
    await click(button('add'));
    expect(['add', 'remove', 'up', 'down'].map(marked)).to.eql([[true], [false, false], [true, false], [false, true]]);
    await heard();
    button('add').click();
    expect([await heard(), $('v-rows').add(), $('v-rows').length, form.state.$submitCount]).to.eql([
      ['Lines must have at most 2 rows.'],
      false,
      2,
      0,
    ]);
    control('lines[0].qty').focus();
    await press('Enter');
    expect([$('v-rows').length, form.state.$submitCount]).to.eql([2, 1]);
  });

  it('keeps all the rows that it is given, and blocks while they are too many', async () => {
    const form = await mountList(
      `${list(QTY, 'max="1" label="Lines"')}<v-field-messages name="lines"></v-field-messages>`,
    );
    form.setValues({ lines: lines('a', 'b') });
    await submit();
    expect([shown('lines'), form.state.$valid]).to.eql(['Lines must have at most 1 row.', false]);
    await click(button('remove'));
    expect([shown('lines'), form.state.$valid]).to.eql(['', true]);
  });

  it('moves the focus and says what happened', async () => {
    await mountList(list('<input name="lines[0].qty">'));
    const act = async (action, at) => {
      button(action, at).focus();
      await press('Enter');
      return [document.activeElement, ...(await heard())];
    };
    await heard();
    expect(await act('add')).to.have.ordered.members([control('lines[0].qty'), 'Row 1 added.']);
    await act('add');
    expect(await act('up', 1)).to.have.ordered.members([button('up', 0), 'Moved to row 1.']);
    expect(await act('down', 0)).to.have.ordered.members([button('down', 1), 'Moved to row 2.']);
    expect(await act('remove', 0)).to.have.ordered.members([button('remove', 0), 'Row 1 removed.']);
    $('v-rows').lang = 'de';
    expect(await act('remove', 0)).to.have.ordered.members([button('add'), 'Zeile 1 entfernt.']);
  });

  it('tells the rows apart in the summary, also after a move', async () => {
    const form = await mountList(`<v-error-summary></v-error-summary>${list(QTY, 'min="3" label="Lines"')}`);
    const links = () => [...$('v-error-summary').shadowRoot.querySelectorAll('a')].map(({ text }) => text);
    form.setFieldValue('lines[1].qty', '1');
    await submit();
    expect(links()).to.eql(['Lines – Row 1: Qty is required.', 'Lines – Row 3: Qty is required.']);
    $('v-rows').move(0, 1);
    await tick();
    expect(links()).to.eql(['Lines – Row 2: Qty is required.', 'Lines – Row 3: Qty is required.']);
  });

  it("works in a table, and keeps Django's management form in step", async () => {
    const row = (key, id, qty) =>
      `<tr class="row"><td><input type="hidden" name="form-${key}-id" value="${id}"><input name="form-${key}-qty" value="${qty}"></td><td>${BUTTONS}</td></tr>`;
    const form =
      await mountList(`<input type="hidden" name="form-TOTAL_FORMS" value="2"><input type="hidden" name="form-INITIAL_FORMS" value="2">
      <table><tbody id="body">${row(0, 5, 'a')}${row(1, 6, 'b')}</tbody></table>
      <v-rows name="form" for="body"><template>${row('__prefix__', '', '')}</template>${ADD}</v-rows>`);
    const start = posted();
    const compact = () => posted().replaceAll('form-', '').replaceAll('_FORMS', '');
    await click(button('add'));
    await type('form-2-qty', 'c');
    expect([compact(), marked('up')]).to.eql([
      'TOTAL=3&INITIAL=2&0-id=5&0-qty=a&1-id=6&1-qty=b&2-id=&2-qty=c',
      [true, false, true],
    ]);
    await click(button('remove'));
    expect(compact()).to.equal('TOTAL=2&INITIAL=1&0-id=6&0-qty=b&1-id=&1-qty=c');
    form.resetForm();
    await tick();
    expect([posted(), form.state.$modified]).to.eql([start, false]);
    form.setValues({ form: [{ id: 6, qty: 'B' }, { qty: 'x' }, { qty: 'y' }] });
    expect(compact()).to.equal('TOTAL=3&INITIAL=1&0-id=6&0-qty=B&1-id=&1-qty=x&2-id=&2-qty=y');
    expect(form.value).to.not.have.property('form');
  });

  it('stamps before a template that is inside a table', async () => {
    await mountList(
      `<v-rows name="lines" min="2"><table><tbody><template><tr><td>${QTY}</td></tr><tr><td>${BUTTONS}</td></tr></template></tbody></table></v-rows>`,
    );
    await type('lines[1].qty', 'b');
    await click(button('up', 1));
    expect([posted(), $$('tbody > tr').map((row) => !!row.querySelector('input'))]).to.eql([
      'lines[0].qty=b&lines[1].qty=',
      [true, false, true, false],
    ]);
  });

  it("renumbers ASP.NET's index input", async () => {
    await mountList(
      '<v-rows name="Lines"><template><p><input type="hidden" name="Lines.Index" value="0"><input name="Lines[0].Qty"></p></template></v-rows>',
    );
    for (const Qty of 'abc') $('v-rows').add({ Qty });
    $('v-rows').remove(0);
    expect(posted()).to.equal('Lines.Index=0&Lines[0].Qty=b&Lines.Index=1&Lines[1].Qty=c');
    $('v-form').resetForm({ values: { Lines: [{ Qty: 'x' }] } });
    await tick();
    expect([posted(), $('v-form').state.$modified]).to.eql(['Lines.Index=0&Lines[0].Qty=x', false]);
  });

  it('follows the values with columns side by side, and is unmodified after a reset', async () => {
    const form = await mountList(
      '<v-rows name="item" min="1"><template><p><input name="item[]"><input name="qty[]"></p></template></v-rows>',
    );
    form.setValues({ item: ['a', 'b', 'c'], qty: ['1', '2', '3'] });
    $('v-rows').remove(0);
    $('v-rows').add('d');
    expect(form.value).to.eql({ item: ['b', 'c', 'd'], qty: ['2', '3', ''] });
    form.resetForm();
    await tick();
    expect([posted(), form.state.$modified]).to.eql(['item[]=&qty[]=', false]);
  });

  for (const name of ['qty', 'qty[0]', 'lines[qty][]'])
    it(`says that its rows would share the name ${name}`, async () => {
      await mountList(list(`${QTY}<input name="${name}"><input type="radio" name="main">`));
      expect(takeErrors().map((text) => text.includes(`cannot renumber "${name}"`))).to.eql([true]);
    });

  it("renumbers Spring's marker of a checkbox, and is unmodified after a reset to other rows", async () => {
    const box =
      '<input type="checkbox" name="lines[0].wrap" value="true"><input type="hidden" name="_lines[0].wrap" value="on">';
    const form = await mountList(list(box, 'min="1"'));
    for (const wrap of ['true', null]) $('v-rows').add({ wrap });
    $('v-rows').remove(0);
    expect(posted()).to.equal('lines[0].wrap=true&_lines[0].wrap=on&_lines[1].wrap=on');
    form.resetForm({ values: { lines: [{ wrap: null }, { wrap: null }, { wrap: 'true' }] } });
    await tick();
    expect([posted(), form.state.$modified]).to.eql([
      '_lines[0].wrap=on&_lines[1].wrap=on&lines[2].wrap=true&_lines[2].wrap=on',
      false,
    ]);
    form.setValues({ lines: [{ wrap: null }] });
    await tick();
    expect(posted()).to.equal('_lines[0].wrap=on');
  });

  describe("with the hidden inputs of ASP.NET's tag helpers", () => {
    it('posts no row that is gone, and keeps each number marked', async () => {
      await mountList(ASP_NET_LIST);
      expect([$('v-form').state.$modified, $('v-form').value.L.length]).to.eql([false, 2]);
      $('v-rows').remove(0);
      expect([$('v-form').value, posted()]).to.eql([
        { L: [{ Price: 2.5, Wrap: 'false' }], Gift: 'false' },
        'L[0].Price=2.5&__Invariant=L[0].Price&L[0].Wrap=false&Gift=false',
      ]);
    });

    it('gives them to a new row, and a reset does not write over them', async () => {
      const form = await mountList(ASP_NET_LIST);
      form.resetForm({ values: { L: [1, 2, 3].map((Price) => ({ Price, Wrap: String(Price === 3) })) } });
      await tick();
      const sent = new FormData($('form'));
      expect([sent.getAll('__Invariant'), sent.getAll('L[2].Wrap'), form.state.$modified]).to.eql([
        ['L[0].Price', 'L[1].Price', 'L[2].Price'],
        ['true', 'false'],
        false,
      ]);
      expect($$('[type=checkbox] + label').length).to.equal(3);
    });

    it('leaves the marks in the values of a form with no rows', async () => {
      const form = await mountForm('<input type="number" name="n"><input type="hidden" name="__Invariant" value="n">');
      expect(form.value).to.eql({ n: null, __Invariant: 'n' });
    });
  });

  it('drops a removed row under keep-values, and keeps the rows of a step that goes', async () => {
    const form = await mountForm(list(QTY, 'min="1"'), 'keep-values');
    form.setValues({ lines: lines('a', 'b', 'c') });
    $('v-rows').remove(2);
    $('v-rows').remove();
    await tick();
    expect(form.value).to.eql({ lines: lines('a', 'b') });
    $('form').insertAdjacentHTML('afterbegin', list(QTY, 'min="1"'));
    await tick();
    expect([posted(), form.state.$modified]).to.eql(['lines[0].qty=a&lines[1].qty=b', true]);
  });

  it('renumbers the name of a wrapper and of messages, and focuses a custom element', async () => {
    const row = `<input type="hidden" name="lines[0].id"><v-validate name="lines[0].b" rules="required"><sl-input name="lines[0].a"></sl-input><input name="lines[0].b"></v-validate>
      <v-field-messages name="lines[0].b"></v-field-messages>`;
    const form = await mountList(list(row, 'min="1"'));
    await click(button('add'));
    await form.settled;
    expect(document.activeElement.name).to.equal('lines[1].a');
    await keys('x');
    form.setFieldValue('lines[0].b', 'b');
    $('v-rows').move(1, 0);
    await submit();
    await form.settled;
    expect([
      form.value.lines.map(({ a }) => a),
      Object.keys(form.errors),
      shown('lines[0].b'),
      shown('lines[1].b'),
    ]).to.eql([['x', ''], ['lines[0].b'], 'lines[0].b is required.', '']);
  });

  it('follows a script that removes a row, and a copy of the page', async () => {
    const form = await mountList(list(QTY, 'min="1"'));
    form.setValues({ lines: lines('a', 'b', 'c') });
    $('.row').remove();
    await tick();
    expect([posted(), form.value]).to.eql(['lines[0].qty=b&lines[1].qty=c', { lines: lines('b', 'c') }]);
    form.replaceWith(form.cloneNode(true));
    await tick();
    await click(button('add'));
    expect([posted(), marked('down')]).to.eql(['lines[0].qty=b&lines[1].qty=c&lines[2].qty=', [false, false, true]]);
  });

  it('keeps its rows while they are hidden or disabled', async () => {
    const form = await mountList(
      `<input name="on" type="checkbox"><div data-vf-when="on">${list(QTY, 'min="2"')}</div>`,
    );
    expect([form.state.$valid, posted()]).to.eql([true, '']);
    await click('on');
    await type('lines[1].qty', 'b');
    await click('on');
    await click('on');
    expect(form.value).to.eql({ on: true, lines: lines('', 'b') });
    await mountList(`<fieldset disabled>${list(QTY, 'min="2"')}</fieldset>`);
    $('fieldset').disabled = false;
    await tick();
    expect($('v-form').value).to.eql({ lines: lines('', '') });
  });

  it('works in a plain form', async () => {
    await mount(`<form>${list(QTY, 'min="1"')}</form>`);
    await click(button('add'));
    await type('lines[1].qty', 'x');
    await click(button('remove'));
    expect(posted()).to.equal('lines[0].qty=x');
  });

  it('leaves the form working when it is given a name that its template lacks', async () => {
    await mountList(list());
    $('v-rows').name = 'other';
    await click(button('add'));
    expect(takeErrors().join()).to.include('has no field in its template');
    $('v-rows').name = 'lines';
    const { length } = $('v-rows');
    await click(button('add'));
    expect($('v-form').value.lines).to.have.length(length + 1);
  });

  it('names what is wrong with its markup, or with an index', async () => {
    await mountList(`<v-rows></v-rows><v-rows name="a"></v-rows><v-rows name="b" for="none"><template></template></v-rows>
      <v-rows name="c"><template><input name="qty"></template></v-rows>${list()}`);
    expect(takeErrors().map((text) => text.replace(/.*?> /, ''))).to.eql([
      'needs a name.',
      'needs a <template>.',
      'has for="none", which is the id of no element.',
      'has no field in its template with a name like "c[0].x".',
    ]);
    expect(() => $('[name=lines]').remove(3)).to.throw('The list "lines" has no row 3.');
    $('[name=lines]').remove();
    expect($('[name=lines]')).to.equal(null);
  });
});

const SPELLINGS = {
  'a list of records': {
    row: '<input name="lines[0].qty" id="q">',
    item: (qty) => ({ qty }),
    read: ({ lines: all }) => all,
  },
  'a list of texts': { row: '<input name="lines[0]">', item: (text) => text, read: ({ lines: all }) => all },
  'names with no key': { row: '<input name="lines[]">', item: (text) => text, read: ({ lines: all }) => all },
  'flat names': {
    row: '<input name="lines-0-qty">',
    item: (qty) => ({ qty }),
    read: (values) => Object.keys(values).map((_, at) => ({ qty: values[`lines-${at}-qty`] })),
  },
  'lists in a list': {
    row: '<input name="lines[0].qty"><v-rows name="lines[0].parts"><template><input name="lines[0].parts[0].n" id="n"></template></v-rows>',
    item: (qty) => ({ qty, parts: [...qty].map((letter) => ({ n: letter + qty })) }),
    read: ({ lines: all }) => all,
  },
};

describe('<v-rows> under random actions', () => {
  const text = fc.stringMatching(/^[a-c]{0,3}$/);
  const steps = fc.array(
    fc.tuple(
      fc.constantFrom('add', 'add', 'remove', 'move', 'set', 'reset', 'load', 'wait'),
      fc.nat(),
      fc.nat(),
      text,
      fc.array(text, { maxLength: 4 }),
    ),
    { minLength: 8, maxLength: 14 },
  );
  const textsIn = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(textsIn));

  for (const [name, { row, item, read }] of Object.entries(SPELLINGS)) {
    for (const isBound of [false, true]) {
      it(`agrees with a plain array, for ${name}${isBound ? ' in a bound model' : ''}`, async () => {
        for (const run of fc.sample(steps, { seed: 20, numRuns: 25 })) {
          const form = await mountList(
            `<v-rows name="lines"><template><p>${row}</p></template></v-rows>`,
            (host) => isBound && (host.value = {}),
          );
          const rows = $('v-rows');
          let [oracle, initial] = [[], []];
          const done = [];
          for (const [action, a, b, one, many] of run) {
            const [from, to] = [a % oracle.length, b % oracle.length];
            done.push(`${action}(${from} ${to} ${one} ${JSON.stringify(many)})`);
            if (action === 'add') rows.add(item(one), oracle.push(item(one)));
            else if (action === 'remove' && oracle.length) rows.remove(from, oracle.splice(from, 1));
            else if (action === 'move' && oracle.length)
              rows.move(from, to, oracle.splice(to, 0, ...oracle.splice(from, 1)));
            else if (action === 'set') form.setValues({ lines: [...(oracle = many.map(item))] });
            else if (action === 'reset') form.resetForm(void (oracle = [...initial]));
            else if (action === 'load')
              form.resetForm({ values: { lines: (initial = many.map(item)) } }, void (oracle = [...initial]));
            else await tick();
            const seen = [read(form.value), $$('input').map(({ value }) => value), rows.length];
            expect(seen, done.join(' ')).to.eql([oracle, textsIn(oracle), oracle.length]);
            if (/reset|load/.test(action)) expect(form.state.$modified, done.join(' ')).to.equal(false);
            expect(new Set($$('[id]').map(({ id }) => id)).size).to.equal($$('[id]').length);
          }
        }
      });
    }
  }
});
