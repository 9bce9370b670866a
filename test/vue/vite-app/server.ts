import 'v-form-elements';
import { createSSRApp } from 'vue';
import { renderToString } from 'vue/server-renderer';
import App from './App.vue';

export const html = await renderToString(createSSRApp(App));
