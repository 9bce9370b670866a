/** What other validators' attributes stand for, besides the rules for presence and text. */
export { credit_card, email, url } from './addresses.js';
export { confirmed } from './comparison.js';
export { date_format } from './dates.js';
export { ext, mimes } from './files.js';
export { between, decimal, integer, max_value, min_value, numeric } from './numbers.js';
export { asking, readJsonAnswer } from './remote.js';
