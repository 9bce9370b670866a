import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { $, getStage, onCleanup, tick, until } from './page.js';

export async function mountReact(App) {
  const root = createRoot(getStage());
  root.render(createElement(App));
  onCleanup(() => root.unmount());
  await until(() => $('v-form'));
  await tick();
  return $('v-form');
}
