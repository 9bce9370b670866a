// Vue Test Utils as it mounts by default, which is outside the document, and user-event's Enter.
import userEvent from '@testing-library/user-event';
import { flushPromises, mount } from '@vue/test-utils';
import 'v-form-elements';
import { afterEach, expect, test, vi } from 'vitest';
import Invite from './Invite.vue';

const logged = vi.spyOn(console, 'error');
afterEach(() => expect(logged).not.toHaveBeenCalled());

for (const tag of ['form', 'div']) {
  const send = (wrapper) =>
    tag === 'form' ? wrapper.get('form').trigger('submit') : wrapper.get('button').trigger('click');

  test(`a submit with a <${tag}> inside shows the errors, and passes once they are mended`, async () => {
    const wrapper = mount(Invite, { props: { tag } });
    await send(wrapper);
    await flushPromises();
    expect([wrapper.get('output').text(), wrapper.emitted('save')]).toEqual(['Email is required.', undefined]);
    expect(wrapper.get('v-field-messages').text()).toBe('Email is required.');
    await wrapper.get('input').setValue('ann@example.com');
    await send(wrapper);
    await flushPromises();
    expect([wrapper.get('output').text(), wrapper.emitted('save')]).toEqual(['', [[{ email: 'ann@example.com' }]]]);
    wrapper.unmount();
  });

  test(`a value that is set at once with a <${tag}> inside is checked`, async () => {
    const wrapper = mount(Invite, { props: { tag } });
    await wrapper.get('input').setValue('ann');
    await flushPromises();
    expect(wrapper.get('output').text()).toMatch(/must be an email address/);
    wrapper.unmount();
  });

  test(`Enter submits once with a <${tag}> inside`, async () => {
    const wrapper = mount(Invite, { props: { tag }, attachTo: document.body });
    await userEvent.type(wrapper.get('input').element, 'ann@example.com{Enter}');
    expect(wrapper.emitted('save')).toEqual([[{ email: 'ann@example.com' }]]);
    wrapper.unmount();
  });
}
