// The least that a form-associated control can be.
class TestFace extends HTMLElement {
  static formAssociated = true;
  #internals = this.attachInternals();
  #input = this.attachShadow({ mode: 'open', delegatesFocus: true }).appendChild(document.createElement('input'));

  constructor() {
    super();
    this.#input.ariaLabel = 'Text';
    this.#input.oninput = () => this.#internals.setFormValue(this.value);
  }

  get value() {
    return this.#input.value;
  }

  set value(text) {
    this.#input.value = text;
    this.#internals.setFormValue(text);
  }

  formResetCallback() {
    this.#input.value = '';
  }
}

customElements.define('test-face', TestFace);
