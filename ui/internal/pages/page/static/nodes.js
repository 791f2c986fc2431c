// Keeps the list of nodes live. Silence has no event, so the page asks.
import { keepAsking } from "./live.js";

keepAsking(`/live/nodes${location.search}`);
