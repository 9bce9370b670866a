import { configure, defineRule, getRule } from 'v-form-elements';
import * as yup from 'yup';
import { z } from 'zod';
import {
  $,
  $$,
  blur,
  click,
  control,
  errorKeys,
  expect,
  field,
  itWithFeatures,
  mountForm,
  onCleanup,
  record,
  retype,
  shown,
  sleep,
  slowRule,
  submit,
  takeErrors,
  tick,
  type,
  until,
} from '../../support/page.js';

async function withSlowRule(options = {}, extra = '') {
  const slow = slowRule();
  defineRule('slow', { validate: slow.rule, ...options.rule });
  const form = await mountForm(
    field('x', { wrapper: `rules="required|slow" ${options.wrapper ?? ''}`, input: options.input }) + extra,
  );
  return { ...slow, form, submits: record(form, 'valid-submit') };
}

describe('ways to write rules', () => {
  const table = [
    ['min:3', { min: 'x must have at least 3 characters.' }],
    [['required', { min: 3 }], { min: 'x must have at least 3 characters.' }],
    [{ min: { rule: 3, message: '{length} or more' }, email: false }, { min: '3 or more' }],
    [(value, { label }) => `${label} ${value}`, { custom: 'x ab' }],
    [{ odd: (value) => value.length % 2 === 1 }, { odd: 'x is not valid.' }],
    [z.string().min(3, 'Short'), { schema: 'Short' }],
    [yup.string().min(3, 'Short'), { schema: 'Short' }],
  ];
  for (const [at, [rules, messages]] of table.entries()) {
    it(`way ${at + 1} gives ${JSON.stringify(messages)}`, async () => {
      const form = await mountForm(field('x', { input: 'value="ab"' }));
      $('v-validate').rules = rules;
      await form.settled;
      expect(form.state.x.$messages).to.deep.equal(messages);
    });
  }

  it('custom rules run on an empty value and get the context', async () => {
    const form = await mountForm(field('x', { label: 'Ex' }));
    let seen;
    $('v-validate').custom = { mine: (value, context) => ((seen = context), false) };
    expect(errorKeys(form, 'x')).to.deep.equal(['mine']);
    expect([seen.name, seen.label, seen.control === control('x'), seen.values.x, seen.signal.aborted]).to.deep.equal([
      'x',
      'Ex',
      true,
      '',
      false,
    ]);
  });

  it('a hyphenated rule is an attribute of the control, even if it is defined later', async () => {
    const form = await mountForm('<input name="x" value="a" starts-with="b">');
    defineRule('starts-with', (value, [start]) => value.startsWith(start));
    expect(errorKeys(form, 'x')).to.deep.equal(['starts-with']);
    control('x').setAttribute('starts-with', 'a');
    expect(form.state.$valid).to.equal(true);
  });

  it('redefining a built-in rule validates its fields again', async () => {
    const state = {};
    await mountForm(field('x', { wrapper: 'rules="email"', input: 'value="a"' }), '', (form) => (form.state = state));
    const email = getRule('email');
    onCleanup(() => defineRule('email', email));
    defineRule('email', () => true);
    await tick();
    expect(state.$valid).to.equal(true);
  });
});

describe('mistakes in rules', () => {
  const table = [
    ['nope', /unknown rule "nope"/],
    ['min', /needs the parameter "length"/],
    ['min:x', /whole number.*"x"/],
    ['regex:/a', /unclosed regular/],
    ["is:'a", /unclosed quote/],
    ['confirmed:gone', /"gone", which does not exist/],
  ];
  for (const [rules, cause] of table) {
    it(`"${rules}" is reported once, and blocks even an empty field until it is mended`, async () => {
      const form = await mountForm(field('x', { wrapper: `rules="${rules}"` }));
      expect(form.state.$invalid).to.equal(true);
      await type('x', 'ab');
      const errors = takeErrors();
      expect(errors).to.have.length(1);
      expect(errors[0]).to.match(cause).and.include('Field "x"');
      expect(errors[0]).to.include(await form.validate().catch(({ message }) => message));
      $('v-validate').rules = 'min:1';
      expect(form.state.$valid).to.equal(true);
    });
  }

  it('a field recovers when its rule is defined, or its target arrives', async () => {
    const form = await mountForm(
      field('x', { wrapper: 'rules="late"' }) + field('y', { wrapper: 'rules="confirmed:z"' }),
    );
    defineRule('late', () => true);
    await tick();
    expect(Object.keys(form.errors)).to.deep.equal(['y']);
    form.form.insertAdjacentHTML('beforeend', '<input name="z">');
    expect(form.state.$valid).to.equal(true);
    expect(takeErrors()).to.have.length(2);
  });
});

