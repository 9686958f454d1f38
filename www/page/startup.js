// Says why, if the program cannot start. It stands inside index.html, since other files may be what fails to load.

/** @param {string} text @returns {void} */
function explain(text) {
  // The program removes this paragraph when it starts.
  const loading = document.querySelector(".loading");
  if (loading) loading.textContent = `The cp-EDF playground cannot start. ${text}`;
}

/** @returns {string} */
function likelyCause() {
  if (location.protocol === "file:") return "It has to come from a web server, not from a file.";
  if (self.origin === "null") return 'Its frame needs sandbox="allow-scripts allow-same-origin".';
  return "A file did not load, or this browser is too old. Reload the page, or try a current browser.";
}

// A script that fails to load tells only those who listen on the way down.
addEventListener("error", (event) => event.target instanceof HTMLLinkElement || explain(likelyCause()), { capture: true });
addEventListener("unhandledrejection", () => explain(likelyCause()));
