// An application as the data that the live ladder draws.

import { loadApplication } from "../../core/application/application.js";
import type { ApplicationSource } from "../../core/application/source.js";
import { type Diagram, diagramOf } from "../../core/ladder/index.js";

export const diagramFor = (source: ApplicationSource): Diagram =>
  diagramOf(loadApplication(source));