describe('rules that read other fields', () => {
  it('a confirmation fails at once when the password changes', async () => {
    const form = await mountForm(field('password') + field('again', { wrapper: 'rules="confirmed:password"' }));
    await type('password', 'a');
    await type('again', 'a');
    expect(form.state.$valid).to.equal(true);
    await type('password', 'b');
    expect(shown('again')).to.equal('again must match password.');
  });

  it('run again only for the very values that they read', async () => {
    const form = await mountForm(field('user.a') + field('user.b') + field('x'));
    let runs = 0;
    $$('v-validate')[2].rules = (_, { values }) => (runs++, values.user.a !== 'no');
    await type('user.b', 'no');
    expect(runs).to.equal(1);
    await type('user.a', 'no');
    expect([runs, form.state.x.$invalid]).to.deep.equal([3, true]);
  });

  for (const [way, give] of Object.entries({
    setFieldValue: (form) => form.setFieldValue('a', 'no'),
    setValues: (form) => form.setValues({ a: 'no' }),
    initialValues: (form) => (form.initialValues = { a: 'no' }),
    'setFieldValue on a bound model': async (form) => {
      form.value = { a: '', x: 'x' };
      await form.settled;
      form.setFieldValue('a', 'no');
    },
  })) {
    (way.includes('model') ? itWithFeatures : it)(
      `follow a value that they read when it is given by ${way}`,
      async () => {
        const form = await mountForm(field('x', { input: 'value="x"' }) + field('a'));
        $('v-validate').rules = (_, { values }) => values.a !== 'no';
        await form.settled;
        await give(form);
        expect(form.state.x.$invalid).to.equal(true);
      },
    );
  }

  it('follow the label of the field that they name', async () => {
    const form = await mountForm(
      '<input name="a" value="1" aria-label="PIN"><input name="b" value="2" data-vf-rules="confirmed:a">',
    );
    control('a').ariaLabel = 'Password';
    expect(form.errors.b).to.equal('b must match Password.');
  });

  it('follow rows that come and go', async () => {
    const form = await mountForm(`${field('total')}<input name="rows[0].n" type="number" value="2">`);
    $('v-validate').rules = (_, { values }) => (values.rows ?? []).reduce((sum, { n }) => sum + n, 0) === 2;
    expect(form.state.$valid).to.equal(true);
    form.form.insertAdjacentHTML('beforeend', '<input name="rows[1].n" type="number" value="1">');
    expect(form.state.$valid).to.equal(false);
    control('rows[1].n').remove();
    expect(form.state.$valid).to.equal(true);
    control('rows[0].n').remove();
    expect([form.state.$valid, form.value]).to.deep.equal([false, { total: '' }]);
  });

  it('settle when two depend on each other', async () => {
    const form = await mountForm(
      field('a', { wrapper: 'rules="max_value:@b"', input: 'value="1"' }) +
        field('b', { wrapper: 'rules="min_value:@a"', input: 'value="5"' }),
    );
    await type('a', '0');
    expect(form.errors).to.deep.equal({ a: 'a must be 5 or less.', b: 'b must be 10 or more.' });
    await retype('b', '');
    expect(form.errors).to.deep.equal({ a: 'Fill in b correctly first.' });
  });
});

