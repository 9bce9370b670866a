/** For the entries that fetch nothing: a form that lacks a feature fails, and the console names the import. */
import { quote } from '../../core/errors.js';
import { hasPage, isLoaded } from '../../dom/page-load.js';
import { type Form, installed, type Lack } from '../../kernel/index.js';
import { useSupplier } from './index.js';
import { ELEMENT_NEEDS, type Needs } from './table.js';

/** Once the page has loaded, as the import may be on its way. */
function nameImport(name: string, form: Form): Lack {
  const entry = name in ELEMENT_NEEDS ? name : `features/${name}`;
  const message = `The form cannot be checked without the feature ${quote(name)}. Add: import 'v-form-elements/${entry}';`;
  setTimeout(() => hasPage() && isLoaded() && !installed.has(name) && form.isConnected && form.root.report(message));
  return 'failed';
}

export function requireImports(table: Needs): void {
  useSupplier({ table: { ...ELEMENT_NEEDS, ...table }, supply: nameImport });
}
