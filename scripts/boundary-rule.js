// An ESLint rule for the features: they use only the members that src/kernel/index.ts lists, and write none of them.
// dependency-cruiser holds the other half, which is that they import no other file of the kernel.
import ts from 'typescript';

const CHANGES_A_COLLECTION = /^(add|set|delete|clear|push|pop|shift|unshift|splice|sort|reverse)$/;

const isInKernel = (node) => node.getSourceFile().fileName.includes('/src/kernel/');

/** By class: the names that `Members` lists for it. */
function listedMembers(program) {
  const boundary = program.getSourceFiles().find(({ fileName }) => fileName.endsWith('/src/kernel/index.ts'));
  const { members } = boundary.statements.find(({ name }) => name?.text === 'Members');
  return new Map(members.map(({ name, type }) => [name.text, type.getText().match(/(?<=')\w+(?=')/g)]));
}

export default {
  meta: {
    messages: {
      unlisted: '{{owner}}.{{name}} is not listed for features in src/kernel/index.ts.',
      written: "{{name}} is the kernel's. Change it through a method.",
    },
  },

  create(context) {
    const { program, getTypeAtLocation } = context.sourceCode.parserServices;
    const listed = listedMembers(program);

    /** The declaration of `object.name`, if that is in the kernel. */
    const memberOf = (object, name) =>
      getTypeAtLocation(object).getNonNullableType().getProperty(name)?.declarations?.find(isInKernel);

    function checkUse(node, object, name) {
      const member = memberOf(object, name);
      if (!member || !ts.isClassDeclaration(member.parent)) return;
      const owner = member.parent.name.text;
      const isForSubclasses = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Protected;
      if (!isForSubclasses && !listed.get(owner)?.includes(name))
        context.report({ node, messageId: 'unlisted', data: { owner, name } });
    }

    function checkWrite(node, object = node.object, name = node.property?.name) {
      if (name && memberOf(object, name)) context.report({ node, messageId: 'written', data: { name } });
    }

    function checkCall({ callee, arguments: [target, ...sources] }) {
      if (callee.type !== 'MemberExpression') return;
      const { object, property } = callee;
      if (object.name === 'Object' && property.name === 'assign')
        for (const { key } of sources.flatMap((source) => source.properties ?? []))
          if (key) checkWrite(key, target, key.name);
      const collection = getTypeAtLocation(object).getSymbol()?.name;
      if (!/^(Set|Map|WeakMap|Array|Places)$/.test(collection) || !CHANGES_A_COLLECTION.test(property.name)) return;
      if (object.type === 'MemberExpression') checkWrite(object);
    }

    return {
      'MemberExpression[computed=false]': (node) => checkUse(node, node.object, node.property.name),
      'ObjectPattern > Property[computed=false][key.name]': (node) => checkUse(node, node.parent, node.key.name),
      'AssignmentExpression > MemberExpression.left': (node) => checkWrite(node),
      'UpdateExpression > MemberExpression': (node) => checkWrite(node),
      CallExpression: checkCall,
    };
  },
};
