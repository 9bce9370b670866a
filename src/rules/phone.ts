import { oneLine } from '../core/markup.js';
import { plainDigits } from '../core/numbers.js';
import { builtIn } from './english.js';
import { countryOf, countryParam } from './params.js';
import { hasNumbers, isPhoneNumber } from './phone-numbers.js';
import { eachText } from './typed.js';

export const phone = builtIn('phone', {
  trims: true,
  params: [{ ...countryParam(hasNumbers), optional: true }],
  // An address book puts marks of direction around a number that is copied from it.
  validate: eachText((text, [country]) =>
    isPhoneNumber(oneLine(plainDigits(text).replace(/\p{Cf}/gu, '')), countryOf(country)),
  ),
});
