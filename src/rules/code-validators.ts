// The build inlines these too. They are apart, so that a page fetches them only with their rules.
import iban from 'validator/es/lib/isIBAN.js';
import postalCode, { locales } from 'validator/es/lib/isPostalCode.js';

// Their typings describe the CommonJS files.
export const isIban = iban as unknown as (text: string) => boolean;
export const isPostalCode = postalCode as unknown as (text: string, country: string) => boolean;
export const postalCountries: readonly string[] = locales;
