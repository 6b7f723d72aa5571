import { readFileSync } from "node:fs";
import { defineConfig, type Plugin, type UserConfig } from "vite";

const outDir = "../app/static";

/** Swagger UI comes already built, and Vite's list of licences covers only scripts. */
const COPIES = {
  "swagger/swagger-ui-bundle.js": "swagger-ui-dist/swagger-ui-bundle.js",
  "swagger/swagger-ui-bundle.js.LICENSE.txt": "swagger-ui-dist/swagger-ui-bundle.js.LICENSE.txt",
  "swagger/swagger-ui.css": "swagger-ui-dist/swagger-ui.css",
  "swagger/LICENSE.txt": "swagger-ui-dist/LICENSE",
  "inter-LICENSE.txt": "@fontsource-variable/inter/LICENSE",
};

const copies: Plugin = {
  name: "copies",
  generateBundle() {
    for (const [name, origin] of Object.entries(COPIES)) {
      const source = readFileSync(`node_modules/${origin}`);
      this.emitFile({ type: "asset", fileName: `assets/${name}`, source });
    }
  },
};

const pages: UserConfig = {
  base: "./", // The service may run under any path.
  plugins: [copies],
  build: {
    outDir,
    emptyOutDir: true,
    assetsInlineLimit: 0, // The Content-Security-Policy allows no font in a data: address.
    license: { fileName: "assets/licenses.md" },
    modulePreload: { polyfill: false },
    rolldownOptions: { input: ["index.html", "admin.html", "preview.html", "docs.html"] },
  },
  server: { proxy: { "/api": "http://127.0.0.1:8000" } },
};

/** Shops load this one as a classic script, under a name that never changes. */
const embed: UserConfig = {
  build: {
    outDir,
    emptyOutDir: false,
    lib: { entry: "src/embed/loader.ts", formats: ["iife"], name: "viable", fileName: () => "embed.js" },
  },
};

export default defineConfig(({ mode }) => (mode === "embed" ? embed : pages));
