#!/usr/bin/env node
import './server.js';
// A caller in another language cannot import a dictionary.
import './locales/ar.js';
import './locales/de.js';
import './locales/es.js';
import './locales/fr.js';
import './locales/it.js';
import './locales/ja.js';
import './locales/ko.js';
import './locales/nl.js';
import './locales/pl.js';
import './locales/pt-BR.js';
import './locales/ru.js';
import './locales/zh-CN.js';
import { main } from '../cli/main.js';

await main();
