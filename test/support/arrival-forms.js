// Forms that are put together at random from every feature, for the test of the order in which code arrives.

const text = (name, attributes = '', label = name) =>
  `<p><label>${label} <input id="${name}" name="${name}" ${attributes}></label></p>`;
const row = (
  at,
  value = '',
) => `<p><input name="lines[${at}].item" value="${value}" aria-label="Item" data-vf-rules="min:2">
  <button type="button" data-vf-up>Up</button><button type="button" data-vf-remove>Remove</button></p>`;

/** Each has its markup, and makes values that an app might give for it from a word that is new each time. */
const PIECES = {
  text: { html: text('name', 'value="old" required', 'Name *'), values: (word) => ({ name: word }) },
  letter: {
    html: '<p><label>Letter <textarea id="letter" name="letter"></textarea></label></p>',
    values: (word) => ({ letter: word }),
  },
  rules: {
    html: `<v-validate rules="alpha_num|min:3">${text('user')}<v-field-messages></v-field-messages></v-validate>
      ${text('mail', 'data-vf-rules="email" data-word="@b.de"')}`,
    values: (word) => ({ user: word }),
  },
  choices: {
    html: `<p><label>Land <select id="land" name="land"><option>Peru<option>Mali<option>Fiji</select></label></p>
      <fieldset><legend>Size</legend><label><input id="small" type="radio" name="size" value="s" checked> S</label>
      <label><input id="large" type="radio" name="size" value="l"> L</label></fieldset>`,
    values: (_, pick) => ({ land: pick(['Mali', 'Fiji']), size: pick(['s', 'l']) }),
  },
  when: {
    html: `<p><label>Kind <select id="kind" name="kind"><option>a<option>b</select></label></p>
      <p data-vf-when="kind=a"><label>A <input id="xa" name="x"></label></p>
      <p data-vf-when="kind=b"><label>B <input id="xb" name="x"></label></p>
      <p><label><input id="gift" type="checkbox" name="gift"> Gift</label></p>
      <div data-vf-when="gift">${text('note', 'data-vf-rules="min:2"')}</div>`,
    values: (word, pick) => ({ kind: pick(['a', 'b']), x: word, gift: pick([true, false]) }),
  },
  convert: {
    html: `${text('price', 'data-vf-as="number" data-word="digits"')}<p><label>Day <input type="date" name="day"></label></p>`,
    values: (word) => ({ price: word.length, day: new Date(Date.UTC(2030, 0, word.length)) }),
  },
  rows: {
    html: `<v-rows name="lines" min="1" max="4"><template>${row(0)}</template>${row(0, 'pen')}
      <button id="add" type="button" data-vf-add>Add</button></v-rows>`,
    values: (word, pick) => ({ lines: [{ item: word }, { item: `${word}b` }].slice(0, pick([1, 2])) }),
  },
  fields: {
    html: `<v-fields schema='[{ "name": "town", "rules": "max:9" }]'></v-fields>`,
    values: (word) => ({ town: word }),
  },
  dialects: {
    html: text('age', 'data-val="true" data-val-range="Too old." data-val-range-max="900" data-word="digits"'),
    values: (word) => ({ age: String(word.length) }),
  },
  held: {
    html: '<v-validate name="stars" rules="max:9"><span tabindex="0">Stars</span></v-validate>',
    values: (word) => ({ stars: word }),
  },
  kits: { html: '<p><kit-box name="kit" aria-label="Kit"></kit-box></p>', values: (word) => ({ kit: word }) },
  widgets: {
    html: '<p><input type="hidden" name="pick" value="1" required data-vf-widget="#picker"><button id="picker" type="button">Pick</button></p>',
    values: (word) => ({ pick: word }),
  },
  'rendered-errors': {
    html: `<v-validate>${text('nick', 'value="ada" aria-invalid="true" aria-describedby="taken"')}
      <v-field-messages><div id="taken" data-vf-error="nick">Taken.</div></v-field-messages></v-validate>`,
    values: () => ({}),
  },
};

