#!/bin/bash
# Builds and installs the C library in a scratch directory, and runs the C and Fortran programs against it.
# Run it after `cargo build --release`.
source "$(dirname "$0")/../common.sh"
package=$root/bindings/c
fortran=$root/bindings/fortran
program=$CARGO_TARGET_DIR/release/emri-flux
need make gcc g++ gfortran valgrind pkg-config

step "format, lints and header"
cd "$package"
cargo fmt --check
cargo clippy --release --locked -- -D warnings
cargo install --quiet cbindgen --version 0.29.4 --locked --debug --config profile.dev.debug=false \
    --root "$CARGO_TARGET_DIR/tools"
"$CARGO_TARGET_DIR/tools/bin/cbindgen" --quiet | diff include/emri_flux.h - || fail "run 'make header'"

step "build and install"
prefix=$scratch/prefix
make --silent install PREFIX="$prefix"
cd "$scratch"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
[ "emri-flux $(pkg-config --modversion emri-flux)" = "$("$program" --version)" ] || fail "the versions differ"
read -ra shared <<<"$(pkg-config --cflags --libs emri-flux)"
static=(-I"$prefix/include" "$prefix/lib/libemri_flux.a")
strict=(-O1 -g -Wall -Wextra -pedantic -Werror)
c() { gcc -std=c11 "${strict[@]}" "$@"; }

step "no runtime, and no global symbols but the interface"
c -nostdlib -static -ffreestanding -fno-stack-protector "$package/tests/freestanding.c" "${static[@]}" -o freestanding
./freestanding
diff <(nm -g --defined-only -j "$prefix/lib/libemri_flux.a" | sort) \
    <(sed -n 's/^pub .*extern "C" fn \(emri_flux_[a-z_]*\).*/\1/p' "$package"/src/*.rs | sort)

step "C and C++"
c "$package/examples/flux.c" "${shared[@]}" -o flux
g++ "${strict[@]}" -x c++ "$package/examples/flux.c" -x none "${static[@]}" -o flux++
c "$package/tests/interface.c" "${shared[@]}" -lm -o interface
./flux
./flux++
./interface

step "the digits of the command line"
c "$package/tests/record.c" "${static[@]}" -o record
for orbit in "10 0.1 16" "7.1 0.5 4" "100 0.8 5" "10^10.5 1/100 60"; do
    read -r p e digits <<<"$orbit"
    "$program" flux --p "$p" --e "$e" --digits "$digits" --horizon | tr -s ' ' >expected
    ./record "$p" "$e" "$digits" | diff expected -
done

step "OpenMP"
c -fopenmp "$package/examples/openmp.c" "${shared[@]}" -o openmp
for p in $(seq 10 25); do
    "$program" flux --p "$p" --e 0.1 --digits 12 | sed -n "s/^energy_infinity */$p /p"
done >expected
OMP_NUM_THREADS=4 ./openmp | diff expected -

# valgrind has no AVX-512, so these runs cover AVX2 and the portable back end.
step "valgrind"
valgrind --quiet --error-exitcode=1 --leak-check=full ./flux
valgrind --quiet --error-exitcode=1 --leak-check=full ./interface

step "stack, in KiB"
c -pthread "$package/tests/stack.c" "${static[@]}" -o stack
./stack 16 200

step "Fortran"
f() { gfortran -std=f2008 -O1 -Wall -Wextra -Werror -fcheck=bounds,pointer -fopenmp "$@"; }
module=$(pkg-config --variable=fortran_module emri-flux)
diff <(sed -n 's/^#define \(EMRI_FLUX_[A-Z_]*\) \([0-9]*\)$/\1 = \2/p' "$package/include/emri_flux.h" | sort) \
    <(grep parameter "$module" | grep -o 'EMRI_FLUX_[A-Z_]* = [0-9]*' | sort)
f -c "$module"
f "$fortran/example.f90" emri_flux.o "${shared[@]}" -o example
f "$fortran/test.f90" emri_flux.o "${static[@]}" -o test
./example
./test

make --silent -C "$package" uninstall PREFIX="$prefix"
[ -z "$(find "$prefix" ! -type d)" ] || fail "make uninstall left files"
step "all passed"
