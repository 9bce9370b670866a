import { defineRule } from 'v-form-elements';
import 'v-form-elements/fields';
import { useForm } from 'v-form-elements/vue';
import { reactive, ref } from 'vue';
import { $, $$, control, errorKeys, expect, getStage, tick, type } from '../support/page.js';
import { mountApp, startApp } from '../support/vue.js';

const wrapped = (bindings, value = 'ab') =>
  `<v-form><form><v-validate ${bindings}><input name="x" value="${value}"></v-validate></form></v-form>`;

describe('A reactive object that the app changes in place', () => {
  for (const [name, bindings, start, change, before, after] of [
    ['a parameter', ':rules="given"', { min: 3 }, (given) => (given.min = 1), ['min'], []],
    ['a new rule', ':rules="given"', {}, (given) => (given.min = 3), [], ['min']],
    ['a deleted rule', ':rules="given"', { min: 3 }, (given) => delete given.min, ['min'], []],
    ['a list of rules', ':rules="given"', [], (given) => given.push('min:3'), [], ['min']],
    ['a list in an inline object', ':rules="{ one_of: given }"', ['a'], (given) => given.push('ab'), ['one_of'], []],
    ['a set', ':rules="{ one_of: given }"', new Set('a'), (given) => given.add('ab'), ['one_of'], []],
    ['a rule of its own', ':custom="given"', {}, (given) => (given.odd = () => false), [], ['odd']],
  ]) {
    it(`counts as rules: ${name}`, async () => {
      const given = reactive(start);
      const form = await mountApp(wrapped(bindings), { given });
      expect(errorKeys(form, 'x')).to.deep.equal(before);
      change(given);
      await tick();
      expect(errorKeys(form, 'x')).to.deep.equal(after);
    });
  }

  it('counts as warnings and as messages', async () => {
    const [warn, messages] = [reactive({}), reactive({})];
    const form = await mountApp(wrapped('rules="min:3" :warn="warn" :messages="messages"'), { warn, messages });
    warn.max = 1;
    await tick();
    expect(form.state.x.$warnings).to.have.keys('max');
    messages.min = 'Longer, please.';
    await tick();
    expect(form.errors.x).to.equal('Longer, please.');
  });

  it('is followed into what was added to it, and no longer once it is replaced', async () => {
    let runs = 0;
    const first = reactive({ counted: () => !!++runs });
    const rules = ref(first);
    const form = await mountApp(wrapped(':rules="rules"'), { rules });
    first.one_of = ['ab'];
    await tick();
    first.one_of[0] = 'cd';
    await tick();
    expect(errorKeys(form, 'x')).to.deep.equal(['one_of']);

    rules.value = { counted: first.counted };
    await tick();
    const before = runs;
    first.min = 3;
    await tick();
    expect(runs).to.equal(before);
    rules.value.max = 1;
    await tick();
    expect(errorKeys(form, 'x')).to.deep.equal(['max']);
  });

  it('has a slow rule asked again', async () => {
    defineRule('free_in', async (value, [{ taken }]) => !taken.includes(value));
    const rules = reactive({ free_in: [{ taken: [] }] });
    const form = await mountApp(wrapped(':rules="rules"'), { rules });
    await form.settled;
    expect(form.state.x.$valid).to.equal(true);
    rules.free_in[0].taken.push('ab');
    await tick();
    await form.settled;
    expect(errorKeys(form, 'x')).to.deep.equal(['free_in']);
  });

  for (const [name, bindings, setup] of [
    ['bound', ':validation-schema="schema"', (schema) => ({ schema })],
    ['given to useForm', 'ref="form"', (validationSchema) => useForm({ validationSchema })],
  ]) {
    it(`counts as rules by path, ${name}`, async () => {
      const schema = reactive({});
      const form = await mountApp(`<v-form ${bindings}><form><input name="x"></form></v-form>`, () => setup(schema));
      schema.x = 'required';
      await tick();
      expect(errorKeys(form, 'x')).to.deep.equal(['required']);
      delete schema.x;
      await tick();
      expect(errorKeys(form, 'x')).to.deep.equal([]);
    });
  }

  it("counts as a wrapper's value, though the form's own component does not render", async () => {
    const tags = ref([]);
    const form = await mountApp(
      `<v-form><form><v-validate name="x" :value="tags" rules="required" @field-write="tags = $event.detail.value">
        <div tabindex="0" />
      </v-validate></form></v-form>`,
      { tags },
    );
    for (const tag of ['a', 'b']) {
      expect(errorKeys(form, 'x')).to.deep.equal(['required']);
      tags.value.push(tag);
      await tick();
      expect([errorKeys(form, 'x'), new FormData(form.form).getAll('x')]).to.deep.equal([[], [tag]]);
      form.resetForm();
      await tick();
    }
  });

  it('counts in a teleported form', async () => {
    const rules = reactive({});
    const target = getStage().insertAdjacentElement('afterend', document.createElement('div'));
    const app = startApp(`<Teleport :to="target">${wrapped(':rules="rules"')}</Teleport>`, { rules, target });
    await tick();
    rules.min = 3;
    await tick();
    const keys = errorKeys(target.querySelector('v-form'), 'x');
    app.unmount();
    target.remove();
    expect(keys).to.deep.equal(['min']);
  });

  it('counts when it changed while <KeepAlive> had put the form away', async () => {
    const [rules, isShown] = [reactive({}), ref(true)];
    const Step = { setup: () => ({ rules }), template: wrapped(':rules="rules"') };
    await mountApp('<KeepAlive><Step v-if="isShown" /></KeepAlive>', { isShown }, { components: { Step } });
    isShown.value = false;
    await tick();
    rules.min = 3;
    isShown.value = true;
    await tick();
    expect(errorKeys($('v-form'), 'x')).to.deep.equal(['min']);
    rules.min = 1;
    await tick();
    expect(errorKeys($('v-form'), 'x')).to.deep.equal([]);
  });

  it('does not count as initial values, which the app may be editing as its model', async () => {
    const user = reactive({ x: 'a' });
    const form = await mountApp(
      '<v-form :initial-values="user"><form><input name="x" v-model="user.x"></form></v-form>',
      { user },
    );
    await type('x', 'b');
    expect([user.x, form.state.$modified]).to.deep.equal(['ab', true]);
  });
});

