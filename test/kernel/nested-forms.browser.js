import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/features/model';
import 'v-form-elements/features/rendered-errors';
import 'v-form-elements/features/summary';
import 'v-form-elements/features/when';
import {
  $,
  click,
  control,
  expect,
  field,
  getStage,
  mount,
  onCleanup,
  press,
  record,
  shown,
  takeErrors,
  tick,
  type,
} from '../support/page.js';

const required = (name) => field(name, { input: 'required' });
const INNER = `${required('b')}<input name="c" data-vf-when="b=yes"><button id="inner-go">Save</button>`;
const bare = (id, html) => `<v-form id="${id}">${html}</v-form>`;
const withForm = (id, html) => bare(id, `<form>${html}</form>`);
const EVENTS = ['valid-submit', 'invalid-submit', 'state-change', 'value-change'];

for (const [shape, [outerAround, innerAround]] of Object.entries({
  'neither has a <form>': [bare, bare],
  'the outer has a <form>': [withForm, bare],
  'the inner has a <form>': [bare, withForm],
  'both have a <form>': [withForm, withForm],
}))
  for (const isLate of [false, true]) {
    // The parser drops a <form> inside another, but a framework does not.
    if (outerAround === innerAround && outerAround === withForm && !isLate) continue;

    describe(`a form ${isLate ? 'that comes later ' : ''}inside another, where ${shape}`, () => {
      async function mountBoth(more = '') {
        const inner = innerAround('inner', INNER);
        await mount(
          outerAround(
            'outer',
            `${more}<div id="place">${isLate ? '' : inner}</div>${required('a')}<button id="go">Go</button>`,
          ),
        );
        if (isLate) $('#place').append(document.createRange().createContextualFragment(inner));
        await tick();
        return [$('#outer'), $('#inner')];
      }

      it('has its own controls, sections and messages, and takes them along when it goes', async () => {
        const [outer, inner] = await mountBoth();
        await type('b', 'yes');
        expect([outer.value, inner.value]).to.eql([{ a: '' }, { b: 'yes', c: '' }]);
        expect([outer, inner].map(({ form }) => [...new FormData(form).keys()])).to.eql([['a'], ['b', 'c']]);
        await click('#go');
        expect([shown('a'), inner.state.$submitted]).to.eql(['a is required.', false]);
        inner.remove();
        await tick();
        expect([outer.value, Object.keys(outer.errors)]).to.eql([{ a: '' }, ['a']]);
      });

      it('submits alone, and none of its events reaches the outer', async () => {
        onCleanup(() => sessionStorage.clear());
        const [outer, inner] = await mountBoth('<v-draft name="nested"></v-draft>');
        // Chromium lets no `submit` bubble past a <form> around its own, so the suite's guard would not hear it.
        inner.addEventListener('valid-submit', (event) => event.preventDefault());
        await type('a', 'x');
        await outer.settled;
        const [ofOuter, onTheWay] = [record(outer, ...EVENTS), record($('#place'), 'valid-submit', 'invalid-submit')];
        await click('#inner-go');
        await type('b', 'y');
        await press('Enter');
        expect(onTheWay.map(({ type, detail }) => [type, detail.values.b])).to.eql([
          ['invalid-submit', ''],
          ['valid-submit', 'y'],
        ]);
        expect([ofOuter.filter(({ target }) => target === inner), outer.state.$submitted]).to.eql([[], false]);
        expect(JSON.parse(sessionStorage.getItem('v-draft:nested')))
          .to.include.keys('values')
          .and.not.keys('sent');
        const ofPage = record(getStage(), 'valid-submit');
        await click('#go');
        expect(ofPage.map(({ detail }) => detail.values)).to.eql([{ a: 'x' }]);
      });
    });
  }

describe('a form inside another', () => {
  it('keeps a control that comes later from the outer, also if that is read at once', async () => {
    const outer = await mount(withForm('outer', `<input name="a">${bare('inner', '<p></p>')}`));
    outer.value = { a: '1' };
    $('p').innerHTML = '<input name="late" value="x">';
    expect([outer.value, $('#inner').value]).to.eql([{ a: '1' }, { late: 'x' }]);
  });

  it('starts once it has something in it', async () => {
    const outer = await mount(withForm('outer', `<input name="a">${bare('inner', '')}`));
    takeErrors();
    $('#inner').innerHTML = '<input name="b">';
    await tick();
    expect([outer.value, $('#inner').value]).to.eql([{ a: '' }, { b: '' }]);
  });

  it('leaves the outer a control that names it, and keeps the errors that a server rendered for its own', async () => {
    const inner = `<input name="b"><i data-vf-error="b">No.</i><input name="c" form="f">`;
    const outer = await mount(bare('outer', `<form id="f"><input name="a">${bare('inner', inner)}</form>`));
    expect([outer.value, outer.errors, $('#inner').errors]).to.eql([{ a: '', c: '' }, {}, { b: 'No.' }]);
    expect(control('c').form).to.equal(outer.form);
  });

  it('keeps its events from the outer across a shadow root', async () => {
    const outer = await mount(bare('outer', '<input name="a"><div></div>'));
    const root = $('div').attachShadow({ mode: 'open' });
    root.innerHTML = bare('inner', '<input name="b">');
    await tick();
    const [ofOuter, ofHost] = [record(outer, 'valid-submit'), record($('div'), 'valid-submit')];
    root.firstChild.addEventListener('valid-submit', (event) => event.preventDefault());
    root.firstChild.requestSubmit();
    expect([ofOuter.length, ofHost.length]).to.eql([0, 1]);
  });
});
