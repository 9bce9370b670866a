export { iban, postal_code } from '../rules/codes.js';
export * from './usual-rules.js';
