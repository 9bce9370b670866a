// Labels as real pages have them, each with the message for an empty field. The page and the server must agree on all.
const input = '<input name="x" id="x" required>';
const labelled = (html) => `<label for="x">${html}</label>${input}`;
const box = (html) => `<label><input name="x" type="checkbox" required> ${html}</label>`;
const concealed = (more) => `<input name="x" aria-hidden="true" tabindex="-1" required ${more}>`;

export const LABELS = [
  ...[
    '* Name',
    'Name:*',
    'Name (required)',
    'Name (Optional):',
    '<abbr title="required">*</abbr> Name',
    'Name <small>as in your passport</small>',
    'Name <span class="govuk-hint">as in your passport</span>',
    'Name<span class="visually-hidden"> of the applicant</span>',
    'Name <span style="display: none">unseen</span>',
    'Name – optional',
    'Name <span class="badge">Required</span>',
    '<span class="material-icons">person</span> Name',
    'Name <a href="#">Why do we ask?</a>',
    'Name<br>as in your passport',
    '<div>Name</div><div>As in your passport</div>',
    '<span class="sr-only">Name</span>',
  ].map((html) => [labelled(html), 'Name is required.']),
  [`<label>Name ${input}<span>as in your passport</span></label>`, 'Name is required.'],
  [
    '<label for="x">Name <i id="how">in full</i></label><input name="x" id="x" aria-describedby="how" required>',
    'Name is required.',
  ],
  [labelled('Weight (kg)'), 'Weight (kg) is required.'],
  [labelled('Tel. no.'), 'Tel. no. is required.'],
  [labelled('Date of birth'), 'Date of birth is required.'],
  [labelled('Where do you live? *'), '“Where do you live?” needs an answer.'],
  [labelled('Tell us about yourself.'), '“Tell us about yourself” is required.'],
  [box('Terms'), 'Terms is required.'],
  [box('I agree'), 'Tick “I agree” to continue.'],
  [box('Accept the <a href="#">terms</a>.'), 'Tick “Accept the terms” to continue.'],
  ...[
    `<label for="w">Town</label><button type="button" role="combobox" id="w">Pick</button>${concealed('')}`,
    `<span id="t">Town</span><button type="button" aria-haspopup="listbox" aria-labelledby="v t"><span id="v">Pick</span></button>
      <div aria-hidden="true"><label><input name="x" tabindex="-1" required></label></div>`,
  ].map((html) => [html, 'Town is required.']),
  [
    `<button type="button" role="checkbox" id="w"></button>${concealed('type="checkbox" aria-label="x"')}<label for="w">Terms</label>`,
    'Terms is required.',
  ],
];
