// Each row of docs/guide/moving.md that says "The same" has a sample here, which runs against vee-validate and against us.
import { toTypedSchema } from '@vee-validate/yup';
import 'v-form-elements';
import * as ours from 'v-form-elements/vue';
import * as theirs from 'vee-validate';
import { array, number, object, string } from 'yup';
import guide from '../../docs/guide/moving.md';
import { $, $$, expect, sleep, tick } from '../support/page.js';
import { mountApp } from '../support/vue.js';

const filled = (value) => !!value || 'Fill it.';
/** vee-validate waits a few milliseconds before it runs a schema. */
const rest = () => sleep(30).then(tick);

function withField(form, field) {
  const { errors, setErrors, setTouched, resetField, validate } = field;
  return { form, ...field, errors, setErrors, setTouched, resetField, validate };
}

async function write(text, input = $('input')) {
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
  await rest();
}

/** By the start of its row. `setup` gets the library, and `run` what that returned, to give what both must show. */
const SAMPLES = {
  '`handleSubmit`': {
    setup({ useForm, useField }) {
      const used = useForm({ initialValues: { a: '' } });
      const seen = [];
      const onValid = (values, { resetForm, setErrors }) => {
        seen.push({ ...values });
        return values.a === 'bad' ? setErrors({ a: 'No.' }) : (resetForm(), 'done');
      };
      const send = used.handleSubmit(onValid, ({ errors }) => seen.push(errors));
      return { form: used.form, ...useField('a', filled), send, seen };
    },
    async run({ send, seen, value, errorMessage }) {
      for (const text of ['', 'bad', 'good']) {
        await write(text);
        const result = await send();
        await rest();
        seen.push([result, value.value, errorMessage.value]);
      }
      return seen;
    },
    shows: [
      { a: 'Fill it.' },
      [undefined, '', 'Fill it.'],
      { a: 'bad' },
      [undefined, 'bad', 'No.'],
      { a: 'good' },
      ['done', '', undefined],
    ],
  },

  "`useField`'s `value`": {
    setup: ({ useForm, useField }) => withField(useForm({ initialValues: { a: 'x' } }).form, useField('a', filled)),
    template: '<input :value="value" @input="handleChange" @blur="handleBlur">',
    async run({ value, errorMessage, errors, meta, handleChange }) {
      const seen = [[value.value, errorMessage.value]];
      await write('');
      $('input').dispatchEvent(new Event('blur'));
      await rest();
      seen.push([value.value, errorMessage.value, [...errors.value], meta.touched]);
      handleChange('y');
      await rest();
      return [...seen, [$('input').value, errorMessage.value]];
    },
    shows: [
      ['x', undefined],
      ['', 'Fill it.', ['Fill it.'], true],
      ['y', undefined],
    ],
  },

  "`useField`'s `setValue`": {
    setup: ({ useForm, useField }) => withField(useForm({ initialValues: { a: 'x' } }).form, useField('a', filled)),
    async run({ value, errorMessage, meta, setValue, setErrors, setTouched, resetField, validate }) {
      const seen = [];
      for (const act of [() => setTouched(true), () => setErrors('No.'), () => setValue(''), () => resetField()]) {
        act();
        await rest();
        seen.push([value.value, errorMessage.value, meta.touched]);
      }
      return [...seen, (await validate()).valid];
    },
    shows: [['x', undefined, true], ['x', 'No.', true], ['', 'Fill it.', true], ['x', undefined, false], true],
  },

  "`useField`'s options": {
    setup({ useForm, useField }) {
      const { form, values } = useForm({ initialValues: { b: '', c: '' } });
      const a = useField('a', filled, { initialValue: 'x', validateOnValueUpdate: false });
      const b = useField('b', (_, context) => `${context.label}!`, { label: 'Bee', validateOnMount: true });
      return { ...withField(form, a), values, b };
    },
    async run({ values, errorMessage, meta, b, resetField }) {
      const seen = [values.a, meta.dirty, b.errorMessage.value];
      await write('');
      seen.push(values.a, errorMessage.value);
      resetField();
      await rest();
      return [...seen, values.a];
    },
    shows: ['x', false, 'Bee!', '', undefined, 'x'],
  },

  '`meta.valid`': {
    setup({ useForm, useField }) {
      const { form, meta: ofForm } = useForm({ initialValues: { a: '' } });
      return { form, ofForm, ...useField('a', filled) };
    },
    async run({ meta, ofForm, handleBlur }) {
      const look = () => [meta, ofForm.value].map(({ valid, dirty }) => [valid, dirty]).join();
      const seen = [look(), meta.touched];
      await write('x');
      seen.push(look());
      await write('');
      handleBlur();
      await rest();
      return [...seen, look(), meta.touched, ofForm.value.touched];
    },
    shows: ['false,false,false,false', false, 'true,true,true,true', 'false,false,false,false', true, true],
  },

  "`useFieldArray`'s": {
    setup({ useForm, useFieldArray }) {
      const { form, values } = useForm({ initialValues: { list: ['a'] } });
      return { form, values, ...useFieldArray('list') };
    },
    template:
      '<input v-for="row in fields" :key="row.key" v-model="row.value" :title="row.isFirst + `,` + row.isLast">',
    async run(list) {
      const calls = [
        ['push', 'b'],
        ['prepend', 'c'],
        ['insert', 1, 'd'],
        ['update', 0, 'e'],
        ['move', 0, 2],
        ['swap', 0, 3],
        ['remove', 1],
        ['replace', ['x', 'y']],
      ];
      const seen = [];
      for (const [name, ...args] of calls) {
        list[name](...args);
        await rest();
        seen.push(
          $$('input')
            .map(({ value }) => value)
            .join(''),
        );
      }
      await write('z');
      return [...seen, [...list.values.list], $$('input').map(({ title }) => title)];
    },
    shows: ['ab', 'cab', 'cdab', 'edab', 'daeb', 'baed', 'bed', 'xy', ['z', 'y'], ['true,false', 'false,true']],
  },

  '`defineField`': {
    setup({ useForm }) {
      const used = useForm({ initialValues: { a: 'x' } });
      const [value, attrs] = used.defineField('a');
      return { ...used, value, attrs };
    },
    template: '<input v-model="value" v-bind="attrs">',
    async run({ values, handleSubmit, isSubmitting, submitCount, handleReset }) {
      await write('y');
      const seen = [values.a];
      await handleSubmit(() => rest().then(() => seen.push(isSubmitting.value)))();
      await rest();
      seen.push(isSubmitting.value, submitCount.value);
      handleReset();
      await rest();
      return [...seen, $('input').value, submitCount.value];
    },
    shows: ['y', true, false, 1, 'x', 0],
  },

  '`toTypedSchema`': {
    setup({ useForm, useField }) {
      const schema = object({ a: number().required().min(3, 'More.'), b: string().default('given'), c: array() });
      const { form, handleSubmit } = useForm({ validationSchema: toTypedSchema(schema) });
      return { form, handleSubmit, b: useField('b'), ...useField('a') };
    },
    async run({ handleSubmit, errorMessage, meta, b }) {
      await write('2');
      const seen = [errorMessage.value, meta.required, b.value.value];
      await write('3');
      return [...seen, await handleSubmit((values) => [values.a, values.b])()];
    },
    shows: ['More.', true, 'given', [3, 'given']],
  },
};

