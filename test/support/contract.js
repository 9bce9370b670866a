// The tests that every kind of control must pass.
import { $, $$, errorKeys, expect, mountForm, press, record, shown, sleep, submit, tick, type } from './page.js';

export const text = (tag) => ({
  html: (more) => `<${tag} name="x" ${more}></${tag}>`,
  empty: [null, ''],
  filled: 'a',
  fill: () => type('x', 'a'),
});
export const toggle = (tag, type = '') => ({
  html: (more) => `<${tag} name="x" ${type} ${more}>Box</${tag}>`,
  empty: [false],
  filled: true,
  fill: () => ($(tag).focus(), press('Space')),
});

// Shoelace replaces the form's own method with one that passes any form marked novalidate.
export const isNativelyValid = ({ form }) => HTMLFormElement.prototype.checkValidity.call(form);

const drawn = () => sleep(60);

/**
 * A control has its `html`, the values that it may have when `empty`, and the value that `fill` gives it as a user would.
 * A widget also has `start` to draw it, the selector of what the user `operates`, and what it `displays` when filled.
 * Where what takes the focus is in a popup, `box` is the selector of what is always drawn.
 */
export function testContract(title, { html, empty, filled, fill, start, operates, box = operates, displays }) {
  const layouts = {
    'in a wrapper': [(inner) => `<v-validate label="X">${inner}<v-field-messages></v-field-messages></v-validate>`, ''],
    'under auto-messages': [
      (inner) => `<div>${inner.replace('name="x"', '$& data-vf-label="X"')}</div>`,
      'auto-messages',
    ],
  };
  for (const [layout, [surround, attributes]] of Object.entries(layouts)) {
    describe(`${title}, ${layout},`, () => {
      async function mountControl(more = '') {
        const form = await mountForm(surround(html(more)), attributes, start && ((host) => start(host)));
        if (start) await drawn();
        await form.settled;
        return form;
      }

      it('when required blocks a submit and takes the focus, until the user fills it', async () => {
        const form = await mountControl('required');
        const events = record(form, 'valid-submit');
        expect([Object.keys(form.value), Object.keys(form.errors), errorKeys(form, 'x')]).to.deep.equal([
          ['x'],
          ['x'],
          ['required'],
        ]);
        await submit();
        expect([
          events.length,
          $$('v-field-messages').map(shown),
          $('form > *').contains(document.activeElement),
        ]).to.deep.equal([0, ['X is required.'], true]);
        if (operates) {
          const widget = $(operates);
          expect([
            widget === document.activeElement,
            widget.ariaInvalid,
            widget.getAttribute('aria-describedby')?.includes($('v-field-messages').id),
          ]).to.deep.equal([true, 'true', true]);
          expect($('v-field-messages').getBoundingClientRect().top).to.be.at.least(
            $(box).getBoundingClientRect().bottom - 1,
          );
        }
        await fill();
        await form.settled;
        expect([form.value.x, form.state.x.$dirty, form.state.$valid, isNativelyValid(form)]).to.deep.equal([
          filled,
          true,
          true,
          true,
        ]);
        await submit();
        expect(events).to.have.length(1);
      });

      it('follows a rule, takes a value, and is reset', async () => {
        const form = await mountControl();
        const rules = (value) => String(value) !== String(filled) || 'Not that';
        if ($('v-validate')) $('v-validate').rules = rules;
        else form.validationSchema = { x: rules };
        for (const reset of [() => form.form.reset(), () => form.resetForm()]) {
          form.setValues({ x: filled });
          if (start) await drawn();
          await form.settled;
          expect([form.value.x, form.errors, form.state.$dirty]).to.deep.equal([filled, { x: 'Not that' }, false]);
          if ($('v-validate')) expect(isNativelyValid(form)).to.equal(false);
          if (displays) expect(displays()).to.equal(true);
          reset();
          if (start) await drawn();
          await form.settled;
          expect(form.value.x).to.be.deep.oneOf(empty);
          expect([form.state.$valid, form.state.$modified, isNativelyValid(form)]).to.deep.equal([true, false, true]);
          if (displays) expect(displays()).to.equal(false);
        }
      });

      it('is left out while disabled', async () => {
        const form = await mountControl('required disabled');
        expect([form.value, form.state.$valid]).to.deep.equal([{}, true]);
        for (const element of $$('[name=x]')) element.removeAttribute('disabled');
        await tick();
        await form.settled;
        expect(errorKeys(form, 'x')).to.deep.equal(['required']);
      });
    });
  }
}
