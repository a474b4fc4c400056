#!/bin/bash
# Lints all Python in the repository, builds the wheel, and tests it against the command line and
# FastEMRIWaveforms.
# Run it after `cargo build --release`.
source "$(dirname "$0")/../common.sh"
cd "$root"

step "Python tools"
use_python_tools

step "clippy and the wheel, while FastEMRIWaveforms installs"
python -m pip install --quiet --no-compile fastemriwaveforms==2.0.0 &
installing=$!
cargo clippy --release --locked --no-deps -p emri-flux-python --features extension -- -D warnings
build_wheel
wait "$installing"
python -m pip install --quiet --force-reinstall --no-deps "$scratch"/wheel/*.whl

# Most of this test's time is the client's, on one core, so it runs beside the rest.
pytest -q -p no:cacheprovider bindings/python/tests/test_few.py >"$scratch/few.log" 2>&1 &
with_the_client=$!

step "ruff and mypy"
ruff check .
ruff format --check .
git ls-files -z '*.py' ':!:*/tests/*' ':!:tests/*' | xargs -0 mypy
# A stub and its module cannot be named in one run.
git ls-files -z '*.pyi' | xargs -0 mypy

step "pytest"
python bindings/python/examples/flux.py
EMRI_FLUX=$CARGO_TARGET_DIR/release/emri-flux pytest -q bindings/python/tests --ignore bindings/python/tests/test_few.py

step "pytest with FastEMRIWaveforms"
finish "$with_the_client" "$scratch/few.log"
step "all passed"
