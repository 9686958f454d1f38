# shellcheck shell=bash
# What every script needs: the project's root, a place for tools, and careful installing.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
# shellcheck disable=SC2034 # The other scripts use it.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/cpedf

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# Root is never used without a yes from the terminal.
as_root() {
  if ((EUID == 0)); then
    "$@"
    return
  fi
  local answer=
  [[ -t 0 ]] && read -rp "This step needs root: sudo $* [y/N] " answer
  [[ $answer == [yY]* ]] || fail "run this as root, then try again: $*"
  sudo "$@"
}

debian_install() {
  local package missing=()
  has apt-get || fail "please install: $*"
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "Installing Debian packages: ${missing[*]}"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends --no-remove "${missing[@]}" >&2
}
