/** The page that `lla play` serves. */
import { render } from "preact";
import { Playground } from "./play/playground.tsx";

render(<Playground />, document.body.appendChild(document.createElement("div")));
