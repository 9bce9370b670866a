export { credit_card, email, ip, ip_or_fqdn, url } from '../rules/addresses.js';
export { confirmed, excluded, included, is, is_not, not_one_of, one_of } from '../rules/comparison.js';
export { after, before, date_between, date_format } from '../rules/dates.js';
export { dimensions, ext, image, mimes, size } from '../rules/files.js';
export { between, decimal, digits, integer, max_value, min_value, numeric } from '../rules/numbers.js';
export { required, required_if } from '../rules/presence.js';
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
