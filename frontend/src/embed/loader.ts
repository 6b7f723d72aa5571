/** Replaces its own script tag with the configurator, and repeats what that reports as DOM events. */

const SETTINGS = ["language", "market", "theme", "accent", "submit", "share"];

function embed(script: HTMLScriptElement) {
  const { catalogue, height = "min(90vh, 900px)", title = "Product configurator" } = script.dataset;
  if (!catalogue) throw new Error('Viable: the script tag needs data-catalogue="SLUG".');

  const address = new URL(`c/${encodeURIComponent(catalogue)}`, script.src);
  address.searchParams.set("host", location.origin);
  for (const name of SETTINGS) {
    const value = script.dataset[name];
    if (value) address.searchParams.set(name, value);
  }
  const shared = new URLSearchParams(location.search).get(`viable-${catalogue}`);
  if (shared) address.searchParams.set("share", shared);
  // In the fragment, which no request carries: the shop's address is no business of the server's.
  address.hash = String(
    new URLSearchParams({ page: new URL(script.dataset.page ?? location.href, location.href).href }),
  );

  const frame = Object.assign(document.createElement("iframe"), {
    src: address.href,
    title,
    allow: "clipboard-write",
  });
  Object.assign(frame.style, { display: "block", width: "100%", height, border: "0" });
  script.replaceWith(frame);

  addEventListener("message", ({ source, origin, data }: MessageEvent<{ type: string; detail: unknown }>) => {
    if (source === frame.contentWindow && origin === address.origin) {
      frame.dispatchEvent(new CustomEvent(data.type, { detail: data.detail, bubbles: true }));
    }
  });
}

if (document.currentScript instanceof HTMLScriptElement) embed(document.currentScript);
