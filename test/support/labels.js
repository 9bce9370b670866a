// Labels as real pages have them, each with the message for an empty field. The page and the server must agree on all.
const input = '<input name="x" id="x" required>';
const labelled = (html) => `<label for="x">${html}</label>${input}`;
const box = (html) => `<label><input name="x" type="checkbox" required> ${html}</label>`;
const concealed = (more) => `<input name="x" aria-hidden="true" tabindex="-1" required ${more}>`;
const text = (name) => `<input name="${name}" required>`;
const hinted = (name, placeholder) => `<input name="${name}" placeholder="${placeholder}" required>`;
const select = (name) => `<select name="${name}" required><option></option><option>1</option></select>`;
const tick = (name) => `<input name="${name}" type="checkbox" required>`;
const radio = (id) => `<input name="x" type="radio" id="${id}" value="${id}" required>`;
const choice = (id) => `${radio(id)}<label for="${id}">${id}</label>`;
const choices = choice('s') + choice('m');
const row = (...cells) =>
  `<tr>${cells.map((cell) => (cell.startsWith('<th') ? cell : `<td>${cell}</td>`)).join('')}</tr>`;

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
    'Name (<a href="#">where is it?</a>)',
    'Name (<a href="#">help</a>) *',
    'Name (<small>as on your card</small>)',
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
  ...[
    `<label for="size">Size</label><input type="hidden" name="x" value="">${choices}`,
    `<label for="s">Size:</label><ul><li>${choice('s')}</li><li>${choice('m')}</li></ul>`,
    `<label for="all">Size</label><ul id="all"><li>${choice('s')}</li><li>${choice('m')}</li></ul>`,
    `<div><label>Size</label></div><div>${radio('s')}</div><label for="s">s</label><div>${radio('m')}</div>`,
    `<label>Size</label><label for="s">s</label>${radio('s')}<label for="m">m</label>${radio('m')}`,
    `<table>${row('<label>Size</label> *', `<div>${choices}</div>`)}</table>`,
    `<table>${row('<th>Size</th>', radio('s'), radio('m'))}</table>`,
    `<fieldset><div class="row"><legend>Size</legend><div>${choices}</div></div></fieldset>`,
  ].map((html) => [html, 'Size is required.']),
  [`<div><label>Small</label>${radio('s')}</div><div><label>Medium</label>${radio('m')}</div>`, 'x is required.'],
  [`<label>Town</label>${input}`, 'x is required.'],
];

export const nameIn = (message) => message.replace(/ (is required|needs an answer)\.$/, '');

/** For a form with `auto-messages`: markup, and what its messages call each field. */
export const UNTIED_LABELS = [
  [
    `<label>Town</label><br>${text('a')}<br><label>Street:</label><small>No box</small>${text('b')}`,
    ['Town', 'Street'],
  ],
  [`<div><label for="gone">Town</label></div><div><span>€</span>${text('a')}</div>`, ['Town']],
  [
    `<fieldset><legend>You</legend><label>Town</label>${text('a')}<label>Size</label>${choices}</fieldset>`,
    ['Town', 'Size'],
  ],
  [`<table>${row('Town', text('a'))}${row('<b>Street:</b>', text('b'), 'Help')}</table>`, ['Town', 'Street']],
  [`<dl><dt>Town</dt><dd>${text('a')}</dd></dl>`, ['Town']],
  [`${tick('a')}<label>Terms</label>${text('b')}`, ['Terms', 'b']],
  [
    `<label>Lines</label><table><thead>${row('<th>Item</th>', '<th>Size</th>', '<th>Count *</th>')}</thead>
      ${row(text('a'), choices, text('b'))}</table>`,
    ['Item', 'Size', 'Count'],
  ],
  [
    `<label for="due">Due</label>${select('o[due(1i)]')} ${select('o[due(2i)]')} – ${select('o[due(4i)]')}${select('o[end(1i)]')}`,
    ['Due (year)', 'Due (month)', 'Due (hour)', 'o[end(1i)]'],
  ],
  [
    `<fieldset><legend>When were you born?</legend>${text('born_day')}/${text('born_year')}</fieldset>`,
    ['“When were you born (day)?”', '“When were you born (year)?”'],
  ],
  [`<div lang="cs"><label>Datum</label>${select('d[day]')}${select('d[year]')}</div>`, ['Datum (den)', 'Datum (rok)']],
  [`<div lang="en_GB"><label>Born</label>${select('day')}${select('year')}</div>`, ['Born (day)', 'Born (year)']],
  [`<label>First day</label>${text('first_day')}`, ['First day']],
  [`Town: ${text('a')}<br>Street: *<br>\n${text('b')}<br><b>Code:</b> ${text('c')}`, ['Town', 'Street', 'Code']],
  [
    `<p>Which size?</p>${choices}<div class="uk-form-label">Town</div><div>${text('a')}</div>`,
    ['“Which size?”', 'Town'],
  ],
  [`<p>Anything else?</p>${tick('a')}<label>Terms</label>`, ['Terms']],
  [`<label>Gift</label>${tick('a')}<label>Town</label>${text('b')}`, ['Gift', 'b']],
  [
    ['Town *', 'Your message…', 'Enter your email'].map((words, at) => hinted('abc'[at], words)).join(''),
    ['Town', 'Your message', '“Enter your email”'],
  ],
  [`<label>Name</label>${hinted('a', 'Ann')}${hinted('b', 'Surname')}`, ['Name', 'Surname']],
  // No name is better than that of something else.
  [`Prices are net. ${text('a')} 12:${text('b')}<p>Fill in all of these:</p>${text('c')}`, ['a', 'b', 'c']],
  [
    ['ann@example.com', 'dd-mm-yyyy', 'e.g. Leeds', 'LS1 4AP']
      .map((example, at) => hinted('abcd'[at], example))
      .join(''),
    ['a', 'b', 'c', 'd'],
  ],
  [`<label>Town</label>${text('a')}${text('b')}`, ['Town', 'b']],
  [`<label for="b">Street</label>${text('a')}<input name="b" id="b" required>`, ['a', 'Street']],
  [`<div><label>Order</label> 123</div><div>${text('a')}</div>`, ['a']],
  [`<label>Town</label><fieldset>${text('a')}</fieldset>`, ['a']],
  [`<table>${row('Bolt', '3.50', text('a'))}${row('<th>2</th>', text('b'))}</table>`, ['a', 'b']],
];
