#!/bin/bash
# Builds and installs the C library in a scratch directory, and runs the C and Fortran programs against it.
# Run it after `cargo build --release`.
source "$(dirname "$0")/../common.sh"
package=$root/bindings/c
fortran=$root/bindings/fortran
program=$CARGO_TARGET_DIR/release/emri-flux
need git make gcc g++ gfortran valgrind pkg-config

step "format, lints and header"
cd "$package"
cargo fmt --check
cargo clippy --release --locked -- -D warnings
install_cargo_tool cbindgen 0.29.4
"$CARGO_TARGET_DIR/tools/bin/cbindgen" --quiet | diff include/emri_flux.h - || fail "run 'make header'"

step "clearing a workspace"
rustc --edition 2024 --test src/clearing.rs -o "$scratch/clearing"
"$scratch/clearing" --quiet

step "build and install"
prefix=$scratch/prefix
make --silent install PREFIX="$prefix"
cd "$scratch"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig LD_LIBRARY_PATH=$prefix/lib
[ "emri-flux $(pkg-config --modversion emri-flux)" = "$("$program" --version)" ] || fail "the versions differ"
for licence in LICENSE-{APACHE,MIT}; do cmp "$root/$licence" "$prefix/share/doc/emri-flux/$licence"; done
read -ra shared <<<"$(pkg-config --cflags --libs emri-flux)"
static=(-I"$prefix/include" "$prefix/lib/libemri_flux.a")
strict=(-O1 -g -Wall -Wextra -pedantic -Werror)
c() { gcc -std=c11 "${strict[@]}" "$@"; }
freestanding() { c -nostdlib -static -ffreestanding -fno-stack-protector "$@"; }

step "no runtime, and no global symbols but the interface"
freestanding "$package/tests/freestanding.c" "${static[@]}" -o freestanding
./freestanding
diff <(nm -g --defined-only -j "$prefix/lib/libemri_flux.a" | sort) \
    <(sed -n 's/^pub .*extern "C" fn \(emri_flux_[a-z_]*\).*/\1/p' "$package"/src/{,kerr/}*.rs | sort)

step "C and C++"
c "$package/examples/flux.c" "${shared[@]}" -o flux
g++ "${strict[@]}" -x c++ "$package/examples/flux.c" -x none "${static[@]}" -o flux++
c "$package/examples/kerr.c" "${shared[@]}" -o kerr_example
./flux
./flux++
./kerr_example
for name in interface kerr waves sizes workspace; do
    c "$package/tests/$name.c" "${shared[@]}" -lm -o "$name"
    "./$name"
done

# valgrind has no AVX-512, so these runs cover AVX2 and the portable back end. They are slow, and go on beside the rest.
printf './%s\n' kerr interface waves flux sizes | xargs -n 1 -P 2 \
    valgrind --quiet --error-exitcode=1 --leak-check=full --suppressions="$package/tests/valgrind.supp" \
    >valgrind.log 2>&1 &
under_valgrind=$!

step "the digits of the command line"
c "$package/tests/record.c" "${static[@]}" -o record
for orbit in "10 0.1 16" "7.1 0.5 4" "100 0.8 5" "10^10.5 1/100 60"; do
    read -r p e digits <<<"$orbit"
    "$program" flux --p "$p" --e "$e" --digits "$digits" --horizon | tr -s ' ' >expected
    ./record "$p" "$e" "$digits" | diff expected -
done
c "$package/tests/kerr_record.c" "${static[@]}" -o kerr_record
for orbit in "0.9 6 0.3 1 5" "-0.5 40 0.1 1/3 5" "0 10 0.1 -0.5 12" "0.99 1e10 0 0 40"; do
    read -r a p e x digits <<<"$orbit"
    "$program" flux --a "$a" --p "$p" --e "$e" --x "$x" --digits "$digits" --horizon | tr -s ' ' >expected
    ./kerr_record "$a" "$p" "$e" "$x" "$digits" 0 | diff expected -
done
"$program" flux --a -0.5 --p 40 --e 0.1 --x 1/3 --digits 4 --rates | tr -s ' ' >expected
./kerr_record -0.5 40 0.1 1/3 4 1 | diff expected -
c "$package/tests/amplitude_record.c" "${static[@]}" -o amplitude_record
for orbit in "0.9 8 0.3 1 3" "-0.5 40 0.1 1/3 3" "0 10 0.1 1 5" "0.99 1e10 0 0 30"; do
    read -r a p e x digits <<<"$orbit"
    for basis in spheroidal spherical; do
        "$program" amplitudes --a "$a" --p "$p" --e "$e" --x "$x" --digits "$digits" --basis "$basis" >expected
        ./amplitude_record "$a" "$p" "$e" "$x" "$digits" "$basis" | diff <(cut -d, -f1-7 expected) -
    done
done

step "OpenMP"
c -fopenmp "$package/examples/openmp.c" "${shared[@]}" -o openmp
for p in $(seq 10 25); do
    "$program" flux --p "$p" --e 0.1 --digits 12 | sed -n "s/^energy_infinity */$p /p"
done >expected
OMP_NUM_THREADS=4 ./openmp | diff expected -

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
./example
f -c "$fortran/checks.f90"
for name in test test_kerr; do
    f "$fortran/$name.f90" emri_flux.o checks.o "${static[@]}" -o "$name"
    "./$name"
done
c -c "$fortran/short_forecast.c" -I"$prefix/include"
f "$fortran/retry.f90" emri_flux.o short_forecast.o "${static[@]}" -o retry \
    -Wl,--wrap=emri_flux_{total,total_cost,mode,mode_cost,radial,radial_workspace_bytes,kerr_amplitudes_cost}
./retry

step "the header, module and programs of the last release, on this library"
mkdir released
cd released
for file in c/include/emri_flux.h c/examples/{flux,openmp}.c c/tests/{freestanding,interface,record,stack}.c \
    fortran/{emri_flux,example,test}.f90; do
    git -C "$root" show "$released:bindings/$file" >"${file##*/}"
done
read -ra library <<<"$(pkg-config --libs emri-flux)"
freestanding -I. freestanding.c "$prefix/lib/libemri_flux.a" -o freestanding
for name in flux openmp interface record stack; do
    c -I. -fopenmp "$name.c" "${library[@]}" -lm -o "$name"
done
f -c emri_flux.f90
for name in example test; do
    f "$name.f90" emri_flux.o "${library[@]}" -o "$name"
done
for name in freestanding flux interface example test; do
    "./$name"
done
./openmp | diff ../expected -
./record 10 0.1 16 | diff <(../record 10 0.1 16) -
./stack 16

step "valgrind"
finish "$under_valgrind" "$scratch/valgrind.log"

make --silent -C "$package" uninstall PREFIX="$prefix"
[ -z "$(find "$prefix" ! -type d)" ] || fail "make uninstall left files"
step "all passed"
