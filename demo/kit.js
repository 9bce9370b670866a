// What kit.html uses of Vuetify.
import 'vuetify/styles';

export { createVuetify } from 'vuetify';
export { VRating } from 'vuetify/components/VRating';
export { VSelect } from 'vuetify/components/VSelect';
export { VTextField } from 'vuetify/components/VTextField';
export { aliases, mdi } from 'vuetify/iconsets/mdi-svg';
