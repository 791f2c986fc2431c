// Keeps a cable that types from filling in, or submitting, the form that sets up a verification or a study.
import { listenForCable, refuse } from "./cable.js";

listenForCable({ onReading: () => refuse("early"), guardsForm: true });
