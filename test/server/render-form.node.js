import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'parse5';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { accessibilityTree, GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();

const FORM = `<v-form auto-messages message-class="bad"><FORM method=post><v-error-summary></v-error-summary>
  <v-validate><label>Name <input name=name value='Old' required aria-describedby=hint></label><v-field-messages></v-field-messages></v-validate><p id=hint>Hint</p>
  <label for=price>Price</label><input id=price name="order[price]" data-vf-as="number">
  <label>Note <textarea name=note maxlength=9>Old</textarea></label>
  <label>Town <select name=town required><option value="">Pick<option selected>Leeds<option>York</select></label>
  <select name=many multiple aria-label=Many><option selected>a<option>b<option>c</select>
  <fieldset><legend>Size</legend><label><input type=radio name=size value=s checked>S</label><label><input type=radio name=size value=l>L</label></fieldset>
  <input type=hidden name=ok value=0><label><input type=checkbox name=ok value=1 checked>OK</label>
  <label>Guest 1 <input name=g[] type=email></label><label>Guest 2 <input name=g[] type=email></label>
  <label>Password <input type=password name=secret></label><input type=hidden name=token value=mine><input type=date name=day aria-label=Day>
  <button>Go</button></FORM></v-form>`;
const SENT =
  'name=&order[price]=abc&note=\r\n<b>&town=York&many=b&many=c&size=l&ok=0&g[]=a@b.c&g[]=bob&secret=hunter2&token=theirs&day=2027-01-15';

const bodyOf = (page) =>
  page.evaluate(() => decodeURIComponent(new URLSearchParams(new FormData(document.forms[0]))).replace('\n', '\r\n'));

async function roundTrip(head, options) {
  const html = htmlPage(FORM, head);
  const result = await formFromHtml(html).validate(new URLSearchParams(SENT));
  result.errors[''] = 'Try again.';
  return open(await serve({ '/': renderForm(html, result) }), options);
}

const ERRORS = {
  Name: 'Name is required.',
  Price: 'Price must be a number.',
  'Guest 2': 'Guest 2 must be an email address, like name@example.com.',
};

test('with no script, gives back what was typed but no secret, and each error is seen and tied to its control', async () => {
  const page = await roundTrip('');
  assert.equal(await bodyOf(page), SENT.replace('hunter2', '').replace('theirs', 'mine'));
  const described = (await accessibilityTree(page)).filter(
    ({ role, description }) => role === 'textbox' && description,
  );
  assert.deepEqual(
    described.map(({ name, description, invalid }) => [name, description.replace('Hint ', ''), invalid]).sort(),
    Object.entries(ERRORS)
      .map((entry) => [...entry, 'true'])
      .sort(),
  );
  assert.deepEqual(await page.locator('v-error-summary li').allInnerTexts(), ['Try again.', ...Object.values(ERRORS)]);
  await page.getByRole('link', { name: 'Price' }).click();
  assert.equal(await page.locator(':focus').getAttribute('id'), 'price');
});

test('with the script, they become server errors that go as the user types', async () => {
  const page = await roundTrip(GLOBAL_SCRIPT);
  const shown = () =>
    page
      .locator('v-field-messages')
      .evaluateAll((all) => all.map(({ shadowRoot }) => shadowRoot.textContent).filter(Boolean));
  assert.deepEqual(
    [await shown(), await page.locator('[data-vf-error], [data-vf-rendered]').count()],
    [Object.values(ERRORS), 0],
  );
  assert.equal(await page.evaluate(() => document.querySelector('v-form').state.$messages[''].server), 'Try again.');
  const name = page.getByLabel('Name');
  await name.fill('Ann');
  assert.deepEqual(
    [
      await name.getAttribute('aria-invalid'),
      (await name.getAttribute('aria-describedby')).split(' ').length,
      (await shown()).length,
      page.problems,
    ],
    [null, 2, 2, []],
  );
});

test("takes an app's own values, and leaves every other character as it is", () => {
  const html =
    '<!-- a -->\r\n<form id=a><INPUT NAME=x></form><form id=b><input name=x value=old ><input name=y value=kept><input type=date name=d><input type=checkbox name=c></form>&amp;';
  assert.equal(renderForm(html, {}, { selector: '#b' }), html);
  assert.equal(
    renderForm(html, { values: { x: 5, d: new Date('2027-01-15'), c: true } }, { selector: '#b' }),
    html
      .replace('value=old', 'value="5"')
      .replace('<input type=date', '<input value="2027-01-15" type=date')
      .replace('<input type=checkbox', '<input checked type=checkbox'),
  );
});

test('an error with no field shows at the top, under any prefix', () => {
  const html = renderForm(
    '<acme-form><form><input name=x></form></acme-form>',
    { errors: { gone: ['One', 'Two'] } },
    { prefix: 'acme' },
  );
  assert.match(html, /<form><acme-field-messages data-vf-auto><div[^>]*>One<\/div><div[^>]*>Two<\/div>/);
});

test('no value, name or message can become markup', () => {
  const nodesIn = (node) => [node, ...(node.childNodes ?? []).flatMap(nodesIn)];
  const shapeOf = (html) =>
    nodesIn(parse(html))
      .filter(({ nodeName }) => nodeName !== '#text')
      .map(({ nodeName, attrs }) => [nodeName, attrs?.map(({ name }) => name)]);
  const render = (text) =>
    renderForm(FORM, {
      values: { name: text, note: text, town: text, g: [text, text], size: text },
      errors: { name: text, size: text, 'order.price': text, '': text, [`gone${text}`]: text },
    });
  const piece = fc.oneof(
    fc.constantFrom(
      '"',
      "'",
      '<',
      '>',
      '&',
      '&lt;',
      '</textarea>',
      '</span>',
      '<script>',
      '<!--',
      ' onfocus=x ',
      '\n',
      '\r',
      '$&',
      '`',
      '=',
    ),
    fc.string({ unit: 'grapheme', maxLength: 3 }),
  );
  const expected = shapeOf(render('plain'));
  fc.assert(
    fc.property(
      fc
        .array(piece, { minLength: 1 })
        .map((pieces) => pieces.join(''))
        .filter((text) => text && !text.includes('\0')),
      (text) => {
        const html = render(text);
        const nodes = nodesIn(parse(html));
        const lines = nodes.filter(({ attrs }) => attrs?.some(({ name }) => name === 'data-vf-error'));
        assert.deepEqual(shapeOf(html), expected);
        assert.equal(
          nodes.find(({ nodeName }) => nodeName === 'input').attrs.find(({ name }) => name === 'value').value,
          text,
        );
        for (const node of [nodes.find(({ nodeName }) => nodeName === 'textarea'), ...lines])
          assert.equal(node.childNodes[0].value, text);
      },
    ),
    { seed: 18, numRuns: 1000 },
  );
});

for (const [place, html] of Object.entries({
  'the last part of a date': '<select name="x[day]"></select><select name="x[year]"></select>|',
  'the list of the choices':
    '<ul><li><input type=radio name="x[day]"></li><li><input type=radio name="x[day]"></li></ul>|',
  'a label in a box of its own':
    '<div><input type=checkbox id=x name="x[day]"></div><div><label for=x>X</label>|</div>',
}))
  test(`an error goes after ${place}`, () => {
    const rendered = renderForm(`<form>${html.replace('|', '')}</form>`, { errors: { 'x[day]': 'No.' } });
    assert.equal(
      rendered.replace(/<v-field-messages.*messages>/, '|').replaceAll(/ aria-\w+="[^"]*"/g, ''),
      `<form>${html}</form>`,
    );
  });

test('a decimal is written as the text of its toJSON', () => {
  const html = renderForm('<form><input name="price" type="number"></form>', {
    values: {
      price: new (class {
        toJSON = () => '1.5';
      })(),
    },
  });
  assert.match(html, /value="1\.5"/);
});

test('a value chooses the options and boxes that it chooses in the page', async () => {
  const options = '<option></option><option>2024-05-03</option><option>1.50</option>';
  const box = (name, value) => `<input type="checkbox" name="${name}" ${value ? `value="${value}"` : ''}>`;
  const html =
    htmlPage(`<v-form><form><select name="day">${options}</select><select name="price" data-vf-as="number">${options}</select>
    <select name="many" multiple>${options}</select><input type="radio" name="radio" value="2024-05-03">
    ${box('set[]', 'a')}${box('set[]', 'b')}${box('flag')}<input name="texts[]"><input name="texts[]"></form></v-form>`);
  const makeValues = () => {
    const day = new Date('2024-05-03');
    return {
      day,
      price: 1.5,
      many: [day, { toJSON: () => '1.50' }],
      radio: day,
      set: new Set(['b']),
      flag: 1,
      texts: new Set('xy'),
    };
  };
  const page = await open(await serve({ '/': html }));
  await page.evaluate(`document.querySelector('v-form').setValues((${makeValues})())`);
  const rendered = await open(await serve({ '/': renderForm(html, { values: makeValues() }) }), {
    javaScriptEnabled: false,
  });
  const body =
    'day=2024-05-03&price=1.50&many=2024-05-03&many=1.50&radio=2024-05-03&set[]=b&flag=on&texts[]=x&texts[]=y';
  assert.deepEqual([await bodyOf(page), await bodyOf(rendered)], [body, body]);
});

test('an error goes to the end of the match of auto-messages, or to messages that name the form by for', async () => {
  const html = htmlPage(
    `<v-field-messages for="f" name="b" id="outside"></v-field-messages><v-form id="f" auto-messages=".row"><form>
    <v-field-messages name="" id="top"></v-field-messages><p class="row"><input name="a"><i>Hint</i></p><input name="b"></form></v-form>`,
    '',
  );
  const page = await open(await serve({ '/': renderForm(html, { errors: { a: 'A', b: 'B', '': 'Form' } }) }));
  const texts = await page.locator('#outside, #top, .row > i + v-field-messages').allTextContents();
  assert.deepEqual(texts, ['B', 'Form', 'A']);
});

for (const [where, around] of Object.entries({ 'a block': 'div', 'a paragraph': 'p' }))
  test(`under a policy that forbids inline styles, each error in ${where} is seen on a line of its own`, async () => {
    const form = `<v-form message-class="invalid-feedback"><form><${around}><input name="a" aria-label="A"></${around}></form></v-form>`;
    const policy = `<meta http-equiv="content-security-policy" content="style-src 'nonce-a'">`;
    const bootstrap = '<link rel="stylesheet" nonce="a" href="/node_modules/bootstrap/dist/css/bootstrap.css">';
    const render = (html) => renderForm(html, { errors: { a: ['One', 'Two'] } });
    for (const head of [policy, policy + bootstrap]) {
      const page = await open(await serve({ '/': render(htmlPage(form, head)) }));
      const boxes = await Promise.all(
        [page.getByLabel('A'), page.getByText('One'), page.getByText('Two')].map((each) => each.boundingBox()),
      );
      assert.deepEqual([boxes[0].y < boxes[1].y - 9, boxes[1].y < boxes[2].y - 9, page.problems], [true, true, []]);
    }
    const page = await open(await serve({ '/': render(htmlPage(form, policy + GLOBAL_SCRIPT)) }));
    assert.deepEqual(await page.evaluate(() => document.querySelector('v-form').errorBag), { a: ['One', 'Two'] });
    assert.deepEqual([await page.locator('br, [data-vf-error]').count(), page.problems], [0, []]);
  });
