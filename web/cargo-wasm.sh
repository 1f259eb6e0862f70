#!/bin/sh
# Runs `cargo COMMAND ARGUMENT...` for wasm32-unknown-unknown.
#
# That normally takes `rustup target add wasm32-unknown-unknown`. Without the target, on Debian,
# this unpacks Debian's newer compiler into target/, installing nothing, and has it build the
# standard library from source.
set -eu
triple=wasm32-unknown-unknown
cargo=${CARGO:-cargo}
command=$1
shift

if [ -d "$(rustc --print sysroot)/lib/rustlib/$triple" ]; then
    exec "$cargo" "$command" --target "$triple" "$@"
fi

root="$(cd "$(dirname "$0")/.." && pwd)/target/debian-rust"

dependency() {
    apt-cache depends "$1" | awk -v start="$2" '$1 == "Depends:" && index($2, start) == 1 { print $2; exit }'
}

if [ ! -e "$root/unpacked" ]; then
    if ! apt-cache show rustc-web >/dev/null 2>&1; then
        echo "error: Rust has no $triple target; run: rustup target add $triple" >&2
        exit 1
    fi
    std=$(dependency libstd-rust-web-dev libstd-rust-web-1.)
    llvm=$(dependency "$std" libllvm)
    # What LLVM links to, where the machine lacks it.
    needed=$(apt-get install --simulate --no-install-recommends "$llvm" | awk '$1 == "Inst" && $2 ~ /^lib/ && $3 !~ /^\[/ { print $2 }')
    rm -rf "$root"
    mkdir -p "$root/debs"
    # shellcheck disable=SC2046,SC2086
    (cd "$root/debs" && apt-get download $(printf '%s\n' rustc-web libstd-rust-web-dev rust-web-src "$std" "$llvm" $needed | sort -u))
    for deb in "$root"/debs/*.deb; do dpkg -x "$deb" "$root"; done
    rm -r "$root/debs"
    touch "$root/unpacked"
fi

# Only rustc is given Debian's libraries. The linker is the usual toolchain's.
cat >"$root/rustc" <<END
#!/bin/sh
LD_LIBRARY_PATH="$root/usr/lib/$(uname -m)-linux-gnu:$root/usr/lib" exec "$root/usr/bin/rustc" "\$@"
END
chmod +x "$root/rustc"
CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$(dirname "$(rustc --print target-libdir)")/bin/rust-lld"
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER RUSTC="$root/rustc" RUSTC_BOOTSTRAP=1
exec "$cargo" "$command" --target "$triple" -Zbuild-std=std,panic_abort "$@"
