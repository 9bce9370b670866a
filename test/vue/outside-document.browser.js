// An app that is mounted as Vue Test Utils does. integration/unit-tests has that library itself.
import 'v-form-elements';
import { isCustomElement, useForm } from 'v-form-elements/vue';
import { createApp, ref } from 'vue';
import { expect, getStage, onCleanup, tick } from '../support/page.js';

function mountOutside() {
  const [container, sent, more] = [document.createElement('div'), [], ref(false)];
  let used;
  const app = createApp({
    setup: () => ({
      ...(used = useForm({ initialValues: { a: '' } })),
      more,
      save: used.handleSubmit((values) => sent.push(values)),
    }),
    template: `<v-form ref="form" auto-messages @valid-submit="save"><v-validate rules="required"><input name="a"></v-validate>
      <v-validate v-if="more" rules="required"><input name="b"></v-validate><button>Go</button></v-form>`,
  });
  app.config.compilerOptions.isCustomElement = isCustomElement;
  app.mount(container);
  onCleanup(() => app.unmount());
  const write = (value) =>
    Object.assign(container.querySelector('input'), { value }).dispatchEvent(new Event('input', { bubbles: true }));
  return { container, sent, more, used, write, press: () => container.querySelector('button').click() };
}

describe('a form that Vue has mounted outside the document', () => {
  it('has errors, follows its fields, and submits only when valid', async () => {
    const { used, more, write, press, sent } = mountOutside();
    await tick();
    expect(Object.keys(used.errors)).to.eql(['a']);
    write('x');
    more.value = true;
    await tick();
    press();
    expect([Object.keys(used.errors), sent]).to.eql([['b'], []]);
    more.value = false;
    await tick();
    press();
    expect(sent).to.eql([{ a: 'x' }]);
  });

  it('keeps an edit from the turn in which it was mounted, and goes on in the document', async () => {
    const { used, write, container, press, sent } = mountOutside();
    write('early');
    await tick();
    expect([used.values.a, used.state.a.$dirty]).to.eql(['early', true]);
    getStage().append(container);
    await tick();
    press();
    expect(sent).to.eql([{ a: 'early' }]);
  });
});
