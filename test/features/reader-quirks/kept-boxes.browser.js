// Orca does not say the field that is entered if what is around the focus changes in Chromium's tree at that moment.
import 'v-form-elements';
import 'v-form-elements/rows';
import { $, blur, control, devtools, expect, inChromium, mountForm, press, shown, tick } from '../../support/page.js';

const inTree = inChromium("it reads Chromium's accessibility tree");

/** What a screen reader is told is around `#a`. */
async function ancestors() {
  await new Promise(requestAnimationFrame);
  await devtools('Accessibility.enable');
  const { result } = await devtools('Runtime.evaluate', { expression: 'document.getElementById("a")' });
  const { nodes } = await devtools('Accessibility.getAXNodeAndAncestors', { objectId: result.objectId });
  return nodes.filter(({ ignored }) => !ignored).map(({ role, nodeId }) => `${role.value} ${nodeId}`);
}

const LABEL = '<label for="a">A</label>';
const INPUT = '<input id="a" name="a" required>';
const SHAPES = {
  'a <div>': `<div>${LABEL}${INPUT}</div>`,
  'a <p>': `<p><label>A ${INPUT}</label></p>`,
  'a wrapper': `<v-validate>${LABEL}${INPUT}</v-validate>`,
  'a wrapper whose messages are hidden while empty': `<style>v-field-messages:not(:state(showing)){display:none}</style>
    <v-validate>${LABEL}${INPUT}<v-field-messages></v-field-messages></v-validate>`,
  'a box of its own': `<div>${LABEL}<div>${INPUT} <small>Hint</small></div></div>`,
  'a box with another field': `<div><input name="b" aria-label="B"><br>${LABEL}${INPUT}</div>`,
  'a box with a float and hidden parts': `<div><label for="a" style="float:left">A</label>${INPUT}<p hidden></p></div>`,
  'a box drawn as a cell': `<div style="display:table-cell">${LABEL}${INPUT}</div>`,
  'a box with a block': `<div><div>${LABEL}</div>${INPUT}</div>`,
  'a box with a block in contents': `<div><span style="display:contents"><div>${LABEL}</div></span>${INPUT}</div>`,
  'a box that clears floats': `<style>.c::after{content:"";display:table}</style><div class="c">${LABEL}${INPUT}</div>`,
  'a flex column': `<div style="display:flex;flex-direction:column">${LABEL}${INPUT}</div>`,
  'a <span>': `<div><span>${LABEL}${INPUT}</span></div>`,
};

describe("What is around a field in Chromium's accessibility tree", () => {
  for (const [place, html] of Object.entries(SHAPES)) {
    inTree(`stays as its message comes and goes, in ${place}`, async () => {
      await mountForm(`${html}<button>Send</button>`, 'auto-messages');
      $('#a').focus();
      const before = await ancestors();
      expect(before[0]).to.match(/^textbox/);
      await press('Tab');
      expect([shown($('v-field-messages')), await ancestors()]).to.deep.equal(['A is required.', before]);
      $('#a').focus();
      await press('x');
      expect([shown($('v-field-messages')), await ancestors()]).to.deep.equal(['', before]);
    });
  }

  inTree('stays as a submit from the field takes the focus to an earlier error, whose box is not marked', async () => {
    await mountForm(
      `<p><input name="b" required></p><div>${LABEL}${INPUT}</div><button>Send</button>`,
      'auto-messages',
    );
    $('#a').focus();
    const before = await ancestors();
    await press('Enter');
    expect([document.activeElement.name, $('p').ariaAtomic, await ancestors()]).to.deep.equal(['b', null, before]);
  });

  inTree('stays around the button of a list as its first row comes and its last goes', async () => {
    await mountForm(`<v-rows name="rows"><template><p><input name="rows[0].x"></p></template>
      <button type="button" id="a" data-vf-add>Add</button></v-rows>`);
    const before = await ancestors();
    $('#a').click();
    expect([$('v-rows').length, await ancestors()]).to.deep.equal([1, before]);
    $('v-rows').remove(0);
    expect(await ancestors()).to.deep.equal(before);
  });

  inTree('is put back as it was written when its last message has gone', async () => {
    const two = (names) => [...names].map((name) => `<input name="${name}" required>`).join('');
    await mountForm(`<p>${two('ab')}</p><section aria-atomic="true">${two('c')}</section>`, 'auto-messages');
    for (const name of 'cab') {
      control(name).focus();
      await blur();
    }
    const seen = [];
    for (const name of 'abc') {
      seen.push([$('p').ariaAtomic, $('section').ariaAtomic]);
      control(name).remove();
      await tick();
    }
    expect(seen).to.deep.equal([
      ['false', 'true'],
      ['false', 'true'],
      [null, 'true'],
    ]);
  });
});
