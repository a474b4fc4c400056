#!/bin/bash
# Installs emri-flux in four ways outside the checkout, and computes a flux with each. The two that use git take HEAD.
source "$(dirname "$0")/common.sh"
need git
use_python_tools
commit=$(git -C "$root" rev-parse HEAD)

# The circular orbit at p = 10, by Taylor integration of the Regge-Wheeler equation.
expect() {
    grep -E '6\.150372549e-0?5' || fail "the flux is wrong"
}

# Installs a requirement in a new virtual environment, and computes there.
try_python() {
    python -m venv --clear --without-pip "$scratch/venv"
    python -m pip --python "$scratch/venv/bin/python" install --quiet --no-compile "$1"
    "$scratch/venv/bin/python" -c 'import emri_flux; print(emri_flux.flux(10, 0, digits=10).energy_infinity)' | expect
}

cd "$scratch"
step "the wheel"
build_wheel
try_python wheel/*.whl

# The other three each compile the kernel at a new path, so they skip optimisation and share their dependencies.
export CARGO_TARGET_DIR=$scratch/target CARGO_PROFILE_RELEASE_OPT_LEVEL=0

step "cargo install --git"
cargo install --quiet --locked --git "file://$root" --rev "$commit" --root installed emri-flux
installed/bin/emri-flux flux --p 10 --e 0 --digits 10 | expect

step "the packaged crates"
cargo package --quiet --manifest-path "$root/Cargo.toml" --no-verify --allow-dirty \
    -p emri-flux-kernel -p emri-flux-asymptotics -p emri-flux
patches=()
for crate in emri-flux-kernel emri-flux-asymptotics emri-flux; do
    mkdir "$crate"
    tar -xf target/package/"$crate"-[0-9]*.crate -C "$crate" --strip-components 1
    [ "$crate" = emri-flux ] || patches+=(--config "patch.crates-io.$crate.path='$scratch/$crate'")
done
cargo run --quiet --release --manifest-path emri-flux/Cargo.toml "${patches[@]}" -- flux --p 10 --e 0 --digits 10 |
    expect

step "pip install from git"
try_python "git+file://$root@$commit#subdirectory=bindings/python"
step "all passed"
