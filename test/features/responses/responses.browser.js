import 'v-form-elements';
import { expect, mountForm, submit, until } from '../../support/page.js';

const json = (body, status = 422) => new Response(JSON.stringify(body), { status });
const FAILED = { '': ['The form could not be sent. Try again.'] };

async function errorsAfter(names, respond) {
  const form = await mountForm(names.map((name) => `<input name=${name}>`).join(''), 'auto-messages');
  form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(Promise.resolve(respond(form))));
  await submit();
  await until(() => !form.state.$submitting);
  await form.settled;
  return form.errorBag;
}

const FORMATS = [
  [
    'Laravel',
    ['email', 'rows[0][qty]', 'tags[]'],
    { message: 'A (and 3 more errors)', errors: { email: ['A', 'B'], 'rows.0.qty': ['C'], 'tags.0': ['D'] } },
    { email: ['A', 'B'], 'rows[0][qty]': ['C'], 'tags[]': ['D'] },
  ],
  [
    'Rails',
    ['order[name]', 'order[author_id]', 'order[lines_attributes][0][item]'],
    { name: ['A'], author: ['B'], 'lines[0].item': ['C'], base: ['D'] },
    { 'order[name]': ['A'], 'order[author_id]': ['B'], 'order[lines_attributes][0][item]': ['C'], '': ['D'] },
  ],
  ["Rails's full messages", ['name'], { errors: ['A', 'B'] }, { '': ['A', 'B'] }],
  [
    'Django',
    ['name'],
    { name: [{ message: 'A', code: 'required' }], __all__: [{ message: 'B', code: '' }] },
    { name: ['A'], '': ['B'] },
  ],
  ['a Django formset', ['form-0-qty', 'form-1-qty'], [{}, { qty: ['A'] }], { 'form-1-qty': ['A'] }],
  [
    'Django REST framework',
    ['detail', 'lines[1].qty', 'address.zip', 'tags[]'],
    { detail: ['A'], lines: [{}, { qty: ['B'] }], address: { non_field_errors: ['C'] }, tags: { 0: ['D'] } },
    { detail: ['A'], 'lines[1].qty': ['B'], address: ['C'], 'tags[]': ['D'] },
  ],
  ['a refusal of Django REST framework or FastAPI', ['name'], { detail: 'A' }, { '': ['A'] }],
  [
    'ASP.NET',
    ['email', 'lines[0].qty', 'age'],
    { title: 'One or more', status: 400, errors: { Email: ['A'], 'Lines[0].Qty': ['B'], '$.age': ['C'], '': ['D'] } },
    { email: ['A'], 'lines[0].qty': ['B'], age: ['C'], '': ['D'] },
  ],
  ['ASP.NET Web API', ['Name'], { Message: 'Invalid.', ModelState: { 'model.Name': ['A'] } }, { Name: ['A'] }],
  [
    'FastAPI',
    ['rows[0].qty'],
    {
      detail: [
        { loc: ['body', 'rows', 0, 'qty'], msg: 'A', type: 'int_parsing' },
        { loc: ['body'], msg: 'B', type: 'value_error' },
      ],
    },
    { 'rows[0].qty': ['A'], '': ['B'] },
  ],
  [
    'our own server',
    ['a.b'],
    { valid: false, errors: { 'a.b': 'A', '': 'B' }, values: {} },
    { 'a.b': ['A'], '': ['B'] },
  ],
];

describe('a response that is not ok', () => {
  for (const [from, names, body, errors] of FORMATS)
    it(`gives the errors of ${from} to their fields`, async () => {
      expect(await errorsAfter(names, () => json(body))).to.deep.equal(errors);
    });

  it('keeps an error under its name if its field is unknown, ambiguous or disabled, and keeps its text as text', async () => {
    const body = { errors: { nope: ['<b>{field}</b>'], NAME: ['B'], Name: ['C'], off: ['D'] } };
    expect(await errorsAfter(['name', 'Name', 'off disabled'], () => json(body))).to.deep.equal({
      nope: ['<b>{field}</b>'],
      NAME: ['B'],
      off: ['D'],
      Name: ['C'],
    });
  });

  it('has our own words for any other body, and for whatever a broken server says', async () => {
    const others = [
      json({ message: 'SQLSTATE[23000]' }),
      json({ error: 'boom', trace: ['at a.js'] }, 400),
      json({ errors: {} }),
      json(null),
      json({ errors: { a: ['Stack'] } }, 500),
      new Response('<h1>Forbidden</h1>', { status: 403 }),
    ];
    for (const response of others) expect(await errorsAfter(['a'], () => response)).to.deep.equal(FAILED);
  });

  it('leaves the errors that the app has set', async () => {
    const respond = (form) => (form.setErrors({ a: 'Mine' }), json({ errors: { b: ['Theirs'] } }));
    expect(await errorsAfter(['a', 'b'], respond)).to.deep.equal({ a: ['Mine'] });
  });
});