describe('async rules', () => {
  it('start when the others pass, and leave the field neither valid nor invalid', async () => {
    const { form, calls, answer } = await withSlowRule();
    expect(calls).to.have.length(0);
    await type('x', 'a');
    for (const { $valid, $invalid, $pending } of [form.state, form.state.x])
      expect([$valid, $invalid, $pending]).to.deep.equal([false, false, true]);
    expect([form.form.checkValidity(), $('v-validate').matches(':state(pending)')]).to.deep.equal([false, true]);
    await answer(['One', 'Two']);
    expect(form.errorBag).to.deep.equal({ x: ['One', 'Two'] });
  });

  it('a newer run aborts the older and wins', async () => {
    const { form, calls, answer } = await withSlowRule();
    await type('x', 'ab');
    expect(calls.map(({ signal }) => signal.aborted)).to.deep.equal([true, false]);
    await answer('Taken', 1);
    await answer(true, 0);
    expect(form.errors).to.deep.equal({ x: 'Taken' });
  });

  it('a slow "valid" does not undo "required"', async () => {
    const { form, answer } = await withSlowRule();
    await type('x', 'a');
    await retype('x', '');
    await answer(true);
    expect(errorKeys(form, 'x')).to.deep.equal(['required']);
  });

  it('wait for the debounce', async () => {
    const { calls } = await withSlowRule({ wrapper: 'debounce="40"' });
    for (const text of ['a', 'ab', 'abc']) {
      control('x').value = text;
      await Promise.resolve();
    }
    expect(calls).to.have.length(0);
    await until(() => calls.length);
    expect(calls.map(({ value }) => value)).to.deep.equal(['abc']);
  });

  it('wait for validate-on', async () => {
    const { form, calls } = await withSlowRule({ wrapper: 'validate-on="blur"' });
    await type('x', 'ab');
    await form.settled;
    expect([calls.length, form.state.$valid]).to.deep.equal([0, false]);
    await blur();
    expect(calls).to.have.length(1);
  });

  for (const [moment, afterLeaving] of [
    ['change', 1],
    ['submit', 0],
  ]) {
    it(`wait for validate-on="${moment}"`, async () => {
      const { calls } = await withSlowRule({ wrapper: `validate-on="${moment}"` });
      await type('x', 'ab');
      expect(calls).to.have.length(0);
      await blur();
      expect(calls).to.have.length(afterLeaving);
      await submit();
      expect(calls).to.have.length(1);
    });
  }

  const endings = {
    reset: (form) => form.form.reset(),
    'removing the field': () => $('v-validate').remove(),
    'removing the form': (form) => form.remove(),
  };
  for (const [title, end] of Object.entries(endings)) {
    it(`are aborted by ${title}, and nothing appears later`, async () => {
      const { form, calls, answer } = await withSlowRule();
      await type('x', 'a');
      end(form);
      await tick();
      await answer('Late');
      expect([calls[0].signal.aborted, JSON.stringify(form.state).includes('Late')]).to.deep.equal([true, false]);
    });

    it(`never start after ${title} during the debounce`, async () => {
      const { form, calls } = await withSlowRule({ wrapper: 'debounce="20"' });
      control('x').value = 'a';
      await Promise.resolve();
      end(form);
      await sleep(80);
      expect(calls).to.have.length(0);
    });
  }

  it('are not asked again for another field, a blur or a submit, unless they read that field', async () => {
    const form = await mountForm(field('x') + field('read') + field('unread'));
    let calls = 0;
    $('v-validate').rules = async (_, { values }) => {
      calls++;
      await sleep();
      return values.read !== 'n';
    };
    await form.settled;
    await type('unread', 'a');
    await submit();
    expect(calls).to.equal(1);
    await type('read', 'n');
    await form.settled;
    expect([calls, form.state.x.$invalid]).to.deep.equal([2, true]);
  });

  it('that are not declared async are called once for a value, and wait their turn from then on', async () => {
    const form = await mountForm(field('x', { input: 'value="ab" minlength="2"' }));
    const seen = [];
    $('v-validate').rules = (value) => (seen.push(value), Promise.resolve(false));
    await form.settled;
    expect([seen, form.state.$invalid]).to.deep.equal([['ab'], true]);
    await retype('x', 'a');
    expect(seen).not.to.include('a');
  });

  it('with immediate: false cost no request for a prefilled value until a submit', async () => {
    const { form, calls, answer, submits } = await withSlowRule({ rule: { immediate: false }, input: 'value="a"' });
    expect([calls.length, form.state.$valid]).to.deep.equal([0, true]);
    await submit();
    expect([calls.length, submits.length]).to.deep.equal([1, 0]);
    await answer(true);
    expect(submits).to.have.length(1);
  });

  it('that reject fail the field, are reported, and are tried again at the next submit', async () => {
    const { form, calls, answer, submits } = await withSlowRule({
      input: 'value="a"',
      wrapper: `messages='{"slow":"Taken"}'`,
    });
    calls[0].reject(new Error('offline'));
    await tick();
    expect(form.errors.x).to.equal('x could not be checked. Try again.');
    expect(takeErrors()[0]).to.match(/"x".*"slow".*offline/);
    await submit();
    await answer(true, 1);
    expect(submits).to.have.length(1);
  });

  it('that outlast the timeout fail and are aborted', async () => {
    configure({ timeout: 20 });
    onCleanup(() => configure({ timeout: 30_000 }));
    const { form, calls } = await withSlowRule({ input: 'value="a"' });
    await form.settled;
    expect([form.errors.x, calls[0].signal.aborted, takeErrors().length]).to.deep.equal([
      'x could not be checked. Try again.',
      true,
      1,
    ]);
  });

  it('as warnings never block', async () => {
    const { rule, answer } = slowRule();
    const form = await mountForm(field('x'));
    $('v-validate').warn = rule;
    await tick();
    expect(form.state.$valid).to.equal(true);
    await answer('Hmm');
    expect([form.state.$valid, form.state.x.$warnings]).to.deep.equal([true, { custom: 'Hmm' }]);
  });

  it('start at once on a submit during the debounce, and two submits are one', async () => {
    const { calls, answer, submits } = await withSlowRule({ wrapper: 'debounce="60000"' });
    await type('x', 'a');
    await submit();
    await submit();
    expect(calls).to.have.length(1);
    await answer(true);
    expect(submits).to.have.length(1);
  });

  it('send nothing if an edit is made while a submit waits', async () => {
    const { answer, submits } = await withSlowRule({ input: 'value="a"' });
    await submit();
    await type('x', 'b');
    await answer(true, 0);
    await answer(true, 1);
    expect(submits).to.have.length(0);
    await submit();
    expect(submits.map(({ detail }) => detail.values.x)).to.deep.equal(['ab']);
  });

  it('send nothing either if the edit is in another field, and is undone', async () => {
    const { answer, submits } = await withSlowRule({ input: 'value="a"' });
    $('form').insertAdjacentHTML('afterbegin', '<input type="checkbox" name="other">');
    await submit();
    await click('other');
    await click('other');
    await answer(true, 0);
    expect(submits).to.have.length(0);
  });

  it('send nothing if the edit comes as a value and an event, as from a mask', async () => {
    const { answer, submits } = await withSlowRule({ input: 'value="a"' });
    await submit();
    control('x').value = 'ab';
    control('x').dispatchEvent(new Event('input', { bubbles: true }));
    await tick();
    await answer(true);
    expect([$('v-form').state.$valid, submits.length]).to.eql([true, 0]);
  });

  it('still send if the field is only left while a submit waits', async () => {
    const { answer, submits } = await withSlowRule();
    await type('x', 'a');
    $('v-form').requestSubmit();
    await blur();
    await answer(true);
    expect(submits).to.have.length(1);
  });
});

