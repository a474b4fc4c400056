# What the test scripts of the bindings and of .ci share. They source this file.

set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}")
export CARGO_TARGET_DIR

# The last release. What worked with it must still work.
released=9acb008

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() {
    echo "== $1 (at $SECONDS s)"
}

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

# finish PID LOG waits for a job in the background, shows its log, and fails if the job did.
finish() {
    local status=0
    wait "$1" || status=$?
    cat "$2"
    [ "$status" = 0 ] || fail "the job of ${2##*/} ended with status $status"
}

apt_install() {
    "$root/.ci/install-packages" "$@"
}

# Installs the Debian package of each command that is missing.
need() {
    local command
    for command in "$@"; do
        command -v "$command" >/dev/null || apt_install "$command"
    done
}

# install_cargo_tool CRATE VERSION puts a tool in tools/bin under the target directory. A debug build is ready soonest.
install_cargo_tool() {
    cargo install --quiet "$1" --version "$2" --locked --debug --config profile.dev.debug=false \
        --root "$CARGO_TARGET_DIR/tools"
}

# Puts maturin, pytest, ruff and mypy on the PATH, in a virtual environment under the target directory.
use_python_tools() {
    local tools=$CARGO_TARGET_DIR/venv
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    "$tools/bin/python" -m pip --version >/dev/null 2>&1 || python3 -m venv --clear "$tools"
    export PATH=$tools/bin:$PATH PIP_DISABLE_PIP_VERSION_CHECK=1
    python -m pip install --quiet --no-compile -r "$root/bindings/python/requirements-test.txt"
}

# Builds the wheel in release mode, on the kernel that `cargo build --release` compiled, into the scratch directory.
build_wheel() {
    maturin build --release --locked --manifest-path "$root/bindings/python/Cargo.toml" --out "$scratch/wheel"
}
