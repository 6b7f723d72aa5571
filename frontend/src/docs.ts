import "./styles/docs.css";

declare const SwaggerUIBundle: (options: object) => void;

type Element = (type: unknown, props: object | null, ...children: unknown[]) => unknown;

function wrapper(wrap: (element: Element, original: unknown) => unknown) {
  return (Original: unknown, { React }: { React: { createElement: Element } }) =>
    (props: object) =>
      wrap(React.createElement, React.createElement(Original, props));
}

/** Swagger UI leaves its title outside any landmark, and skips a level of headings. */
const outline = {
  wrapComponents: {
    InfoContainer: wrapper((element, title) => element("div", { role: "banner" }, title)),
    operations: wrapper((element, routes) => element("div", null, element("h2", null, "Routes"), routes)),
  },
};

SwaggerUIBundle({ url: "api/v1/openapi.json", dom_id: "#page", validatorUrl: null, plugins: [outline] });
