// What a form learns from its schema besides the issues, and when it asks.
import 'v-form-elements';
import * as v from 'valibot';
import * as yup from 'yup';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { control, expect, mount, submit, tick, type } from '../../support/page.js';

const never = () => expect.fail("A check of the app's has run.");

/** By library: a schema of an object, the schemas that require their field, and those that do not. */
const LIBRARIES = {
  ...Object.fromEntries(
    Object.entries({ 'Zod 4': z, 'Zod 3': z3 }).map(([name, of]) => [
      name,
      [
        of.object,
        of.array,
        [
          of.string().min(1),
          of.string().email(),
          of.string().min(2).optional(),
          of.string().trim().min(1).refine(Boolean),
          of.number(),
          of.enum(['a']),
          of.literal(true),
          of.array(of.string()).min(1),
        ],
        [
          of.string(),
          of.string().min(0),
          of.string().refine(Boolean),
          of.number().nullable(),
          of.coerce.number(),
          of.boolean(),
          of.string().email().or(of.literal('')),
          of.string().min(1).catch('a'),
          of.preprocess(() => 'a', of.string().min(1)),
        ],
      ],
    ]),
  ),
  Valibot: [
    v.object,
    v.array,
    [
      v.pipe(v.string(), v.nonEmpty()),
      v.pipe(v.string(), v.minLength(2)),
      v.pipe(v.string(), v.email()),
      v.number(),
      v.picklist(['a']),
      v.literal(true),
    ],
    [v.string(), v.nullable(v.number()), v.pipe(v.string(), v.check(Boolean)), v.fallback(v.number(), 1)],
  ],
  Yup: [
    yup.object,
    yup.array,
    [yup.string().required(), yup.number().required()],
    [
      yup.string(),
      yup.string().defined(),
      yup.boolean().required(),
      yup
        .string()
        .required()
        .when('x', ([x], own) => (x ? own : own.optional())),
    ],
  ],
};

async function start(html, validationSchema, attributes = '') {
  const form = await mount(`<v-form ${attributes}>${html}<button id="go">Go</button></v-form>`);
  form.validationSchema = validationSchema;
  await tick();
  await form.settled;
  return form;
}

describe('a field that a schema plainly requires', () => {
  for (const [name, [object, array, required, optional]] of Object.entries(LIBRARIES))
    it(`is $required under ${name}, also in a row`, async () => {
      const shape = Object.fromEntries([...required, ...optional].map((each, at) => [`f${at}`, each]));
      const names = Object.keys(shape).map((key) => `rows[0].${key}`);
      const form = await start(
        names.map((each) => `<input name="${each}">`).join(''),
        object({ rows: array(object(shape)) }),
      );
      expect(names.map((each) => `${form.state[each].$required} ${control(each).ariaRequired}`).join()).to.equal(
        [...required.map(() => 'true true'), ...optional.map(() => 'false null')].join(),
      );
    });

  it("follows omit-empty and a new schema, and runs none of the app's checks", async () => {
    const shape = { a: z.string(), b: z.string().min(1).optional(), c: z.string().refine(never) };
    const form = await start('<input name="a"><input name="b"><input name="c">', z.object(shape), 'omit-empty');
    const required = () => ['a', 'b', 'c'].map((name) => form.state[name].$required);
    expect(required()).to.eql([true, false, true]);
    form.validationSchema = z.object(shape).partial();
    await form.settled;
    expect(required()).to.eql([false, false, false]);
  });
});

describe('an async schema under validate-on', () => {
  async function startAsking(moment) {
    const asked = [];
    const schema = z.object({ a: z.string().refine(async (text) => asked.push(text)), b: z.string().min(2, 'Short.') });
    const form = await start('<input name="a" value="x"><input name="b">', schema, `validate-on="${moment}"`);
    asked.length = 0;
    await type('b', 'abc');
    await form.settled;
    return { form, asked };
  }

  it('is asked when the field is left, and not at each key', async () => {
    const { form, asked } = await startAsking('blur');
    expect([asked.length, form.state.$valid]).to.eql([0, false]);
    control('b').blur();
    await form.settled;
    expect([asked.length, form.state.$valid]).to.eql([1, true]);
  });

  it('is asked by validate(), whatever the moment', async () => {
    const { form, asked } = await startAsking('submit');
    expect([asked.length, (await form.validate()).valid, asked.length]).to.eql([0, true, 1]);
  });
});

describe('changedValues of a submit', () => {
  async function changesUnder(schema) {
    const form = await start('<input name="a"><input name="b" value="2">', schema);
    let changes;
    form.addEventListener('valid-submit', ({ detail }) => (changes = detail.changedValues));
    await type('a', '5');
    await submit();
    return changes;
  }
  const numbers = z.object({ a: z.coerce.number(), b: z.coerce.number(), c: z.number().default(1) });

  it("are taken from the schema's output", async () => expect(await changesUnder(numbers)).to.eql({ a: 5 }));

  it('have the key that the schema has turned a changed one into', async () =>
    expect(await changesUnder(numbers.transform(({ a, b }) => ({ b, sum: a + b })))).to.eql({ sum: 7 }));
});
