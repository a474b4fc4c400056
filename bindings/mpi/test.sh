#!/bin/bash
# Builds the MPI driver and compares it with `emri-flux grid` under mpirun, on this machine alone.
# Run it after `cargo build --release`.
source "$(dirname "$0")/../common.sh"
package=$root/bindings/mpi
bin=$CARGO_TARGET_DIR/release

if ! command -v mpirun >/dev/null || ! echo '#include <mpi.h>' | mpicc -E - >/dev/null 2>&1; then
    apt_install openmpi-bin libopenmpi-dev
fi

cargo fmt --check --manifest-path "$package/Cargo.toml"
cargo clippy --release --manifest-path "$package/Cargo.toml" -- -D warnings

# Cargo reuses a compiled path dependency only within its own workspace. So that the kernel is not compiled again,
# the driver is built as a member of a mirror of the main workspace.
mirror=$scratch/workspace
mkdir -p "$mirror/bindings/mpi"
find "$root" -mindepth 1 -maxdepth 1 ! -name 'Cargo.*' ! -name bindings -exec ln -s -t "$mirror" {} +
find "$root/bindings" -mindepth 1 -maxdepth 1 ! -name mpi -exec ln -s -t "$mirror/bindings" {} +
ln -s "$package/src" "$package/build.rs" "$mirror/bindings/mpi"
cp "$root/Cargo.lock" "$mirror"
sed 's|^members = \[|&"bindings/mpi", |' "$root/Cargo.toml" >"$mirror/Cargo.toml"
sed '/^\[workspace\]/d' "$package/Cargo.toml" >"$mirror/bindings/mpi/Cargo.toml"
cargo build --release --manifest-path "$mirror/Cargo.toml" --package emri-flux-mpi

# Shared memory between the ranks, loopback to mpirun, and no remote launcher.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated
if [ "$(id -u)" = 0 ]; then export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1; fi

cd "$scratch"

# Unlike the common one, this shows what the last run printed.
fail() {
    echo "FAILED: $1" >&2
    cat out err >&2
    exit 1
}

# mpi RANKS ARGUMENTS... runs the driver. Each rank leaves its process id in pid.RANK, and loads $preload if it is set.
mpi() {
    # shellcheck disable=SC2016
    timeout 100 mpirun --oversubscribe --bind-to none -n "$1" -x LD_PRELOAD="${preload:-}" \
        sh -c 'echo $$ >"pid.$OMPI_COMM_WORLD_RANK"; exec "$@"' sh "$bin/emri-flux-mpi" "${@:2}" >out 2>err
}

# exits CODE COMMAND... fails unless the command ends with that code.
exits() {
    local code=0
    "${@:2}" || code=$?
    [ "$code" = "$1" ] || fail "exit code $code, and not $1, from ${*:2}"
}

same_records() { cmp <(sort "$1") <(sort "$2") || fail "$1 and $2 differ"; }
lines() { if [ -e "$1" ]; then wc -l <"$1"; else echo 0; fi; }

# signal_at_work SIGNAL RANK starts the long grid and signals that rank once the store has grown.
signal_at_work() {
    local target=$(($(lines resumed) + 4)) job
    mpi 3 "${long[@]}" --store resumed &
    job=$!
    for _ in $(seq 5000); do
        [ "$(lines resumed)" -lt "$target" ] || break
        sleep 0.01
    done
    kill "-$1" "$(cat "pid.$2")"
    wait "$job"
}

echo "any number of ranks writes the records of grid"
short=(--p 1e3..1e6:7:log --e "0,0.01,0.2" --digits 20 --horizon)
"$bin/emri-flux" grid "${short[@]}" --store short >out 2>err
# A header, and 7 values of p by 3 of e.
[ "$(lines short)" = 22 ] || fail "grid did not store 21 orbits"
for ranks in 1 2 5; do
    exits 0 mpi "$ranks" "${short[@]}" --store "short.$ranks"
    same_records short "short.$ranks"
done

echo "so it does with spin and inclination"
kerr=(--a "-0.5,0.9" --p 1e4 --e "0,0.1" --x "-1,0.5" --digits 6 --horizon)
"$bin/emri-flux" grid "${kerr[@]}" --store kerr >out 2>err
[ "$(grep -c carter_total kerr)" = 8 ] || fail "grid did not store 8 orbits with spin"
exits 0 mpi 3 "${kerr[@]}" --store kerr.3
same_records kerr kerr.3

echo "a bad orbit is named once and stops no other, with more ranks than orbits"
printf 'e;p\n0,1;1000\n0,5;6\n0;2000\n' >orbits.csv
exits 2 mpi 4 --orbits orbits.csv --store partly
[ "$(grep -c 'line 3: p = 6' err)" = 1 ] && [ "$(lines partly)" = 3 ] || fail "line 3 alone should be left out"

echo "bad arguments and a wrong store end every rank"
exits 2 mpi 3 --p 10 --store none
[ "$(grep -c Usage: err)" = 1 ] || fail "the usage should be printed once"
exits 2 mpi 3 --p 10 --e 0 --store orbits.csv
grep -q 'not an emri-flux store' err || fail "the cause should be named"

echo "a run resumes after a worker is killed, the writer is killed, and a rank is interrupted"
long=(--p 1e6..2e8:200 --e "0.05,0.1" --digits 30)
"$bin/emri-flux" grid "${long[@]}" --store long >out 2>err
# A signal gives the exit code 128 plus its number.
exits 137 signal_at_work KILL 2
exits 137 signal_at_work KILL 0
exits 130 signal_at_work INT 1
cp resumed before
[ "$(lines before)" -lt "$(lines long)" ] || fail "the signals came too late to test anything"
exits 0 mpi 4 "${long[@]}" --store resumed --json
grep -q "\"already_stored\":$(($(lines before) - 1))," out || fail "stored orbits should not be computed again"
cmp -n "$(wc -c <before)" before resumed || fail "earlier records changed"
same_records long resumed

echo "a run ends, whole or interrupted, when every send waits for its receiver"
mpicc -std=c11 -Wall -Wextra -Werror -shared -fPIC "$package/tests/synchronous.c" -o synchronous.so
preload=$scratch/synchronous.so
exits 0 mpi 3 "${short[@]}" --store synchronous
same_records short synchronous
[ "$(grep -c 'made synchronous' err)" = 3 ] || fail "every rank's sends should have been replaced"
rm resumed
exits 130 signal_at_work INT 0
exits 130 signal_at_work INT 2

echo "MPI driver: ok"
