import 'v-form-elements';
import { Accordion } from 'govuk-frontend';
import { $, expect, mountForm, onCleanup, submit } from '../test/support/page.js';

it('a failed submit opens the section of a GOV.UK accordion that has the first error', async () => {
  document.body.classList.add('govuk-frontend-supported');
  onCleanup(() => document.body.classList.remove('govuk-frontend-supported'));
  await mountForm(
    `<div class="govuk-accordion" id="parts"><div class="govuk-accordion__section">
      <div class="govuk-accordion__section-header">
        <h2 class="govuk-accordion__section-heading"><span class="govuk-accordion__section-button">Address</span></h2>
      </div>
      <div class="govuk-accordion__section-content"><label>Town <input name="town" required></label></div>
    </div></div>`,
    'auto-messages',
  );
  new Accordion($('#parts'), { rememberExpanded: false });
  expect($('.govuk-accordion__section-content').hidden).to.equal('until-found');
  await submit();
  expect([document.activeElement.name, $('.govuk-accordion__section-button').ariaExpanded]).to.deep.equal([
    'town',
    'true',
  ]);
});
