declare const SwaggerUIBundle: (options: object) => void;

SwaggerUIBundle({ url: "/api/v1/openapi.json", dom_id: "#page", validatorUrl: null });
