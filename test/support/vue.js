import { isCustomElement } from 'v-form-elements/vue';
import { createApp } from 'vue';
import { $, getStage, onCleanup, tick } from './page.js';

/** Mounts a real Vue app, whose warnings fail the test. `data` is what the template sees, or its `setup`. */
export function startApp(template, data, options = {}) {
  const app = createApp({ template, setup: typeof data === 'function' ? data : () => data, ...options });
  app.config.compilerOptions.isCustomElement = (tag) => isCustomElement(tag) || /^(late|md|wa)-/.test(tag);
  app.config.warnHandler = (message) => console.error(message);
  app.mount(getStage());
  return app;
}

export async function mountApp(...args) {
  const app = startApp(...args);
  onCleanup(() => app.unmount());
  await tick();
  return $('v-form');
}
