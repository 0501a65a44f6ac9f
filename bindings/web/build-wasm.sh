#!/bin/sh
# Compiles the library to WebAssembly, and writes it with its JavaScript glue to generated/.
# The build needs a standard library for WebAssembly. The script tries these ways, in order:
# 1. Use the WebAssembly target, if it is already installed.
# 2. If Debian's Rust packages are installed, use them to build the standard library from source.
# 3. Add the target with rustup.
# 4. Install Debian's Rust packages, and continue as in 2.
set -eu
cd "$(dirname "$0")"
TARGET=wasm32-unknown-unknown
OUT=$(cd ../.. && pwd)/target/web-build
# Use an 8 MiB stack, as a native program has, because the parsers recurse on nested input.
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C link-arg=-zstack-size=8388608"

has_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$TARGET" ]; }
has_debian_compiler() { dpkg -s rustc-web cargo-web rust-web-src rust-web-llvm lld-22 >/dev/null 2>&1; }
add_target() {
    # Behind a firewall, rustup can wait for a very long time.
    if command -v timeout >/dev/null; then timeout 90 rustup target add $TARGET; else rustup target add $TARGET; fi
}

if has_target || { ! has_debian_compiler && add_target; }; then
    cargo build --release --locked --target $TARGET --target-dir $OUT
else
    for package in rustc-web cargo-web rust-web-src rust-web-llvm lld-22; do
        sh ../../.ci/need "dpkg -s $package" $package rustup
    done
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        /usr/bin/cargo build --release --locked --target $TARGET --target-dir $OUT -Zbuild-std=std,panic_abort
fi
cargo run --quiet --locked --package bindgen --target-dir $OUT -- $OUT/$TARGET/release/nfa_dot_web.wasm generated
