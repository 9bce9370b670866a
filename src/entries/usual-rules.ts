/** The rules of the global script. The tables of `iban` and `postal_code` are a script of their own. */
export { credit_card, email, ip, ip_or_fqdn, url } from '../rules/addresses.js';
export { confirmed, excluded, included, is, is_not, not_one_of, one_of } from '../rules/comparison.js';
export { after, before, date_between, date_format } from '../rules/dates.js';
export { distinct } from '../rules/distinct.js';
export { dimensions, ext, image, max_dimensions, mimes, min_dimensions, size } from '../rules/files.js';
export { between, decimal, digits, integer, max_value, min_value, numeric } from '../rules/numbers.js';
export { one_required, required, required_if } from '../rules/presence.js';
export { remote } from '../rules/remote.js';
export {
  alpha,
  alpha_dash,
  alpha_num,
  alpha_spaces,
  length,
  max,
  maxlength,
  min,
  minlength,
  pattern,
  regex,
} from '../rules/text.js';
