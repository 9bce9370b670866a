/** The first code under a heading in a page of the manual. */
export const recipe = (page, heading) => new RegExp(`## ${heading}\\n[^]*?\`\`\`\\w+\\n([^]*?)\`\`\``).exec(page)[1];

/** Runs that code with these variables. */
export function runRecipe(page, heading, variables) {
  return new Function(...Object.keys(variables), recipe(page, heading))(...Object.values(variables));
}
