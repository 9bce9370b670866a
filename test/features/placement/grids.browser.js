import 'v-form-elements';
import { $, $$, control, expect, loadStyles, mount, mountForm, shown, submit } from '../../support/page.js';

const GRID = 'display: grid; grid-template-columns: 1fr 1fr; gap: 16px';
const CELLS = {
  'floating labels': (name) =>
    `<div style="position: relative"><input id="${name}" name="${name}" required><label for="${name}" style="position: absolute; inset: 0 auto auto 0">${name}</label></div>`,
  'labels around their controls': (name) => `<label>${name} <input name="${name}" required></label>`,
  'input groups': (name) => `<div style="display: flex"><input name="${name}" required><span>€</span></div>`,
  'bare inputs': (name) => `<input name="${name}" required>`,
};
const boxOf = (element) => element.getBoundingClientRect();

for (const [title, cell] of Object.entries(CELLS))
  for (const mended of ['', 'a', 'b'])
    it(`in two columns of ${title}, each message is under its own field, with "${mended}" filled`, async () => {
      const form = await mountForm(`<div style="${GRID}">${[...'abcd'].map(cell).join('')}</div>`, 'auto-messages');
      const lefts = () => $$('input').map((input) => boxOf(input).left);
      const before = lefts();
      if (mended) form.setValues({ [mended]: 'x' });
      await submit();
      expect([lefts(), boxOf(control('a')).top, boxOf(control('c')).top]).to.deep.equal([
        before,
        boxOf(control('b')).top,
        boxOf(control('d')).top,
      ]);
      for (const messages of $$('v-field-messages')) {
        const [text, input] = [boxOf(messages), boxOf(control(shown(messages)[0]))];
        expect([text.left <= input.left && text.left > input.left - 100, text.top - input.bottom < 60]).to.deep.equal([
          true,
          true,
        ]);
        expect(text.top).to.be.at.least(input.bottom - 1);
      }
    });

it('a form keeps its place in a grid or a flex box', async () => {
  for (const [outer, inner] of [
    [GRID, 'grid-column: 1 / -1'],
    ['display: flex', 'flex: 1'],
  ]) {
    const form = await mount(
      `<div style="${outer}"><v-form><form style="${inner}"><input name="a"></form></v-form></div>`,
    );
    expect($('form').offsetWidth).to.equal($('div').offsetWidth);
    form.hidden = true;
    expect($('form').offsetWidth).to.equal(0);
  }
});

it('the stylesheet draws no ring on an input whose kit has taken its border off', async () => {
  await loadStyles('/dist/style.css');
  await mountForm(`<style>.kit { border: 0 }</style><v-validate><input name="a" class="kit" required></v-validate>
    <v-validate><input name="b" required></v-validate>`);
  const { height } = boxOf(control('b'));
  await submit();
  const ringOf = (name) => ['boxShadow', 'borderTopWidth'].map((key) => getComputedStyle(control(name))[key]);
  expect([ringOf('a'), ringOf('b')]).to.deep.equal([
    ['none', '0px'],
    ['none', '2px'],
  ]);
  expect(boxOf(control('b')).height).to.be.closeTo(height, 0.1);
});

it('the stylesheet puts no margin on an input in the box of a kit', async () => {
  await loadStyles('/dist/style.css');
  await mountForm(`<v-validate><label for="a">A</label><div class="kit"><input name="a" id="a"></div></v-validate>
    <v-validate><label>B <input name="b"></label></v-validate>`);
  expect(['a', 'b'].map((name) => getComputedStyle(control(name)).marginTop === '0px')).to.deep.equal([true, false]);
});

it('a message is light on a dark section of a light page, and dark elsewhere', async () => {
  await mountForm(
    '<p><input name="a" required></p><div style="background: #222; color: #eee"><input name="b" required></div>',
    'auto-messages',
  );
  await submit();
  const paint = document.createElement('canvas').getContext('2d');
  const colourOf = (name) => {
    paint.fillStyle = getComputedStyle(control(name).nextElementSibling).color;
    paint.fillRect(0, 0, 1, 1);
    return [...paint.getImageData(0, 0, 1, 1).data].slice(0, 3);
  };
  expect(['a', 'b'].map(colourOf)).to.deep.equal([
    [179, 38, 30],
    [255, 180, 171],
  ]);
});
