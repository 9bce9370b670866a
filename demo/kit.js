// What kit.html imports, as one bundle.
import 'vuetify/styles';

export * from 'v-form-elements/vue';
export { createApp, ref } from 'vue';
export { createVuetify } from 'vuetify';
export { VRating } from 'vuetify/components/VRating';
export { VSelect } from 'vuetify/components/VSelect';
export { VTextField } from 'vuetify/components/VTextField';
export { aliases, mdi } from 'vuetify/iconsets/mdi-svg';