describe('A reactive schema of <v-fields> that the app changes in place', () => {
  const TEMPLATE = '<v-form><form><v-fields :schema="schema" /></form></v-form>';

  it('adds, changes and removes fields, and keeps what was typed', async () => {
    const schema = reactive([{ name: 'x', label: 'Name' }]);
    const form = await mountApp(TEMPLATE, { schema });
    await type('x', 'ab');
    schema.push({});
    Object.assign(schema[1], { name: 'y', type: 'select', options: ['a'] });
    schema[0].rules = 'min:3';
    await tick();
    schema[1].options.push('b');
    await tick();
    expect([form.errors, $$('option').map(({ value }) => value), document.activeElement]).to.deep.equal([
      { x: 'Name must have at least 3 characters.' },
      ['', 'a', 'b'],
      control('x'),
    ]);
    schema.pop();
    await tick();
    expect(form.value).to.deep.equal({ x: 'ab' });
  });

  it('gives a custom element its options as another list', async () => {
    customElements.define(
      'late-picker',
      class extends HTMLElement {
        static formAssociated = true;
        value = '';
        options = [];
      },
    );
    const schema = reactive([{ name: 'x', type: 'late-picker', options: ['a'] }]);
    await mountApp(TEMPLATE, { schema });
    for (const option of ['b', 'c']) {
      const before = $('late-picker').options;
      schema[0].options.push(option);
      await tick();
      expect([$('late-picker').options.at(-1), $('late-picker').options === before]).to.deep.equal([option, false]);
    }
  });
});

it("rules that a condition writes into an attribute are none while it says 'false'", async () => {
  const isNeeded = ref(false);
  const form = await mountApp(
    `<v-form><form><input name="a" :data-vf-rules="isNeeded && 'required'" :data-vf-warn="isNeeded && 'min:3'"></form></v-form>`,
    { isNeeded },
  );
  expect([form.errors, form.state.a.$warnings]).to.deep.equal([{}, {}]);
  isNeeded.value = true;
  await tick();
  expect(form.errors).to.deep.equal({ a: 'a is required.' });
});
