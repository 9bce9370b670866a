// Gives short names to the members of our inner classes, which a user's minifier cannot know to be private.
// The tests run against the result, so they hold this too.
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

/** A browser, Lit or a user reads the members of an element. Our other classes are ours alone. */
const isInnerClass = (node) => ts.isClassLike(node) && !/^(V[A-Z]|BaseElement|RuleError)/.test(node.name?.text ?? '');
/** These files have types that describe what users write or are given, what is stored, or what another library holds. */
const OUTER_TYPES = new RegExp(
  [
    'core/(types|validate|schema|registry)|kernel/types|dom/internals|(elements|entries|vue)/',
    'features/(p?react|vue|\\w+/v-|schema/(zod|descriptions)|draft/format|fields/field-schema|steps|kits|jquery|htmx|back)',
    'server/(form-from-html|render-form|check-body|html-tree|uploads|size-limits|standard)',
  ].join('|'),
);

const OUTER_NAMES = /^(FormChoice|PlanOptions)$/;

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

const ANY = Symbol();

/** The class at the top of those that `node` extends. */
function familyOf(node, checker) {
  if (!ts.isClassLike(node)) return ANY;
  const [base] = checker.getTypeAtLocation(node).getBaseTypes();
  return base ? familyOf(base.symbol.valueDeclaration, checker) : node;
}

/** By name that may be shortened: the families of classes that have such a member. `ANY` stands for all that is no class. */
function innerNames(program) {
  const checker = program.getTypeChecker();
  const isOurs = (node) => program.getRootFileNames().includes(node.getSourceFile().fileName);
  const inner = new Map();
  const inLiterals = new Set();
  // Lit calls these on a controller.
  const kept = new Set(['hostConnected', 'hostDisconnected']);
  const visit = (node) => {
    const { parent, name } = node;
    const { fileName } = node.getSourceFile();
    if (ts.isStringLiteralLike(node) && !isHookName(node) && !ts.isLiteralTypeNode(parent)) kept.add(node.text);
    const isMember = parent?.members?.includes(node) && name && ts.isIdentifier(name);
    if (isMember) {
      const isInner = ts.isClassLike(parent)
        ? isInnerClass(parent)
        : !OUTER_TYPES.test(fileName) && !OUTER_NAMES.test(parent.name?.text) && !isClaimed(parent);
      if (isInner) inner.set(name.text, [...(inner.get(name.text) ?? []), familyOf(parent, checker)]);
      else kept.add(name.text);
    }
    const [used, symbol] = propertyAt(node, checker) ?? [];
    if (used && !symbol?.declarations?.every(isOurs)) kept.add(used);
    if (name && parent && ts.isObjectLiteralExpression(parent)) inLiterals.add(name.text);
    ts.forEachChild(node, visit);
  };
  program.getSourceFiles().filter(isOurs).forEach(visit);
  for (const name of inLiterals) inner.get(name)?.push(ANY);
  return new Map([...inner].filter(([name]) => !kept.has(name)));
}

/**
 * Deals the short names out again, so that what every page loads has those that pack best: short, and of common letters.
 * Members that no object has together share one.
 */
function favourKernel(mangleCache, families, paths) {
  const isInEveryPage = (path) => /\/(kernel|dom|elements|core|needs)\//.test(path);
  const code = paths.filter(isInEveryPage).map((path) => readFileSync(path, 'utf8'));
  const words = code.join().match(/(?<=\.|call\(')\w+/g);
  const uses = new Map(Object.keys(mangleCache).map((name) => [name, words.filter((word) => word === name).length]));
  const cost = (name) =>
    [...name].reduce((sum, letter) => sum + 100 + ('etisnroalchudfpmgybvwxk'.indexOf(letter) + 1 || 40), 0);
  const shortNames = Object.values(mangleCache).sort((a, b) => cost(a) - cost(b));
  const takenBy = new Map(shortNames.map((short) => [short, []]));
  const clash = (a, b) => a.some((one) => b.some((other) => one === other || one === ANY || other === ANY));
  const table = {};
  for (const name of [...uses.keys()].sort((a, b) => uses.get(b) - uses.get(a))) {
    table[name] = shortNames.find((short) => !clash(families.get(name), takenBy.get(short)));
    takenBy.get(table[name]).push(...families.get(name));
  }
  return table;
}

/** `call('check', …)` names a hook, and so a member. This comment has esbuild shorten the text alike. */
const hookNames = {
  name: 'hook-names',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll("call('", "call(/* @__KEY__ */ '"),
    })),
};

/** Writes the modules that `program` has put into the folder `from` again in `outdir`, each with a map to its source. */
export async function shortenNames(program, from, outdir) {
  const families = innerNames(program);
  const mangleProps = new RegExp(`^(${[...families.keys()].join('|')})$`);
  const paths = readdirSync(from, { recursive: true }).flatMap((name) =>
    name.endsWith('.js') ? `${from}/${name}` : [],
  );
  const options = { entryPoints: paths, outdir, mangleProps, plugins: [hookNames], charset: 'utf8', logLevel: 'error' };
  // One pass over all files gives the shortest names to the commonest, and a table that keeps the files in step.
  const bundled = { bundle: true, splitting: true, format: 'esm', packages: 'external' };
  const built = await build({ ...options, ...bundled, mangleCache: {}, write: false });
  await build({
    ...options,
    mangleCache: favourKernel(built.mangleCache, families, paths),
    sourcemap: true,
    sourcesContent: false,
  });
}
