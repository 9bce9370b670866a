/** The part of `/auto` that nearly every form with rules needs. */
export { rules } from '../features/rules/index.js';
export * from '../rules/presence.js';
export * from '../rules/text.js';
