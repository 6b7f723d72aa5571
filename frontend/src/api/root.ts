/** Scripts are in `assets/`, so their own address tells under which path the service runs. */
const script = import.meta.url;

export const ROOT = new URL(import.meta.env.DEV ? "/" : "..", script);

/** The whole address of a page or file of the service, such as `c/bike`. */
export const pageAddress = (path: string) => ROOT.href + path;
