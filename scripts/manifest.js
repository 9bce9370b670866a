// Writes custom-elements.json, and from it the editors' data and the lists of docs/reference/elements.md. With --check, fails if any has drifted.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import { vsCodeData, webTypes } from './editor-data.js';

const ORDER = [
  'v-form',
  'v-validate',
  'v-field-messages',
  'v-error-summary',
  'v-count',
  'v-rows',
  'v-steps',
  'v-draft',
  'v-fields',
];
const files = readdirSync('src', { recursive: true }).filter((file) => file.includes('/v-'));
const modules = files.map((file) =>
  ts.createSourceFile(file, readFileSync(`src/${file}`, 'utf8'), ts.ScriptTarget.ES2022, true),
);
const analysed = create({ modules, plugins: litPlugin() });

/** Keeps the public members, and gives the attributes that `flag()` hides from the analyzer their names. */
function publish({ members, attributes = [], ...declaration }) {
  const kept = members.filter(
    ({ privacy, description, name }) => privacy !== 'protected' && description && !name.startsWith('#'),
  );
  const named = attributes.map(({ fieldName }) => {
    const member = kept.find(({ name }) => name === fieldName);
    member.attribute = fieldName.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return { name: member.attribute, fieldName, type: member.type, description: member.description };
  });
  return {
    ...declaration,
    superclass: { name: 'ReactiveElement', package: '@lit/reactive-element' },
    members: kept,
    attributes: named,
  };
}

const classes = ORDER.map((tag) =>
  publish(analysed.modules.flatMap(({ declarations }) => declarations).find(({ tagName }) => tagName === tag)),
);

function moduleOf(path, declarations) {
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: path } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  return { kind: 'javascript-module', path, declarations, exports };
}

const manifest = {
  schemaVersion: analysed.schemaVersion,
  modules: [
    moduleOf('dist/entries/index.js', classes.slice(0, 4)),
    ...classes.slice(4).map((each) => moduleOf(`dist/entries/${each.tagName.slice(2)}.js`, [each])),
  ],
};

const code = (text) => (text ? `\`${text}\`` : '');

/** `items` are names with their descriptions. */
function list(heading, items = []) {
  const lines = items.map(([name, description]) => `- ${name}: ${description.replace(/\s+/g, ' ')}`);
  return lines.length ? [`**${heading}**`, lines.join('\n')] : [];
}

function section({ tagName, description, members, events, slots, cssParts }) {
  const signature = ({ name, parameters = [] }) =>
    `${name}(${parameters.map((each) => each.name + (each.optional || each.default ? '?' : '')).join(', ')})`;
  const described = (items, nameOf = ({ name }) => name) =>
    items?.map((each) => [code(nameOf(each)) || 'default', each.description]);
  const fields = members.filter(({ kind }) => kind === 'field');
  return [
    `## \`<${tagName}>\``,
    description,
    ...list(
      'Attributes',
      described(
        fields.filter((each) => each.attribute),
        (each) => each.attribute,
      ),
    ),
    ...list('Properties', described(fields.filter((each) => !each.attribute && !each.readonly))),
    ...list('Read-only', described(fields.filter((each) => each.readonly))),
    ...list(
      'Methods',
      described(
        members.filter(({ kind }) => kind === 'method'),
        signature,
      ),
    ),
    ...list('Events', described(events)),
    ...list('Slots', described(slots)),
    ...list('Parts', described(cssParts)),
  ].join('\n\n');
}

const page = readFileSync('docs/reference/elements.md', 'utf8');
const json = (data) => `${JSON.stringify(data, null, 2)}\n`;
const outputs = {
  'custom-elements.json': json(manifest),
  'vscode.html-custom-data.json': json(vsCodeData(classes)),
  'web-types.json': json(webTypes(classes, JSON.parse(readFileSync('package.json', 'utf8')))),
  'docs/reference/elements.md': page.replace(/(<!-- generated.*-->)[^]*(<!-- end -->)/, (_, start, end) =>
    [start, ...classes.map(section), end].join('\n\n'),
  ),
};

for (const [file, text] of Object.entries(outputs)) {
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (readFileSync(file, 'utf8') !== text) {
    console.error(`${file} has drifted from the source. Run: npm run manifest`);
    process.exitCode = 1;
  }
}
