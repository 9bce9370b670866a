import 'v-form-elements';
import { reactive, ref } from 'vue';
import { $, expect, tick, type } from '../support/page.js';
import { mountApp } from '../support/vue.js';

const INPUT = '<input id="x" name="x" minlength="3">';

/** Types two letters into a form whose template has the field's message as `error()`. */
async function typeIn(html, data) {
  const state = reactive({});
  let renders = 0;
  // A loop ends with the markup going, and so with no error to compare.
  const form = await mountApp(`<v-form :state="state"><form><div v-if="goesOn()">${html}</div></form></v-form>`, {
    state,
    error: () => Object.values(state.x?.$messages ?? {})[0] ?? '',
    goesOn: () => ++renders < 1000,
    ...data,
  });
  await type('x', 'ab');
  return form;
}

describe('A message that a template shows in what names the field is no part of the name', () => {
  for (const [name, html, label = 'Name'] of [
    ['after the name', `<label for="x">Name <span>{{ error() }}</span></label>${INPUT}`],
    ['after a mark', `<label>Name *<span>{{ error() }}</span>${INPUT}</label>`],
    ['with words before it', `<label>Name <b v-if="error()">Error: {{ error() }}</b>${INPUT}</label>`],
    ['in place of the name', `<label>{{ error() || 'Name' }}${INPUT}</label>`],
    ['in a label with no name', `<label>{{ error() }}${INPUT}</label>`, 'x'],
    ['in a legend', `<fieldset><legend>Name {{ error() }}</legend>${INPUT}</fieldset>`],
    ['by aria-labelledby', '<p id="p">Name {{ error() }}</p><input name="x" minlength="3" aria-labelledby="p">'],
    ['in aria-label', '<input name="x" minlength="3" :aria-label="`Name ${error()}`">'],
    ['in data-vf-label', '<input name="x" minlength="3" :data-vf-label="`Name${error()}`">'],
    ["in a wrapper's label", `<v-validate :label="error() || 'Name'">${INPUT}</v-validate>`],
  ]) {
    it(name, async () => {
      expect((await typeIn(html)).errors.x).to.equal(`${label} must have at least 3 characters.`);
    });
  }

  it('when the next message is another', async () => {
    const form = await typeIn(
      `<label>Name {{ error() }}<input name="x" required minlength="3" data-vf-messages='{"required":"Oops"}'></label>`,
    );
    expect(form.errors.x).to.equal('Name must have at least 3 characters.');
  });

  it('while the name changes', async () => {
    const name = ref('Name');
    const form = await typeIn(`<label>{{ name }} <span>{{ error() }}</span>${INPUT}</label>`, { name });
    name.value = 'Town';
    await tick();
    expect(form.errors.x).to.equal('Town must have at least 3 characters.');
  });

  it('and one that the template rewrites cannot freeze the page', async () => {
    const form = await typeIn(`<label>Name {{ error().toUpperCase() }}${INPUT}</label>`);
    expect([$('label') !== null, form.state.x.$invalid]).to.deep.equal([true, true]);
  });
});

describe("A message that a template shows as a pattern's title is not added to itself", () => {
  for (const [title, hint] of [
    ['error()', ''],
    ["error() || 'Digits only.'", ' Digits only.'],
    ["'Digits only. ' + error()", ' Digits only.'],
  ]) {
    for (const required of ['', 'required']) {
      it(`:title="${title}" ${required}`, async () => {
        const form = await typeIn(
          `<label>Code <input name="x" pattern="[0-9]+" ${required} :title="${title}"></label>`,
        );
        // Under `required`, the title has been an error from the start.
        const isLost = required && title.startsWith('error');
        expect(form.errors.x).to.equal(`Code must be in the requested format.${isLost ? '' : hint}`);
      });
    }
  }
});