/** What a page has of its own before any of our code: a custom element that is a control, and a note of each post. */
export const OWN_SCRIPT = `customElements.define('kit-box', class extends HTMLElement {
  static formAssociated = true;
  #internals = this.attachInternals();
  #value = '';
  get value() { return this.#value; }
  set value(value) { this.#internals.setFormValue((this.#value = value)); }
});
addEventListener('valid-submit', ({ detail }) => (sessionStorage.posts += JSON.stringify([detail.values, [...detail.formData]])));
addEventListener('submit', (event) => event.preventDefault());`;

export function randomTools(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  let words = 0;
  // Their lengths differ too, and some are too short for a rule.
  const word = () => `${'w'.repeat(pick([0, 2, 2, 3, 4, 5]))}${++words}`;
  return { pick, word, chance: (share) => random() < share };
}

/** JavaScript that makes `values`. */
const literal = (values) => JSON.stringify(values).replace(/"(\d{4}-[^"]*Z)"/g, 'new Date("$1")');

export function randomForm({ pick, word, chance }) {
  const names = Object.keys(PIECES).filter((name) => name === 'text' || chance(0.4));
  const has = Object.fromEntries(['steps', 'draft', 'summary', 'german', 'fetch'].map((each) => [each, chance(0.45)]));
  const parts = names.map((name) => PIECES[name].html);
  const half = Math.ceil(parts.length / 2);
  const send = '<button id="send">Send</button>';
  const inner = has.steps
    ? `<v-steps><fieldset><legend>One</legend>${parts.slice(0, half).join('')}<button id="next" type="button" data-vf-next>Next</button></fieldset>
      <fieldset><legend>Two</legend>${parts.slice(half).join('')}${text('last')}<button id="back" type="button" data-vf-back>Back</button>${send}</fieldset></v-steps>`
    : parts.join('') + send;
  const html = `<v-form auto-messages lang="${has.german ? 'de' : 'en'}"><form method="post" action="/post">
    ${has.summary ? '<v-error-summary></v-error-summary>' : ''}${has.draft ? '<v-draft name="d"></v-draft>' : ''}
    ${inner}<div id="more"></div></form></v-form>`;

  const values = (share = 0.7) =>
    literal(Object.assign({}, ...names.filter(() => chance(share)).map((name) => PIECES[name].values(word(), pick))));
  const start = [
    pick([
      '',
      `form.initialValues = ${values()};`,
      `form.value = ${values()};`,
      `form.value = Vue.reactive(${values()});`,
      `form.resetForm({ values: ${values()} });`,
    ]),
    chance(0.3) && `form.setValues(${values(0.4)});`,
    chance(0.3) && `form.validationSchema = { name: 'min:3|not_one_of:ww1' };`,
    has.fetch &&
      `form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(fetch('/refuse', { method: 'POST', body: JSON.stringify(detail.values) })));`,
  ];

  /** One call of the app's, as JavaScript. */
  const call = () =>
    pick([
      `form.setValues(${values(0.5)})`,
      `form.setFieldValue('name', '${word()}')`,
      `form.initialValues = ${values()}`,
      `form.value = ${values()}`,
      `form.setErrors({ name: '${word()}' })`,
      `form.resetForm()`,
      `form.markSaved()`,
      `form.form.reset()`,
      `void form.validate()`,
      `form.querySelector('#name').value = '${word()}'`,
      `form.querySelector('#name').setAttribute('data-vf-rules', 'digits:2')`,
      `form.querySelector('#letter')?.setAttribute('data-rule-required', 'true')`,
      `form.querySelector('v-rows')?.add({ item: '${word()}' })`,
      `form.querySelector('#more').innerHTML = '<p data-vf-when="name"><input name="late" aria-label="Late" value="5" data-vf-as="number"></p>'`,
    ]);
  return { html, script: start.filter(Boolean).join('\n'), call };
}
