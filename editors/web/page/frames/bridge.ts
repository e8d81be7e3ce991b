/** Gives one of the extension's webviews what VS Code would. It must be imported before that. */

const { origin } = location;
const page = parent.document.documentElement;

// Any window that has a handle on this one could post to it.
addEventListener("message", (event) => {
  if (event.source !== parent || event.origin !== origin) event.stopImmediatePropagation();
});

Object.assign(window, {
  acquireVsCodeApi: () => ({ postMessage: (data: unknown) => parent.postMessage(data, origin) }),
});

const paint = () => (document.documentElement.dataset.theme = page.dataset.theme);
// A frame that is opened by itself leads to the page.
if (parent === window) location.replace(".");
else new MutationObserver(paint).observe(page, { attributeFilter: ["data-theme"] });
paint();

export {};
