import { defineNuxtConfig } from 'nuxt/config';
import { compilerOptions } from 'v-form-elements/vue';

export default defineNuxtConfig({
  vue: { compilerOptions },
  telemetry: false,
  devtools: { enabled: false },
  compatibilityDate: '2026-01-01',
});
