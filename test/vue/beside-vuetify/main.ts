import 'v-form-elements/core';
import { defineElements } from 'v-form-elements/elements';
import type { FormComponents } from 'v-form-elements/vue';
import { createApp } from 'vue';
import { createVuetify } from 'vuetify';
import { VForm } from 'vuetify/components';
import BesideVuetify from './App.vue';

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be merged.
  interface GlobalComponents extends FormComponents<'acme'> {}
}

defineElements({ prefix: 'acme' });
createApp(BesideVuetify)
  .use(createVuetify({ components: { VForm } }))
  .mount('#app');
