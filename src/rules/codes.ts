import { oneLine } from '../core/markup.js';
import { plainDigits } from '../core/numbers.js';
import { isIban, isPostalCode, postalCountries } from './code-validators.js';
import { builtIn } from './english.js';
import { countryOf, countryParam } from './params.js';
import { eachText } from './typed.js';

/** Longer than any such code, also with spaces in it. */
const LONGEST = 100;

export const iban = builtIn('iban', {
  trims: true,
  validate: eachText((text) => text.length < LONGEST && isIban(plainDigits(text))),
});

/** Every country's is of Latin letters and digits, with some spaces or hyphens. */
const ANY_CODE = /^[A-Z\d][A-Z\d -]{1,11}$/;

const hasCodes = (country: string): boolean => postalCountries.includes(country);

export const postal_code = builtIn('postal_code', {
  trims: true,
  params: [countryParam(hasCodes)],
  validate: eachText((text, [given]) => {
    const country = countryOf(given);
    const code = oneLine(plainDigits(text)).toUpperCase();
    return text.length < LONGEST && (hasCodes(country) ? isPostalCode(code, country) : ANY_CODE.test(code));
  }),
});
