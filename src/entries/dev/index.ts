import './mistakes.js';

export * from '../index.js';
