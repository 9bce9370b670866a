// Gives short names to the members of our inner classes, which a user's minifier cannot know to be private.
// The tests run against the result, so they hold this too.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';
import ts from 'typescript';

/** A browser, Lit or a user reads the members of an element. Our other classes are ours alone. */
const isInnerClass = (node) => ts.isClassLike(node) && !/^(V[A-Z]|BaseElement|RuleError)/.test(node.name?.text ?? '');
/** These files have types that describe what users write or are given, what is stored, or what another library holds. */
const OUTER_TYPES = new RegExp(
  [
    'core/(types|validate|schema|registry)|kernel/(types|internals)|(elements|entries|vue)/',
    'features/(react|vue|\\w+/v-|schema/(zod|defaults)|draft/format|fields/field-schema|steps|kits|jquery|htmx|back)',
    'server/(form-from-html|render-form|check-body|html-tree|uploads|size-limits)',
  ].join('|'),
);

const OUTER_NAMES = /^(FormChoice|PlanOptions)$/;

/** These are also words in a text, or members of a type that we cannot trace. Nothing from outside is read by them. */
const ONLY_ALIKE = `markup whole members stale edited isGiven isMutated userEdits isAssigned
  isReset assignments`.split(/\s+/);

/** A type that is claimed for a value describes something from elsewhere. */
const isClaimed = (node) =>
  !!ts.findAncestor(node, (each) => ts.isAsExpression(each.parent ?? each) && ts.isTypeNode(each));

const isHookName = (node) => node.parent.expression?.text === 'call' && node.parent.arguments?.[0] === node;

/** The declaration of the property that `node` reads or writes, if it does that. */
function propertyAt(node, checker) {
  if (ts.isPropertyAccessExpression(node)) return [node.name.text, checker.getSymbolAtLocation(node.name)];
  const isRead = ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent);
  const isWritten = node.name && node.parent && ts.isObjectLiteralExpression(node.parent);
  if (!isRead && !isWritten) return undefined;
  const { text } = node.propertyName ?? node.name;
  const { expression, arguments: [target] = [] } = node.parent.parent;
  const owner = isRead ? node.parent : expression?.name?.text === 'assign' && target;
  const type = owner ? checker.getTypeAtLocation(owner) : checker.getContextualType(node.parent);
  const types = type?.isUnion() ? type.types : [type];
  const symbol = text && types.map((each) => each?.getProperty(text)).find(Boolean);
  // The keys of a table are looked up by text, so give a table its type.
  return owner || symbol || types.some((each) => each?.getStringIndexType()) ? [text, symbol] : undefined;
}

function innerNames(program) {
  const checker = program.getTypeChecker();
  const isOurs = (node) => program.getRootFileNames().includes(node.getSourceFile().fileName);
  const inner = new Set();
  // Lit calls these on a controller.
  const kept = new Set(['hostConnected', 'hostDisconnected']);
  const visit = (node) => {
    const { parent, name } = node;
    const { fileName } = node.getSourceFile();
    if (ts.isStringLiteralLike(node) && !isHookName(node) && !ts.isLiteralTypeNode(parent)) kept.add(node.text);
    const isMember = parent?.members?.includes(node) && name && ts.isIdentifier(name);
    if (isMember) {
      const isInternal = ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');
      const isInner = ts.isClassLike(parent)
        ? isInnerClass(parent)
        : !OUTER_TYPES.test(fileName) && !OUTER_NAMES.test(parent.name?.text) && !isClaimed(parent);
      (isInner || (isInternal && !ts.isClassLike(parent)) ? inner : kept).add(name.text);
    }
    const [used, symbol] = propertyAt(node, checker) ?? [];
    if (used && !symbol?.declarations?.every(isOurs)) kept.add(used);
    ts.forEachChild(node, visit);
  };
  program.getSourceFiles().filter(isOurs).forEach(visit);
  return [...inner].filter((name) => !kept.has(name) || ONLY_ALIKE.includes(name));
}

/** Deals the short names out again, so that what every page loads has those that pack best: short, and of common letters. */
function favourKernel(mangleCache, paths) {
  const isInEveryPage = (path) => /\/(kernel|elements|core|needs)\//.test(path);
  const code = paths.filter(isInEveryPage).map((path) => readFileSync(path, 'utf8'));
  const words = code.join().match(/(?<=\.|call\(.{16}')\w+/g);
  const uses = new Map(Object.keys(mangleCache).map((name) => [name, words.filter((word) => word === name).length]));
  const cost = (name) =>
    [...name].reduce((sum, letter) => sum + 100 + ('etisnroalchudfpmgybvwxk'.indexOf(letter) + 1 || 40), 0);
  const shortNames = Object.values(mangleCache).sort((a, b) => cost(a) - cost(b));
  const names = [...uses.keys()].sort((a, b) => uses.get(b) - uses.get(a));
  return Object.fromEntries(names.map((name, at) => [name, shortNames[at]]));
}

/** Rewrites the modules that `program` has written into `folder`. */
export async function shortenNames(program, folder) {
  const mangleProps = new RegExp(`^(${innerNames(program).join('|')})$`);
  const paths = readdirSync(folder, { recursive: true }).flatMap((name) =>
    name.endsWith('.js') ? `${folder}/${name}` : [],
  );
  for (const path of paths)
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll("call('", "call(/* @__KEY__ */ '"));
  // One pass over all files gives the shortest names to the commonest, and a table that keeps the files in step.
  const options = { entryPoints: paths, outdir: folder, mangleProps, mangleCache: {}, write: false };
  const built = await build({
    ...options,
    bundle: true,
    splitting: true,
    format: 'esm',
    packages: 'external',
    logLevel: 'error',
  });
  const mangleCache = favourKernel(built.mangleCache, paths);
  for (const path of paths)
    writeFileSync(path, (await transform(readFileSync(path), { mangleProps, mangleCache, charset: 'utf8' })).code);
}
