// The rates of the elements, and the amplitudes of the strain.
#include "check.h"

static char *workspace;
static size_t bytes;
static emri_flux_kerr_options options = {.size = sizeof options};
static emri_flux_amplitudes_result listed = {.size = sizeof listed};
static emri_flux_kerr_mode_result mode = {.size = sizeof mode};
static emri_flux_list_cost cost;

static int amplitudes(emri_flux_elements of, size_t room, emri_flux_amplitude *list, size_t capacity) {
    return emri_flux_kerr_amplitudes(of, &options, workspace, room, list, capacity, &listed, &cause);
}

static const emri_flux_amplitude *find(const emri_flux_amplitude *list, emri_flux_indices indices) {
    static const emri_flux_amplitude none;
    for (size_t i = 0; i < listed.count; i++)
        if (memcmp(&list[i].indices, &indices, sizeof indices) == 0) return &list[i];
    return &none;
}

static void rates(void) {
    emri_flux_elements orbit = {DOUBLE(0.7), DOUBLE(8), DOUBLE(0), DOUBLE(0.5)};
    emri_flux_kerr_options asked = {.size = sizeof asked, .digits = 3, .rates = 1};
    emri_flux_kerr_total_result flux = {.size = sizeof flux};
    CHECK(emri_flux_kerr_total(orbit, &asked, workspace, bytes, &flux, &cause) == EMRI_FLUX_OK);
    // pybhpt 0.9.11 gives -3.04614192426e-2, -5.49232275709e-5 and -1.772738314e-7.
    READS(flux.p_dot, "-3.05e-2");
    READS(flux.e_dot, "0");
    READS(flux.x_dot, "-5.49e-5");
    READS(flux.horizon.energy, "-1.77e-7");
}

static void spherical(void) {
    emri_flux_elements orbit = {TEXT("0.9407139583697768"), TEXT("29.7290325827929"), DOUBLE(0.28125), DOUBLE(1)};
    emri_flux_indices indices = {2, 2, 0, 0};
    options.basis = EMRI_FLUX_SPHERICAL, options.digits = 8;
    CHECK(emri_flux_kerr_mode(orbit, indices, &options, workspace, bytes, &mode, &cause) == EMRI_FLUX_OK);
    // The amplitudes of FastEMRIWaveforms, Chapman-Bird et al. 2025: 0.1447176268791624 - 0.01252982245218436 i.
    READS(mode.strain.re, "1.4471763e-1");
    READS(mode.strain.im, "-1.252982e-2");

    options.digits = 3;
    CHECK(emri_flux_kerr_amplitudes_cost(orbit, &options, &cost, &cause) == EMRI_FLUX_OK && cost.seconds > 0);
    emri_flux_amplitude *list = malloc(cost.capacity * sizeof *list);
    CHECK(amplitudes(orbit, bytes, list, cost.capacity) == EMRI_FLUX_OK);
    READS(find(list, indices)->strain.re, "1.45e-1");
    READS(find(list, indices)->strain.im, "-1.3e-2");
    READS(find(list, (emri_flux_indices){2, -2, 0, 0})->strain.im, "1.3e-2");
    READS(listed.largest, "1.45e-1");
    free(list);
}

// By the quadrupole formula a wide circular orbit has H = sqrt(64 pi/5)/p at l = |m| = 2, and omega = m/p^1.5.
static void lists(void) {
    emri_flux_elements wide = {DOUBLE(0.5), DOUBLE(1e20), DOUBLE(0), DOUBLE(1)};
    emri_flux_amplitude list[2] = {0};
    options.basis = EMRI_FLUX_SPHEROIDAL, options.digits = 6;
    ENDS(amplitudes(wide, bytes, NULL, 0), EMRI_FLUX_SHORT_LIST, "needs room for 2");
    CHECK(amplitudes(wide, bytes, list, 1) == EMRI_FLUX_SHORT_LIST && list[0].indices.m == -2 && !list[1].indices.l);
    CHECK(amplitudes(wide, bytes, list, 2) == EMRI_FLUX_OK && listed.count == 2 && list[1].indices.m == 2);
    CHECK(fabs(list[1].strain.re.value * 1e20 - sqrt(64 * acos(-1) / 5)) < 1e-5);
    READS(list[1].strain.im, "0");
    READS(list[0].omega, "-2.00000e-30");

    for (size_t room = 0; room < 3000; room += 999)
        ENDS(amplitudes(wide, room, list, 2), EMRI_FLUX_SHORT_WORKSPACE, "too small");
    ENDS(amplitudes(wide, bytes, NULL, 1), EMRI_FLUX_NULL_POINTER, "list is");
    options.digits = 0;
    ENDS(amplitudes(wide, bytes, list, 2), EMRI_FLUX_REFUSED, "digits");
    options.basis = 2;
    ENDS(emri_flux_kerr_amplitudes_cost(wide, &options, &cost, &cause), EMRI_FLUX_REFUSED, "basis must");
}

int main(void) {
    bytes = emri_flux_radial_workspace_bytes();
    workspace = malloc(bytes);
    rates();
    spherical();
    lists();
    free(workspace);
    printf("C, rates and amplitudes: %d passed, %d failed\n", passed, failed);
    return failed != 0;
}
