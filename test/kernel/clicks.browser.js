// A press on a button blurs the field. Whatever that changes must not move the button before the press ends.
import 'v-form-elements';
import { $, click, expect, itWithFeatures, mountForm, record, retype, submit, tick } from '../support/page.js';

const SUMMARY = '<v-error-summary></v-error-summary>';
const MESSAGES = '<v-field-messages style="line-height: 40px"></v-field-messages>';
const INPUT = '<label>Name <input name="name" required minlength="3"></label>';

const LAYOUTS = {
  'a summary': `${SUMMARY}${INPUT}`,
  'a summary with another entry': `${SUMMARY}${INPUT}<label>Town <input name="town" required></label>`,
  'a message below': `<v-validate>${INPUT}${MESSAGES}</v-validate>`,
  'a message above': `<v-validate>${MESSAGES}${INPUT}</v-validate>`,
};

describe('a click straight after typing reaches its button', () => {
  for (const [layout, html] of Object.entries(LAYOUTS)) {
    for (const moment of ['input', 'change', 'blur']) {
      (html.includes(SUMMARY) ? itWithFeatures : it)(`with ${layout} and validate-on="${moment}"`, async () => {
        await mountForm(html, `validate-on="${moment}"`);
        await submit();
        expect($(':state(showing)')).not.to.equal(null);
        const clicks = record($('#go'), 'click');
        for (const text of ['Ann', 'A', 'Anna']) {
          await retype('name', text);
          await click('#go');
          await tick();
          expect(clicks.splice(0).length, text).to.equal(1);
        }
      });
    }
  }
});