describe('rules and messages given as properties', () => {
  const withWrapper = (properties, more = '') =>
    mountForm(field('x', { input: 'value="a"' }) + more, '', () => Object.assign($('v-validate'), properties));

  it('take a schema under a key of its own, with a message', async () => {
    const form = await withWrapper({ rules: { mail: { rule: z.email(), message: 'No address.' } } });
    await form.settled;
    expect(form.state.x.$messages).to.eql({ mail: 'No address.' });
  });

  it('fall back on the next message when one throws', async () => {
    const form = await withWrapper({ rules: 'min:2', messages: { min: () => JSON.parse('') } });
    expect(form.errors).to.eql({ x: 'x must have at least 2 characters.' });
    expect(takeErrors()[0]).to.include('Field "x": the message for "min" threw.');
  });

  it('cannot change the values', async () => {
    const rules = (_, { values }) => !Reflect.set(values, 'y', 'other') && !Reflect.deleteProperty(values, 'y');
    const form = await withWrapper({ rules }, '<input name="y" value="b">');
    expect([form.value, form.errors]).to.eql([{ x: 'a', y: 'b' }, {}]);
  });

  it('measure an image that only the browser can read', async () => {
    // A BMP of 3 by 2 pixels.
    const hex = '424d 4e000000 00000000 36000000 28000000 03000000 02000000 0100 1800'
      .replaceAll(' ', '')
      .padEnd(156, '0');
    const files = [
      new File([Uint8Array.from(hex.match(/../g), (byte) => parseInt(byte, 16))], 'a.bmp', { type: 'image/bmp' }),
    ];
    const input = (name, size) => `<input type="file" name="${name}" data-vf-rules="dimensions:${size}">`;
    const form = await mountForm(input('right', '3,2') + input('wrong', '2,3'));
    form.setValues({ right: files, wrong: files });
    expect((await form.validate()).errors).to.have.keys('wrong');
  });
});
