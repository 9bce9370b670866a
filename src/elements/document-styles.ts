/** A constructed stylesheet serves one document, and the browser drops it from an element that is moved to another. */
import type { CSSResult, CSSResultOrNative } from '@lit/reactive-element';
import { ensure } from '../core/objects.js';

const sheetsByDocument = new WeakMap<Document, Map<CSSResultOrNative, CSSStyleSheet>>();

/** Gives a shadow root its styles in whichever document it is now. */
export function adoptStylesHere(root: ShadowRoot, styles: readonly CSSResultOrNative[]): void {
  const view = root.ownerDocument.defaultView;
  if (!view || !root.adoptedStyleSheets) return;
  const sheets = ensure(sheetsByDocument, root.ownerDocument, () => new Map<CSSResultOrNative, CSSStyleSheet>());
  const createSheet = (style: CSSResultOrNative): CSSStyleSheet => {
    const sheet = new view.CSSStyleSheet();
    sheet.replaceSync((style as CSSResult).cssText);
    return sheet;
  };
  root.adoptedStyleSheets = styles.map((style) => ensure(sheets, style, createSheet));
}
