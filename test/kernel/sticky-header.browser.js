import 'v-form-elements';
import { $, control, expect, field, mount, tick } from '../support/page.js';

describe('the first error is not left under a sticky bar', () => {
  for (const [place, scrolled] of [
    ['above the screen', 2500],
    ['under the header', 990],
    ['below the screen', 0],
  ])
    it(`when it was ${place}`, async () => {
      const bar = (side) =>
        `<div id="${side}" style="position: fixed; ${side}: 0; width: 100%; height: 90px; z-index: 1"></div>`;
      const form = await mount(`${bar('top')}${bar('bottom')}<v-form><form style="padding-block: 1000px 3000px">
        ${field('a', { input: 'required style="display: block"' })}</form></v-form>`);
      scrollTo(0, scrolled);
      form.form.requestSubmit();
      await tick();
      const box = (selector) => $(selector).getBoundingClientRect();
      expect(document.activeElement === control('a')).to.equal(true);
      expect(box('label').top).to.be.at.least(box('#top').bottom);
      expect(box('v-field-messages').bottom).to.be.at.most(box('#bottom').top);
      scrollTo(0, 0);
    });
});
