import type { ReactiveController, ReactiveControllerHost } from '@lit/reactive-element';
import { queueConnection, type Connectable } from '../connection-queue.js';
import { observeWindow } from '../input/document-observer.js';

/** Joins one of the Lit elements to the page. */
export abstract class ElementController implements ReactiveController, Connectable {
  abstract readonly stage: Connectable['stage'];
  abstract connect(): void;

  constructor(host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostConnected(): void {
    observeWindow();
    queueConnection(this);
  }

  hostDisconnected(): void {
    queueConnection(this);
  }

  /** Called at once, not with Lit's next update: a property must count on the next line, as on a native control. */
  propertyChanged(_name: PropertyKey): void {
    queueConnection(this);
  }
}
