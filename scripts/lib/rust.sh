# shellcheck shell=bash disable=SC2154 # `tools` is set in common.sh.
# Puts a Rust that builds for WebAssembly, and Trunk, on PATH.

wasm=wasm32-unknown-unknown

rust_is_new_enough() {
  local needed
  needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
  has rustc && printf '%s\n' "$needed" "$(rustc -V | cut -d' ' -f2)" | sort -CV
}

rust_is_ready() {
  rust_is_new_enough && compgen -G "$(rustc --print target-libdir --target $wasm)/libstd-*" >/dev/null
}

use_rustup() {
  has rustup || return 1
  if rust_is_new_enough; then
    say "Adding the $wasm target with rustup"
    rustup target add $wasm
  else
    say "Installing stable Rust with rustup; your default toolchain stays as it is"
    rustup toolchain install stable --target $wasm && export RUSTUP_TOOLCHAIN=stable
  fi
}

# Debian has a current compiler and the source of its library, but no library built for wasm32.
use_debian_rust() {
  debian_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web gcc libc6-dev
  local llvm program
  llvm=$(/usr/bin/rustc -vV | awk -F'[ .]' '/^LLVM/ { print $3 }')
  debian_install "lld-$llvm"
  mkdir -p "$tools/debian-rust"
  for program in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
    ln -sf "/usr/bin/$program" "$tools/debian-rust/"
  done
  ln -sf "/usr/lib/llvm-$llvm/bin/lld" "$tools/debian-rust/rust-lld"
  PATH=$tools/debian-rust:$PATH
  hash -r
  # A library is of use only to the very compiler that built it.
  if ! rust_is_ready || ! rustc - --target $wasm --crate-type lib --emit metadata -o "$tools/probe" </dev/null 2>/dev/null; then
    build_wasm_library
  fi
}

build_wasm_library() {
  local scratch=$tools/std destination
  destination=$(rustc --print target-libdir --target $wasm)
  say "Building Rust's standard library for $wasm, to go into $destination"
  rm -rf "$scratch"
  cargo init --quiet --lib --vcs none --name empty "$scratch"
  RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Zforce-unstable-if-unmarked -Cembed-bitcode=yes' \
    cargo build --release --manifest-path "$scratch/Cargo.toml" --target-dir "$scratch/target" --target $wasm \
    -Zbuild-std=std,panic_abort,panic_unwind,proc_macro,test
  local built=$scratch/target/$wasm/release/deps
  rm "$built"/libempty-*
  as_root rm -rf "$destination"
  as_root install -D -m 644 -t "$destination" "$built"/*.rlib "$built"/*.rmeta
  rm -rf "$scratch"
}

# Usage: cargo_tool PROGRAM VERSION_PATTERN INSTALL_ARGUMENTS...
cargo_tool() {
  [[ $("$1" --version 2>/dev/null) =~ $2 ]] && return
  say "Installing $3 into $tools/bin; this takes a few minutes, once"
  cargo install --debug --force --root "$tools" --target-dir "$tools/build" "${@:3}"
  rm -rf "$tools/build"
  hash -r
}

set_up_rust() {
  export PATH=$tools/bin:$PATH
  if ! rust_is_ready; then
    # Where rustup has failed before, it is not tried on every run.
    { [[ ! -d $tools/debian-rust ]] && use_rustup; } || use_debian_rust
    rust_is_ready || fail "no Rust with the $wasm target could be set up; see docs/development.md"
  fi
  local bindgen
  bindgen=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
  cargo_tool wasm-bindgen " $bindgen\$" "wasm-bindgen-cli@$bindgen"
  cargo_tool trunk ' 0\.2[1-9]\.' trunk@0.21.14 --locked --no-default-features
  cargo fetch --locked --quiet
  # Trunk is built without TLS, so it could not download a tool anyway.
  export TRUNK_OFFLINE=true
}

# Binaryen 108, which Debian 12 has, breaks wasm-bindgen's tables.
wasm_opt_is_new_enough() {
  [[ $(wasm-opt --version 2>/dev/null) =~ version\ (1[2-9][0-9]|[2-9][0-9][0-9]) ]]
}

set_up_wasm_opt() {
  PATH=$tools/binaryen/node_modules/.bin:$PATH
  if ! wasm_opt_is_new_enough && has npm; then
    say "Installing wasm-opt from npm's binaryen into $tools/binaryen"
    npm install --prefix "$tools/binaryen" --no-audit --no-fund binaryen@132 >&2 || true
    hash -r
  fi
  if ! wasm_opt_is_new_enough; then
    say "There is no wasm-opt 120 or later, so the page will work but be larger. With npm on PATH, it is installed."
    PATH=$PWD/scripts/lib/stand-in:$PATH
  fi
}
