import { render } from "preact";
import { Console } from "./console/Console";
import "./styles/configurator.css";
import "./styles/console.css";

render(<Console />, document.body);
