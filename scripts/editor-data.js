// What editors need to complete our tags and attributes in HTML, from the manifest's classes.

const GLOBAL_ATTRIBUTES = {
  'data-vf-rules': 'The rules of this control, as in "required|min:8".',
  'data-vf-warn': 'As data-vf-rules, but a failure is only a warning.',
  'data-vf-label': 'What messages call this field.',
  'data-vf-messages': "This field's messages by error key, as JSON.",
  'data-vf-as': "Converts this control's text.",
  'data-vf-widget': 'A selector for what the user operates in place of this control.',
  'data-vf-when':
    'Hides this element and disables its controls, unless the condition holds: name, name=a,b or name!=a.',
};

const CHOICES = { 'validate-on': ['input', 'change', 'blur', 'submit'], 'data-vf-as': ['number', 'boolean', 'date'] };

const globals = Object.entries(GLOBAL_ATTRIBUTES).map(([name, description]) => ({ name, description }));
const described = ({ name, description }) => ({ name, description });

export function vsCodeData(classes) {
  const attribute = (each) => ({
    ...described(each),
    valueSet: each.type?.text === 'boolean' ? 'v' : undefined,
    values: CHOICES[each.name]?.map((name) => ({ name })),
  });
  return {
    version: 1.1,
    tags: classes.map(({ tagName, description, attributes }) => ({
      name: tagName,
      description,
      attributes: attributes.map(attribute),
    })),
    globalAttributes: globals.map(attribute),
  };
}

export function webTypes(classes, { name, version }) {
  const attribute = (each) => {
    const type = CHOICES[each.name]?.map((choice) => `'${choice}'`).join(' | ') ?? 'string';
    return { ...described(each), value: each.type?.text === 'boolean' ? { kind: 'no-value' } : { type } };
  };
  const elements = classes.map(({ tagName, description, attributes, members, events = [] }) => ({
    name: tagName,
    description,
    attributes: attributes.map(attribute),
    js: { properties: members.filter(({ kind }) => kind === 'field').map(described), events: events.map(described) },
  }));
  return {
    name,
    version,
    'description-markup': 'markdown',
    contributions: { html: { elements, attributes: globals.map(attribute) } },
  };
}
