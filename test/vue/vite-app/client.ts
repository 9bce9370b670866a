import 'v-form-elements';
import 'v-form-elements/fields';
import { createSSRApp } from 'vue';
import App from './App.vue';

// The elements may be at work long before Vue hydrates them.
if (location.search) await new Promise((resolve) => setTimeout(resolve, 100));
createSSRApp(App).mount('#app');
document.body.dataset.hydrated = '';
