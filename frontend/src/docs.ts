import "./styles/docs.css";

declare const SwaggerUIBundle: (options: object) => void;

interface System {
  React: { createElement: (type: unknown, props: object | null, ...children: unknown[]) => unknown };
}

/** Swagger UI's headings go from the first level straight to the third. */
const routesHeading = {
  wrapComponents: {
    operations:
      (Routes: unknown, { React: { createElement } }: System) =>
      (props: object) =>
        createElement("div", null, createElement("h2", null, "Routes"), createElement(Routes, props)),
  },
};

SwaggerUIBundle({
  url: "/api/v1/openapi.json",
  dom_id: "#page",
  validatorUrl: null,
  plugins: [routesHeading],
});
