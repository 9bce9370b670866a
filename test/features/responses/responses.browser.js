import fc from 'fast-check';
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
    'pydantic 2',
    ['age'],
    { detail: [{ type: 'value_error', loc: ['body', 'age'], msg: 'Value error, too young', input: 'typed' }] },
    { age: ['too young'] },
  ],
  [
    'JSON:API',
    ['first-name', 'author'],
    {
      errors: [
        { status: '422', source: { pointer: '/data/attributes/first-name' }, title: 'Invalid', detail: 'A' },
        { status: '422', source: { pointer: '/data/relationships/author' }, detail: 'B' },
        { status: '422', source: { pointer: '/data' }, detail: 'C' },
      ],
    },
    { 'first-name': ['A'], author: ['B'], '': ['C'] },
  ],
  [
    'RFC 9457',
    ['profile.color'],
    { title: 'Not valid.', errors: [{ detail: 'A', pointer: '#/profile/color' }] },
    { 'profile.color': ['A'] },
  ],
  [
    'Symfony',
    ['lines[0].qty', 'name'],
    {
      detail: 'lines[0].qty: A',
      violations: [
        { propertyPath: 'lines[0].qty', title: 'A', template: 'T', parameters: { '{{ value }}': 'typed' } },
        { propertyPath: 'name', message: 'B', code: 'c1051bb4' },
      ],
    },
    { 'lines[0].qty': ['A'], name: ['B'] },
  ],
  [
    'Spring',
    ['name'],
    {
      status: 400,
      path: '/members',
      errors: [
        {
          codes: ['Size'],
          arguments: [{ defaultMessage: 'name' }],
          defaultMessage: 'A',
          field: 'name',
          rejectedValue: 'typed',
        },
        { defaultMessage: 'B', objectName: 'member' },
      ],
    },
    { name: ['A'], '': ['B'] },
  ],
  [
    'express-validator 6',
    ['pw'],
    { errors: [{ value: 'typed', msg: 'A', param: 'pw', location: 'body' }] },
    { pw: ['A'] },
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
      json({ errors: [{ key: 'a', value: 'typed', reason: 'short' }] }),
      json({ errors: { a: { value: 'typed', rule: 'min' } } }),
      json({ a: [{ error: 'taken', value: 'typed' }] }),
      json('typed'),
      json(null),
      json({ errors: { a: ['Stack'] } }, 500),
      new Response('<h1>Forbidden</h1>', { status: 403 }),
    ];
    for (const response of others) expect(await errorsAfter(['a'], () => response)).to.deep.equal(FAILED);
  });

  it('shows and keeps no text of a body but its messages', async () => {
    const places = [
      (name) => ({ path: name }),
      (name) => ({ path: [name] }),
      (name) => ({ field: name }),
      (name) => ({ param: name }),
      (name) => ({ loc: ['body', name] }),
      (name) => ({ pointer: `#/${name}` }),
      (name) => ({ source: { pointer: `/data/attributes/${name}` } }),
      (name) => ({ propertyPath: name }),
    ];
    const other = fc.constantFrom(
      'LEAK',
      ['LEAK'],
      { inner: 'LEAK' },
      [{ message: 'LEAK' }],
      { message: 'LEAK' },
      7,
      null,
    );
    const extras = fc.dictionary(fc.constantFrom('value', 'input', 'type', 'code', 'title', 'ctx', 'meta'), other);
    const entry = fc.record({
      name: fc.constantFrom('a', 'b'),
      place: fc.constantFrom(...places),
      key: fc.constantFrom('msg', 'message', 'detail', 'defaultMessage'),
      extras,
    });
    const around = fc.constantFrom('errors', 'issues', 'violations', 'detail', undefined);
    const bodies = fc.record({ entries: fc.array(entry, { minLength: 1, maxLength: 3 }), around, extras });
    let body;
    const form = await mountForm('<input name=a><input name=b><v-error-summary></v-error-summary>', 'auto-messages');
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(Promise.resolve(json(body))));
    for (const sample of fc.sample(bodies, { seed: 1, numRuns: 60 })) {
      const list = sample.entries.map((each, at) => ({
        ...each.extras,
        ...each.place(each.name),
        [each.key]: `M${at}`,
      }));
      body = sample.around ? { ...sample.extras, [sample.around]: list } : list;
      const expected = {};
      for (const [at, { name }] of sample.entries.entries()) (expected[name] ??= []).push(`M${at}`);
      form.resetForm();
      form.form.requestSubmit();
      await until(() => !form.state.$submitting && !form.state.$valid);
      await form.settled;
      expect(form.errorBag, JSON.stringify(body)).to.deep.equal(expected);
      const shown =
        [...form.querySelectorAll('*')].map((each) => each.shadowRoot?.textContent).join() + form.textContent;
      expect([shown.includes('M0'), shown.includes('LEAK')]).to.deep.equal([true, false]);
    }
  });

  it('does not take an echo of the values for errors', async () => {
    const echo = () => json({ a: 'hunter2', tags: ['red'] });
    expect(await errorsAfter(['a value=hunter2', 'tags[] value=red'], echo)).to.deep.equal(FAILED);
  });

  it('leaves the errors that the app has set', async () => {
    const respond = (form) => (form.setErrors({ a: 'Mine' }), json({ errors: { b: ['Theirs'] } }));
    expect(await errorsAfter(['a', 'b'], respond)).to.deep.equal({ a: ['Mine'] });
  });
});
