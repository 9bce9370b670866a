import './mistakes.js';

export * from '../elements.js';
