// The guided screen of a verification or a study.
import { bench, follow, offerKeyboard, page, stopping } from "./station.js";

offerKeyboard();
follow(`/live${location.pathname}?${new URLSearchParams({ bench })}`, () => {
  const inspection = page.querySelector("[data-inspecting]");
  if (inspection instanceof HTMLAnchorElement) location.replace(inspection.href);
  if (!page.querySelector("[data-begun]")) stopping.close();
});
