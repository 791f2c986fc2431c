// A live page whose sign-in has ended would say "Offline" for ever, since a
// script is not told why a websocket was refused. Reloading leads to the sign-in page.

const root = document.documentElement;

new MutationObserver(async () => {
  if (root.dataset.link !== "offline") return;
  const response = await fetch("/api/v1/gauges", { method: "HEAD" }).catch(() => null);
  if (response?.status === 401) location.reload();
}).observe(root, { attributeFilter: ["data-link"] });
