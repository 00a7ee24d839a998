import "./dialog.css";
import polyfill from "dialog-polyfill";

// Its declarations describe a CommonJS module, though the build takes the ES one.
const dialogs = polyfill as unknown as typeof polyfill.default;

// Without the element, a dialog is an unknown one. It gains methods of its own when it is first used.
for (const method of ["showModal", "close"] as const) {
  Object.defineProperty(Object.getPrototypeOf(document.createElement("dialog")), method, {
    configurable: true,
    writable: true,
    value(this: HTMLDialogElement) {
      this.classList.add("polyfilled");
      dialogs.forceRegisterDialog(this);
      // Unlike a browser's, the polyfill's methods throw when there is nothing to do.
      const { showModal, close } = this;
      this.showModal = () => this.open || showModal();
      this.close = (value) => this.open && close(value);
      this[method]();
    },
  });
}
