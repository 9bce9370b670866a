/** For Vue's `compilerOptions.isCustomElement`: true for this library's tags, and no others. */
export function isCustomElement(tag: string): boolean {
  return /^v-(form|validate|field-messages|error-summary|fields|rows|draft)$/.test(tag);
}

/** The little of Vue's template tree that is used. */
interface TemplateNode {
  tag?: string;
  props?: { name: string; arg?: { content?: string; isStatic?: boolean }; modifiers?: { content: string }[] }[];
}

const OUR_TAG = /-(form|validate|fields)$/;
/** The properties that take objects, which a server's HTML cannot hold. */
const OBJECT_PROPERTY =
  /^(rules|custom|warn|messages|value|state|schema|initial-?(values|errors|touched)|validation-?schema)$/i;
/** The `tagType` of an element that is no component. */
const ELEMENT = 0;

/** In production, Vue hydrates a binding only if it can change or has `.prop`. This gives ours that modifier. */
function bindAsProperties(node: object): void {
  const { tag = '', props = [], tagType } = node as TemplateNode & { tagType?: number };
  if (tagType !== ELEMENT || !OUR_TAG.test(tag)) return;
  for (const { name, arg, modifiers } of props) {
    const isObjectBinding = name === 'bind' && arg?.isStatic && OBJECT_PROPERTY.test(arg.content!);
    if (isObjectBinding && !modifiers!.length) modifiers!.push({ ...arg, content: 'prop' });
  }
}

/**
 * All that Vue's compiler needs.
 *
 * @example
 * vue({ template: { compilerOptions } }); // Vite
 * defineNuxtConfig({ vue: { compilerOptions } });
 */
export const compilerOptions = { isCustomElement, nodeTransforms: [bindAsProperties] };
