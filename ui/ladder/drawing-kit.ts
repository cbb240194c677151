// What <twido-ladder> loads when it is first used.

import "./live-ladder.js";

export { diagramFor } from "../../host/browser/diagrams.js";
