import './mistakes.js';

export * from '../lite.js';
