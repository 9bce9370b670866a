// The two imports of a Vue app. Its bundler makes the parts of /auto, as the demo's server does here.
import 'v-form-elements/auto';

export * from 'v-form-elements/vue';