describe('what the guide on moving calls the same', () => {
  it('has a sample for each row', () => {
    const rows = guide.match(/^.*\| The same \|$/gm);
    expect(rows.map((row) => Object.keys(SAMPLES).find((start) => row.startsWith(`| ${start}`)))).to.eql(
      Object.keys(SAMPLES),
    );
  });

  for (const [row, { setup, template = '<input v-model="value">', run, shows }] of Object.entries(SAMPLES))
    for (const [name, library] of Object.entries({ 'vee-validate': theirs, us: ours }))
      it(`${row}, with ${name}`, async () => {
        let used;
        const markup =
          library === ours ? `<v-form ref="form"><form>${template}</form></v-form>` : `<form>${template}</form>`;
        // vee-validate gives a private `_vm`, which Vue refuses in a template.
        await mountApp(markup, () => (delete (used = setup(library))._vm, used));
        await rest();
        expect(JSON.stringify(await run(used))).to.equal(JSON.stringify(shows));
      });

  it('names an option that we lack, with what to write', async () => {
    await mountApp('<v-form ref="form"></v-form>', () => {
      expect(() => ours.useForm({ initialErrors: {} })).to.throw(/Write :initial-errors/);
      const { form } = ours.useForm();
      expect(() => ours.useField('a', undefined, { checkedValue: 1 })).to.throw(
        /no option checkedValue. Give each box/,
      );
      return { form };
    });
  });
});
