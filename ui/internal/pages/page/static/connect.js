import { byId } from "./dom.js";
import { keepAsking } from "./live.js";

// No event tells of a new port, or of what a port says before it is connected.
const url = byId("guide", HTMLElement).dataset.follows;
if (url) keepAsking(url);
