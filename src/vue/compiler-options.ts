/** For Vue's `compilerOptions.isCustomElement`: true for this library's tags, and no others. */
export function isCustomElement(tag: string): boolean {
  return /^v-(form|validate|field-messages|error-summary|count|fields|rows|draft|steps)$/.test(tag);
}

/** The little of Vue's template tree, and of its compiler's context, that is used. */
interface Expression {
  type: number;
  content: string;
  isStatic: boolean;
}

interface Prop {
  type: number;
  name: string;
  arg?: Expression;
  exp?: Expression;
  modifiers?: Expression[];
}

interface TemplateNode {
  tag?: string;
  tagType?: number;
  props?: Prop[];
  loc: object;
}

interface Context {
  imports: { exp: Expression; path: string }[];
  /** Only when a single-file component is compiled, whose result is a module. */
  filename?: string;
  inSSR?: boolean;
  /** Only under Vapor. */
  ir?: object;
}

const OUR_TAG = /-(form|validate|fields)$/;
/** The properties that take objects, which a server's HTML cannot hold. */
const OBJECT_PROPERTY =
  /^(rules|custom|warn|messages|value|state|schema|initial-?(values|errors|touched)|validation-?schema)$/i;
const VUE_IMPORT = '{ watch as _vfWatch, effectScope as _vfScope }';
/** As Vue's compiler numbers them. */
const [ELEMENT, EXPRESSION, DIRECTIVE] = [0, 4, 7];

/** With no syntax tree, so that the compiler leaves its text as it is. */
function expression({ loc }: TemplateNode, content: string, isStatic = false): Expression {
  return { type: EXPRESSION, content, isStatic, ...{ constType: 0, ast: false, loc } };
}

function addProperty(node: TemplateNode, name: string, code: string): void {
  const [arg, exp, modifiers] = [
    expression(node, name, true),
    expression(node, code),
    [expression(node, 'prop', true)],
  ];
  node.props!.unshift({ type: DIRECTIVE, name: 'bind', arg, exp, modifiers, ...{ loc: node.loc } });
}

function transformOurs(node: TemplateNode, context: Context): void {
  const bindings = node.props!.filter(
    ({ name, arg }) => name === 'bind' && arg?.isStatic && OBJECT_PROPERTY.test(arg.content),
  );
  // In production, Vue hydrates a binding only if it can change or has `.prop`.
  for (const { modifiers } of bindings) if (!modifiers!.length) modifiers!.push(expression(node, 'prop', true));
  const isModule = !!context.ir || /\.vue\b/.test(context.filename ?? '');
  if (!isModule || context.inSSR || !(bindings.length || node.props!.some(({ name }) => name === 'model'))) return;
  // The elements do not import Vue, so they are handed what they need to follow a change in place.
  if (!context.imports.some(({ exp }) => exp.content === VUE_IMPORT))
    context.imports.push({ exp: expression(node, VUE_IMPORT), path: 'vue' });
  addProperty(node, 'reactivity', '{ watch: _vfWatch, effectScope: _vfScope }');
}

/** Vapor leaves no trace on a control of how it is bound. */
function markBinding(node: TemplateNode): void {
  const has = (name: string, arg?: string): boolean =>
    node.props!.some((prop) => prop.name === name && prop.arg?.content === arg);
  if (!has('name') && !has('bind', 'name') && !has('bind')) return;
  if (has('model')) addProperty(node, 'vfBinding', "'model'");
  else if (has('bind', 'checked') && has('on', 'change')) addProperty(node, 'vfBinding', "'controlled'");
}

function transform(node: object, context: object): void {
  const { tag = '', tagType } = node as TemplateNode;
  if (tagType !== ELEMENT) return;
  if (OUR_TAG.test(tag)) transformOurs(node as TemplateNode, context as Context);
  else if ((context as Context).ir && /^(input|select|textarea)$/.test(tag)) markBinding(node as TemplateNode);
}

/**
 * All that Vue's compiler needs.
 *
 * @example
 * vue({ template: { compilerOptions } }); // Vite
 * defineNuxtConfig({ vue: { compilerOptions } });
 */
export const compilerOptions = { isCustomElement, nodeTransforms: [transform] };
