#!/bin/bash
# Lints all Python in the repository, builds the wheel, and tests it against the command line.
# Run it after `cargo build --release`.
source "$(dirname "$0")/../common.sh"
cd "$root"

step "Python tools"
use_python_tools

step "ruff and mypy"
ruff check .
ruff format --check .
git ls-files -z '*.py' ':!:*/tests/*' ':!:tests/*' | xargs -0 mypy
# A stub and its module cannot be named in one run.
git ls-files -z '*.pyi' | xargs -0 mypy

step "clippy and the wheel"
cargo clippy --release --locked --no-deps -p emri-flux-python --features extension -- -D warnings
build_wheel
python -m pip install --quiet --force-reinstall --no-deps "$scratch"/wheel/*.whl

step "pytest"
python bindings/python/examples/flux.py
EMRI_FLUX=$CARGO_TARGET_DIR/release/emri-flux pytest -q bindings/python/tests
