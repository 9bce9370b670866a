import vue from '@vitejs/plugin-vue';
import { compilerOptions } from 'v-form-elements/vue';

export default { plugins: [vue({ template: { compilerOptions } })], test: { globals: true } };
