import { readFileSync } from "node:fs";
import { defineConfig, type Plugin, type UserConfig } from "vite";

const outDir = "../app/static";

/** Swagger UI comes already built, so it is copied as it is. */
const swagger: Plugin = {
  name: "swagger",
  generateBundle() {
    for (const name of [
      "swagger-ui-bundle.js",
      "swagger-ui-bundle.js.LICENSE.txt",
      "swagger-ui.css",
      "LICENSE",
    ]) {
      const source = readFileSync(`node_modules/swagger-ui-dist/${name}`);
      this.emitFile({ type: "asset", fileName: `assets/swagger/${name}`, source });
    }
  },
};

const pages: UserConfig = {
  plugins: [swagger],
  build: {
    outDir,
    emptyOutDir: true,
    assetsInlineLimit: 0, // The Content-Security-Policy allows no font in a data: address.
    license: { fileName: "assets/licenses.md" },
    modulePreload: { polyfill: false },
    rolldownOptions: { input: ["index.html", "admin.html", "docs.html"] },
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
