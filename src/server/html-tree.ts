/** The little of a DOM that reading a form needs, over parse5's tree. */
import { compile, selectAll } from 'css-select';
import { Parser } from 'parse5';
import { adapter, type Htmlparser2TreeAdapterMap as Tree } from 'parse5-htmlparser2-tree-adapter';
import { quote, refuse } from '../core/errors.js';
import { LINE_BREAK } from '../core/markup.js';
import { ensure } from '../core/objects.js';

export type HtmlElement = Tree['element'];
export type HtmlDocument = Tree['document'];
export type HtmlNode = Tree['node'];

export function decode(html: string | Uint8Array): string {
  if (typeof html === 'string') return html.replace(/^\ufeff/, '');
  if (!(html instanceof Uint8Array)) refuse(`The HTML must be text or bytes, not ${quote(html)}.`);
  const encoding =
    html[0] === 0xff && html[1] === 0xfe ? 'utf-16le' : html[0] === 0xfe && html[1] === 0xff ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(html);
  } catch {
    return refuse('The HTML is not UTF-8, or UTF-16 with a byte-order mark. Decode it and pass the text.');
  }
}

const openForms = new WeakMap<HtmlElement, HtmlElement>();

const NO_NAMESPACES = {};

/** The parser builds text by the character. Until an expression has read it, V8 keeps some thirty bytes for each. */
function compacted(text: string): string {
  /^/.test(text);
  return text;
}

/** Keeps only what we read, as a page with many rows is mostly this tree. */
const leanAdapter: typeof adapter = {
  ...adapter,
  createElement(tag, namespace, attributes) {
    for (const { value } of attributes) compacted(value);
    const element = adapter.createElement(tag, namespace, attributes);
    element['x-attribsNamespace'] = element['x-attribsPrefix'] = NO_NAMESPACES;
    return element;
  },
  createCommentNode: (text) => adapter.createCommentNode(compacted(text)),
  onItemPop({ children }) {
    for (const child of children) if (adapter.isTextNode(child)) compacted(child.data);
  },
  setNodeSourceCodeLocation(node, location) {
    if (adapter.isElementNode(node)) adapter.setNodeSourceCodeLocation(node, location);
  },
};

/** Each element knows where it is in the text. What is in a `<noscript>` is markup, as it is with scripts off. */
export function parseHtml(text: string): HtmlDocument {
  const createElement: typeof adapter.createElement = (...args) => {
    const element = leanAdapter.createElement(...args);
    if (parser.formElement) openForms.set(element, parser.formElement);
    return element;
  };
  // Not by `parse`, which does not tell what form was open.
  const parser: Parser<Tree> = new Parser({
    treeAdapter: { ...leanAdapter, createElement },
    sourceCodeLocationInfo: true,
    scriptingEnabled: false,
  });
  parser.tokenizer.write(text, true);
  return parser.document;
}

/** The `<form>` that it was written in. In `<table><form><tr>` the parser leaves that empty, and it still posts the controls. */
export function formWrittenAround(element: HtmlElement): HtmlElement | undefined {
  return openForms.get(element);
}

export function query(root: HtmlNode, selector: string): HtmlElement[] {
  try {
    return selectAll<HtmlNode, HtmlElement>(selector, root);
  } catch {
    return refuse(`${quote(selector)} is not a selector.`);
  }
}

const compiled = new Map<string, (element: HtmlElement) => boolean>();

/** For our own selectors and the markup's, which are few. */
export function matches(element: HtmlElement, selector: string): boolean {
  return ensure(compiled, selector, () => compile<HtmlNode, HtmlElement>(selector, { cacheResults: false }))(element);
}

function isShadowTemplate(element: HtmlElement): boolean {
  return element.name === 'template' && /^(open|closed)$/i.test(attributeOf(element, 'shadowrootmode') ?? '');
}

/** Every element below `node` in document order: the content of templates too, but not that of shadow roots. */
export function elementsIn(node: HtmlNode, found: HtmlElement[] = []): HtmlElement[] {
  for (const child of 'children' in node ? node.children : []) {
    if (adapter.isElementNode(child)) found.push(child);
    if (!adapter.isElementNode(child) || !isShadowTemplate(child)) elementsIn(child, found);
  }
  return found;
}

/** This tree, and each declarative shadow root in it. Each has forms and ids of its own. */
export function treesIn(root: HtmlNode): HtmlNode[] {
  const shadows = elementsIn(root).filter(
    (each) => isShadowTemplate(each) && !around(lineOf(each)[1] ?? each, 'template'),
  );
  return [root, ...shadows.flatMap((template) => treesIn(template.children[0]!))];
}

/** Its two tags, its attributes, and the texts and comments in it and after it. */
export function nodesOf(element: HtmlElement): number {
  let count = 2 + Object.keys(element.attribs).length;
  for (const first of [element.children[0], element.next])
    for (let node = first; node && !adapter.isElementNode(node); node = node.next) count++;
  return count;
}

export function attributeOf(element: HtmlElement | undefined, name: string): string | null {
  return element && Object.hasOwn(element.attribs, name) ? element.attribs[name]! : null;
}

export function has(element: HtmlElement, name: string): boolean {
  return attributeOf(element, name) !== null;
}

/** The element itself, then each one around it, past shadow roots too. */
export function wholeLineOf(element: HtmlElement): HtmlElement[] {
  const line: HtmlElement[] = [];
  for (let node: HtmlNode | null = element; node; node = node.parent) if (adapter.isElementNode(node)) line.push(node);
  return line;
}

/** The element itself, then each one around it in its own tree. */
export function lineOf(element: HtmlElement): HtmlElement[] {
  const line = wholeLineOf(element);
  const root = line.findIndex((each, at) => at > 0 && isShadowTemplate(each));
  return root < 0 ? line : line.slice(0, root);
}

export function languageOf(element: HtmlElement): string | undefined {
  const marked = wholeLineOf(element).find((each) => has(each, 'lang'));
  return attributeOf(marked, 'lang') ?? undefined;
}

export function around(element: HtmlElement, tag: string): HtmlElement | undefined {
  return lineOf(element).find(({ name }) => name === tag);
}

/** For a `<template>`, those of its content. */
export function childElements(element: HtmlElement): HtmlElement[] {
  const [content] = element.name === 'template' ? element.children : [];
  return (content && 'children' in content ? content : element).children.filter((child) =>
    adapter.isElementNode(child),
  );
}

export function siblingOf(element: HtmlElement, side: 'next' | 'previous'): HtmlElement | undefined {
  const step = side === 'next' ? 'next' : 'prev';
  let node = element[step];
  while (node && !adapter.isElementNode(node)) node = node[step];
  return node ?? undefined;
}

export function textBefore(element: HtmlElement): string {
  let text = '';
  for (let node = element.prev; node && !text.trim(); node = node.prev)
    if (adapter.isTextNode(node)) text = node.data;
    else if (!adapter.isElementNode(node) || node.name !== 'br') break;
  return text;
}

export function textIn(node: HtmlNode | undefined, isSkipped?: (element: HtmlElement) => boolean): string {
  if (!node) return '';
  if (adapter.isTextNode(node)) return node.data;
  if (adapter.isElementNode(node) && node.name === 'br') return LINE_BREAK;
  return adapter.isElementNode(node) && !isSkipped?.(node)
    ? node.children.map((child) => textIn(child, isSkipped)).join('')
    : '';
}
