# shellcheck shell=bash
# Sets up what the browser tests and benchmarks need, and exports where the browsers are.

first_on_path() {
  local program
  for program; do command -v "$program" && return; done
  return 1
}

set_up_chromium() {
  local names=(chromium chromium-browser google-chrome)
  [[ -n ${CHROMIUM:-} ]] || first_on_path "${names[@]}" >/dev/null || debian_install chromium
  export CHROMIUM=${CHROMIUM:-$(first_on_path "${names[@]}")}
  has npm || debian_install nodejs npm
  if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    say "Installing the npm packages of package-lock.json into node_modules"
    npm ci --no-audit --no-fund
  fi
}

set_up_firefox() {
  [[ -n ${FIREFOX:-} ]] || first_on_path firefox-esr firefox >/dev/null || debian_install firefox-esr
  export FIREFOX=${FIREFOX:-$(first_on_path firefox-esr firefox)}
}
