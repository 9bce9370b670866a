import 'v-form-elements';
import { errorKeys, expect, getStage, mount, onCleanup, tick } from '../support/page.js';

/** Counts the records that observers made from now on are given. */
function countRecords() {
  const Real = MutationObserver;
  const seen = { count: 0 };
  window.MutationObserver = class extends Real {
    constructor(callback) {
      super((records) => ((seen.count += records.length), callback(records)));
    }
  };
  onCleanup(() => (window.MutationObserver = Real));
  return async () => {
    await tick();
    seen.count = 0;
    const other = getStage().appendChild(document.createElement('div'));
    for (let count = 0; count < 20; count++) other.append(document.createElement('p'));
    await tick();
    return seen.count;
  };
}

describe('a form with an id, on a busy page', () => {
  const FORM = '<v-form><form id="order"><input name="a"></form></v-form>';

  it('hears nothing of what changes elsewhere, and still checks a control that comes there', async () => {
    const recordsOfOthers = countRecords();
    const form = await mount(FORM);
    expect(await recordsOfOthers()).to.equal(0);
    getStage().insertAdjacentHTML('beforeend', '<input name="b" form="order" required>');
    expect(errorKeys(form, 'b')).to.deep.equal(['required']);
  });

  it('follows the page while it has a control outside, and no longer once it has gone', async () => {
    const recordsOfOthers = countRecords();
    const form = await mount(`${FORM}<input name="b" form="order">`);
    expect(await recordsOfOthers()).to.be.above(0);
    form.remove();
    expect(await recordsOfOthers()).to.equal(0);
  });
});
