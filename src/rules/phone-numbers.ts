// The build inlines these, which spares every install the 10 MB of the whole package.
import { isSupportedCountry, isValidPhoneNumber } from 'libphonenumber-js/min';

export const hasNumbers: (country: string) => boolean = isSupportedCountry;

/** Without a country that it knows, the number must start with a calling code. */
export function isPhoneNumber(text: string, country: string): boolean {
  return isValidPhoneNumber(text, isSupportedCountry(country) ? country : undefined);
}
