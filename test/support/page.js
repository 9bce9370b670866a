// What the browser tests share: mounting markup, acting as a user, and reading what a user would see.
/* global ENTRY */
import { executeServerCommand } from '@web/test-runner-commands';
import { chai, expect } from '@open-wc/testing';
import { partsArrived } from './late-parts.js';

export { expect };

export const engine = /Firefox/.test(navigator.userAgent)
  ? 'firefox'
  : /Chrome/.test(navigator.userAgent)
    ? 'chromium'
    : 'webkit';

/** `it` in Chromium. Elsewhere the test is skipped, with the reason in its name. */
export const inChromium = (reason) => (name, test) =>
  engine === 'chromium' ? it(name, test) : it.skip(`${name} (${reason})`, test);

/** For a test of the kernel that also needs features, and so does not run against `/lite`. */
export const itWithFeatures = (name, test) => ENTRY === 'lite' || it(name, test);

let stage;
const logged = [];
const cleanups = [];
const consoleError = console.error;
const stayOnPage = (event) => event.preventDefault();

export const onCleanup = (cleanup) => cleanups.push(cleanup);

beforeEach(() => {
  stage = document.body.appendChild(document.createElement('main'));
  console.error = (...args) => logged.push(args.join(' '));
  addEventListener('submit', stayOnPage);
});

afterEach(function () {
  for (const cleanup of cleanups.splice(0)) cleanup();
  stage.remove();
  console.error = consoleError;
  // The runner hangs if it has to serialise a node.
  if (this.currentTest.err) this.currentTest.err.actual = this.currentTest.err.expected = undefined;
  const unexpected = takeErrors();
  if (unexpected.length && this.currentTest.state === 'passed')
    this.test.error(new Error(`Unexpected console error: ${unexpected[0]}`));
});

/** The console errors so far. One that no test takes fails that test. */
export function takeErrors() {
  return logged.splice(0);
}

export const $ = (selector) => stage.querySelector(selector);
export const $$ = (selector) => [...stage.querySelectorAll(selector)];
export const control = (name) => $(`[name="${name}"]:not(v-field-messages, fieldset)`);
export const getStage = () => stage;
export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Lets batches, renders and zero timers run, and parts arrive, without waiting for checks that are still out. */
export async function tick() {
  await sleep();
  await partsArrived();
  await sleep();
}

export async function until(test) {
  for (let tries = 0; !test(); tries++) {
    if (tries > 1000) throw new Error(`Never came true: ${test}`);
    await sleep(5);
  }
}

/** `prepare` gets the first element before its first verdict. */
export async function mount(html, prepare) {
  stage.innerHTML = html;
  prepare?.(stage.firstElementChild);
  await tick();
  return $('v-form') ?? stage.firstElementChild;
}

/** A form with these children and a submit button, which is clear of any touch target that is larger than its control. */
export const mountForm = (html, attributes = '', prepare) =>
  mount(
    `<v-form ${attributes}><form>${html}<button id="go" style="display: block; margin-top: 48px">Go</button></form></v-form>`,
    prepare,
  );

export function field(name, { wrapper = '', input = '', messages = '', slots = '', label = name } = {}) {
  return `<v-validate ${wrapper}><label>${label} <input name="${name}" ${input}></label><v-field-messages ${messages}>${slots}</v-field-messages></v-validate>`;
}

async function act(...steps) {
  await executeServerCommand('act', steps);
  // WebDriver answers before the page has had the event.
  if (engine !== 'chromium') await sleep(30);
  await tick();
}

const find = (target) => (typeof target === 'string' ? (control(target) ?? $(target)) : target);

export const press = (...chords) => act(...chords.map((chord) => ['keyboard', 'press', chord]));
export const keys = (text) => act(['keyboard', 'type', text]);
export const devtools = (method, params) => executeServerCommand('devtools', { method, params });

/** Types at the end of a control, given as an element, a name or a selector. */
export async function type(target, text) {
  const element = find(target);
  element.focus();
  if (typeof element.selectionStart === 'number') element.selectionStart = element.selectionEnd = element.value.length;
  await keys(text);
}

export async function retype(target, text) {
  find(target).focus();
  await press('Control+a', 'Backspace');
  if (text) await keys(text);
}

/** Whether `node` is `element` or is drawn inside it. */
function isWithin(node, element) {
  while (node && node !== element) node = node.assignedSlot ?? node.parentNode ?? node.host;
  return !!node;
}

/** A point at which `element` is on top. What covers it differs with the machine's fonts, so several are tried. */
function pointOn(element) {
  const fractions = [0.5, 0.25, 0.75, 0.1, 0.9];
  const points = [...element.getClientRects()].flatMap(({ x, y, width, height }) =>
    fractions.flatMap((across) => fractions.map((down) => [x + width * across, y + height * down].map(Math.round))),
  );
  const onTop = (point) => element.getRootNode().elementFromPoint(...point);
  const point = points.find((each) => isWithin(onTop(each), element));
  if (point) return point;
  const cover = points.length ? `<${onTop(points[0])?.localName}> covers it` : 'it is not drawn';
  throw new Error(`Cannot click <${element.localName}>: ${cover}.`);
}

/** Clicks with the real pointer, and throws if the press lands on anything else. */
export async function click(target) {
  const element = find(target);
  element.scrollIntoView({ block: 'nearest' });
  let path;
  const notePath = (event) => (path = event.composedPath());
  addEventListener('pointerdown', notePath, true);
  await act(['mouse', 'move', ...pointOn(element)], ['mouse', 'down']);
  removeEventListener('pointerdown', notePath, true);
  await act(['mouse', 'up']);
  if (!path?.includes(element))
    throw new Error(`A click on <${element.localName}> landed on <${path?.[0].localName}>.`);
}

export const submit = () => click('#go');

export async function blur() {
  document.activeElement.blur();
  await tick();
}

/** The text as it is drawn, through slots. */
function drawnText(node) {
  if (node instanceof Text) return node.data;
  const children =
    node instanceof HTMLSlotElement && node.assignedNodes().length
      ? node.assignedNodes()
      : (node.shadowRoot ?? node).childNodes;
  return [...children].map(drawnText).join(node.shadowRoot ? ' ' : '');
}

/** What the messages of a field say, given its name or the element. */
export function shown(target) {
  const element =
    typeof target === 'string'
      ? ($(`v-field-messages[name="${target}"]`) ??
        control(target).closest('v-validate').querySelector('v-field-messages'))
      : target;
  return drawnText(element).replace(/\s+/g, ' ').trim();
}

/** Collects the events of these types. */
export function record(target, ...types) {
  const events = [];
  for (const type of types) target.addEventListener(type, (event) => events.push(event));
  return events;
}

export const typesOf = (events) => events.map(({ type }) => type);
export const errorKeys = (form, name) => Object.keys(form.state[name].$error);

/** An async rule whose every call waits for the test to answer it. */
export function slowRule() {
  const calls = [];
  const rule = async (value, ...rest) =>
    new Promise((resolve, reject) => calls.push({ value, signal: rest.at(-1).signal, resolve, reject }));
  const answer = async (result, at = -1) => {
    calls.at(at).resolve(result);
    await tick();
    await tick();
  };
  return { rule, calls, answer };
}

// Chai cuts what it prints of a failed comparison at 40 characters.
chai.config.truncateThreshold = 0;

export const load = (tag, properties) =>
  new Promise((onload) => document.head.append(Object.assign(document.createElement(tag), properties, { onload })));

export const loadStyles = (...addresses) =>
  Promise.all(addresses.map((href) => load('link', { rel: 'stylesheet', href })));
