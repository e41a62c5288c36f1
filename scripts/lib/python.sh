# shellcheck shell=bash
# Python, for Leadline's package and for what checks Leadline against other people's programs. Source it after common.sh.

# python_with REQUIREMENTS: prints the python of an environment under target/ that holds that file's packages.
python_with() {
    local requirements=$1 folder
    folder=$TARGET_DIR/python/$(basename "$requirements" .txt)
    if ! cmp -s "$requirements" "$folder/installed.txt"; then
        python3 -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null ||
            need_packages python3 python3-venv
        step "Installing $(basename "$requirements")"
        python3 -m venv --clear "$folder" >&2 || die "python3 could not make an environment; it says why above."
        "$folder/bin/python" -m pip install --quiet --no-compile --requirement "$requirements" >&2 ||
            die "could not install $requirements, which needs Python 3.11 or later; pip says why above."
        cp "$requirements" "$folder/installed.txt"
    fi
    echo "$folder/bin/python"
}

# lint_python PYTHON: checks all of the project's Python with the ruff and mypy of that environment.
lint_python() {
    local files settings=$ROOT/scripts/python/pyproject.toml
    mapfile -t files < <(find "$ROOT" -name target -prune -o \( -name '*.py' -o -name '*.pyi' \) -print)
    "$1" -m ruff check --quiet --no-cache --config "$settings" "${files[@]}"
    "$1" -m ruff format --quiet --no-cache --diff --config "$settings" "${files[@]}"
    "$1" -m mypy --cache-dir "$TARGET_DIR/python/mypy" --config-file "$settings" "${files[@]}"
}

# test_python_package PYTHON: lays the package out as pip would, from the tests' own build, and tests it.
# pip itself would compile the whole core again.
test_python_package() {
    local source=$ROOT/rust-core/python folder=$TARGET_DIR/python/package ending=so
    [[ $OSTYPE != darwin* ]] || ending=dylib
    # Naming a test keeps the features that the tests were built with, so only the module is compiled.
    cargo build --locked --workspace --lib --test program
    rm -rf "$folder"
    mkdir -p "$folder"
    cp -r "$source/python/leadline" "$folder"
    cp "$TARGET_DIR/debug/libleadline_python.$ending" "$folder/leadline/_core.abi3.so"
    PYTHONPATH=$folder "$1" "$source/tests/package_and_command_line_disagree.py" "$TARGET_DIR/debug/leadline"
}
