/** Runs the JavaScript under a heading in a page of the manual, with these variables. */
export function runRecipe(page, heading, variables) {
  const [, code] = new RegExp(`### ${heading}\\n[^]*?\`\`\`js\\n([^]*?)\`\`\``).exec(page);
  return new Function(...Object.keys(variables), code)(...Object.values(variables));
}
