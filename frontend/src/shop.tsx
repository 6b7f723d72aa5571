import { effect } from "@preact/signals";
import { render } from "preact";
import { ROOT } from "./api/root";
import { applyLook } from "./embed/host";
import { language } from "./locale/language";
import { ProductPage } from "./shop/ProductPage";
import { StartPage } from "./shop/StartPage";
import "./styles/configurator.css";
import "./styles/start.css";

const [, slug] = /^c\/([^/]+)/.exec(location.pathname.slice(ROOT.pathname.length)) ?? [];

applyLook();
effect(() => void (document.documentElement.lang = language.value));
render(slug ? <ProductPage catalogue={decodeURIComponent(slug)} /> : <StartPage />, document.body);
