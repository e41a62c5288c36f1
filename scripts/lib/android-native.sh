# shellcheck shell=bash disable=SC2154 # $out is set by stage.
# Builds the Rust core for phones without the NDK, and for this machine, where the tests run it.

LIBRARY=libleadline_ffi.so
BINDINGS=org/leadline/core/leadline_ffi.kt
SYMBOLS=android/native/android-8-symbols.txt
declare -A RUST_TARGET=([arm64-v8a]=aarch64-linux-android [armeabi-v7a]=armv7-linux-androideabi [x86_64]=x86_64-linux-android)
declare -A LLD_MACHINE=([arm64-v8a]=aarch64linux [armeabi-v7a]=armelf_linux_eabi [x86_64]=elf_x86_64)

# android_8_symbols ABI: lines of a library and a symbol.
android_8_symbols() { awk -v abi="$1" '!/^#/ && (NF == 2 || index($3, abi)) { print $1, $2 }' "$SYMBOLS"; }

# Stubs that have the names of Android's libraries and symbols, and no code.
make_stubs() {
    local abi=$1 library
    for library in libc libm libdl liblog; do
        android_8_symbols "$abi" | awk -v library=$library '$1 == library { print $2 " = 0;" }' >"$out/$library.ld"
        ld.lld -m "${LLD_MACHINE[$abi]}" -shared -soname $library.so -b binary /dev/null -T "$out/$library.ld" -o "$out/$library.so" 2>&1 |
            sed '/uses blx instruction/d'
    done
    # On 64 bits the `unwinding` crate is the unwinder. It lacks 32-bit ARM's, which GCC has.
    if [[ $abi == armeabi-v7a ]]; then
        need_packages libgcc-12-dev-armel-cross
        cp /usr/lib/gcc-cross/arm-linux-gnueabi/12/libgcc_eh.a "$out/libunwind.a"
    else
        echo '!<arch>' >"$out/libunwind.a"
    fi
}

# build_for_phones ABI...: leaves $OUT/native/lib/ABI/$LIBRARY.
build_for_phones() {
    local abi target
    command -v ld.lld >/dev/null || need_packages lld
    # These are meant for this machine, and would replace the flags below.
    unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS
    rm -rf "$OUT/native"
    for abi; do
        target=${RUST_TARGET[$abi]}
        stage "stubs/$abi" $SYMBOLS -- make_stubs "$abi"
        step "Building the core for $abi"
        cross_cargo rustc --package leadline-ffi --no-default-features --lib --crate-type cdylib --release \
            --target "$target" --target-dir "$OUT/cargo" -Zbuild-std=std,panic_unwind \
            --config profile.release.strip=true --config profile.release.lto=true \
            --config "target.$target.linker='$ROOT/android/native/linker'" \
            --config "target.$target.rustflags=['-Lnative=$OUT/stubs/$abi']"
        install -D "$OUT/cargo/$target/release/$LIBRARY" "$OUT/native/lib/$abi/$LIBRARY"
    done
}

# build_for_this_machine CARGO_OPTION...: leaves $TARGET_DIR/debug/$LIBRARY, with btleplug's Android back end.
build_for_this_machine() {
    local built
    # With the whole workspace's features, nearly all of it is what the Rust tests have built already.
    built=$(RUSTC_WRAPPER=$ROOT/android/native/rustc-for-tests cargo build --workspace --example bindgen "$@" \
        --features leadline-link/android-on-desktop --target-dir "$TARGET_DIR" \
        --message-format json-render-diagnostics | grep -oP "[^\"]*/$LIBRARY")
    [[ $built -ef $TARGET_DIR/debug/$LIBRARY ]] || ln -f "$built" "$TARGET_DIR/debug/$LIBRARY"
}

write_bindings() { "$TARGET_DIR/debug/examples/bindgen" "$TARGET_DIR/debug/$LIBRARY" uniffi.toml "$out"; }

# JNA looks up every function of the bindings as they load, so the app's must not name a test hook.
write_bindings_without_hooks() {
    # The other crates keep their default features, so that only leadline-ffi is compiled again.
    build_for_this_machine --no-default-features --features leadline-monitor/default,leadline-regulator/default
    write_bindings
    check_no_test_hooks "$out/$BINDINGS"
}

# The ends of the symbols that rust-core/ffi/src/rehearsal.rs exports, such as _session_advance.
test_hooks() {
    awk -F '[ (]+' '/^impl / { owner = "_" tolower($2) } /^}/ { owner = "_func" }
        match($0, /^ *pub fn [a-z_]+/) { print (owner ? owner : "_func") "_" ($1 == "pub" ? $3 : $4) }' rust-core/ffi/src/rehearsal.rs
}

# test_hooks_in FILE: those that a library or its bindings name.
test_hooks_in() {
    local hook
    for hook in $(test_hooks); do
        if grep -qaE "uniffi_leadline_ffi_fn[a-z_]*$hook\b" "$1"; then echo "$hook"; fi
    done
}

check_no_test_hooks() {
    local hooks
    [[ -f $1 ]] || die "$1 is missing."
    hooks=$(test_hooks_in "$1")
    [[ ! $hooks ]] || die "$1 has test hooks:"$'\n'"$hooks"
}

# check_native_library FILE ABI: it must load on Android 8, and on a phone with 16 KB pages.
check_native_library() {
    local faults
    readelf --file-header "$1" >/dev/null
    faults=$(
        readelf --wide --dyn-syms "$1" | awk '$5 == "GLOBAL" && $7 == "UND" { sub(/@.*/, "", $8); print $8 }' |
            grep -vxFf <(android_8_symbols "$2" | cut -d' ' -f2) | sed 's/^/Android 8 has no /' || true
        readelf --wide --dynamic "$1" | awk '/NEEDED/ && $5 !~ /^\[lib(c|m|dl|log|stdc\+\+)\.so\]$/ { print "it needs " $5 }'
        # No 32-bit phone has 16 KB pages.
        [[ $2 == armeabi-v7a ]] ||
            readelf --wide --segments "$1" | awk '$1 == "LOAD" && $NF !~ /^0x([48]|[0-9a-f]+0)000$/ { print "a segment is aligned to " $NF }'
    )
    [[ ! $faults ]] || die "$1 would not load on every phone:"$'\n'"$faults"
}
