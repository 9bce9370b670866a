// The playground takes any rule, and checks the rule string itself.
import 'v-form-elements/phone';

export { validate } from 'v-form-elements/core';
