import './mistakes.js';

export * from '../auto.js';
