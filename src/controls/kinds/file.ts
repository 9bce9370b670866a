import { itemsOf } from '../../core/choices.js';
import { same } from '../../core/objects.js';
import { interfaceOf } from '../nodes.js';
import { NativeControl } from './native.js';

const MEMBERS = ['setCustomValidity', 'value', 'files'];

export class FileInput extends NativeControl<HTMLInputElement> {
  protected get watchedMembers(): readonly string[] {
    return MEMBERS;
  }

  get value(): File[] {
    return [...this.element.files!];
  }

  override get isPicker(): boolean {
    return true;
  }

  shows(value: unknown): boolean {
    return same(this.value, itemsOf(value));
  }

  /** A record often has the address of a file that was uploaded before, which leaves the input empty. */
  show(value: unknown): void {
    const transfer = new DataTransfer();
    for (const file of itemsOf(value)) if (interfaceOf(file) === 'File') transfer.items.add(file as File);
    this.set('files', transfer.files);
  }
}
