// Every function without spin. Values with no other source beside them come from series and Taylor integration of the
// Regge-Wheeler equation, outside this project.
#include "check.h"
#include <float.h>

static char *workspace;
static size_t bytes;
static emri_flux_cost cost;
static emri_flux_orbit_result orbit;
static emri_flux_total_result flux;
static emri_flux_mode_result mode;
static emri_flux_radial_result radial;
static emri_flux_options both;

static int total(const char *p, const char *e, emri_flux_options options) {
    return emri_flux_total(TEXT(p), TEXT(e), options, workspace, bytes, &flux, &cause);
}

static int mode_of(const char *e, int l, int m, int n, emri_flux_options options) {
    return emri_flux_mode(DOUBLE(10), TEXT(e), l, m, n, options, workspace, bytes, &mode, &cause);
}

static int solve(int equation, int l, emri_flux_number omega, emri_flux_options options) {
    return emri_flux_radial(equation, l, omega, DOUBLE(10), options, workspace, bytes, &radial, &cause);
}

static void known_values(emri_flux_options options) {
    CHECK(emri_flux_orbit(TEXT("10"), TEXT("0"), options, &orbit, &cause) == EMRI_FLUX_OK && !cause.message[0]);
    // On a circular orbit omega_r^2 = (p - 6)/p^4, y = 1/p, E = (1 - 2/p)/sqrt(1 - 3/p) and L = p/sqrt(p - 3).
    READS(orbit.omega_r, "2.0000000000000000000e-2");
    READS(orbit.y, "1.0000000000000000000e-1");
    CHECK(fabs(orbit.energy.value - 0.8 / sqrt(0.7)) < 1e-15);
    CHECK(fabs(orbit.angular_momentum.value - 10 / sqrt(7)) < 1e-15);

    CHECK(total("10", "0", options) == EMRI_FLUX_OK);
    READS(flux.infinity.energy, "6.1503725490407934799e-5");
    READS(flux.horizon.angular_momentum, "3.9817168443612633785e-7");
    READS(flux.total.energy, "6.1516316784633974558e-5");

    CHECK(mode_of("1/2", 2, 2, -5, options) == EMRI_FLUX_OK);
    READS(mode.omega, "-2.6055718795185053333e-2");
    READS(mode.infinity.energy, "2.8995856903722530741e-12");
    READS(mode.horizon.energy, "3.6729493401782995210e-17");

    // The twentieth digit shows that the double 0.1 is read as one tenth.
    CHECK(solve(EMRI_FLUX_REGGE_WHEELER, 2, DOUBLE(0.1), options) == EMRI_FLUX_OK);
    READS(radial.cos_2pi_nu, "9.9156645220685142682e-1");
    READS(radial.x_in.re, "9.3120969596250110037e1");
    READS(radial.dx_up.im, "1.8244790529207577487e-1");
}

static void absent_values(void) {
    CHECK(emri_flux_orbit(DOUBLE(5), DOUBLE(-0.0), both, &orbit, NULL) == EMRI_FLUX_OK);
    ABSENT(orbit.omega_r);
    CHECK(mode_of("0.1", 2, 0, 0, emri_flux_digits(8)) == EMRI_FLUX_OK);
    READS(mode.infinity.energy, "0");
    ABSENT(mode.c_plus.re);
    ABSENT(mode.horizon.energy);
}

static void beyond_a_double(void) {
    ENDS(total("1e60", "0", both), EMRI_FLUX_BEYOND_DOUBLE, "range of a double");
    // The quadrupole formula, 32/(5 p^5), and 1/p^4 of it at the horizon. `verify flux` confirms both.
    READS(flux.infinity.energy, "6.4000000000000000000e-300");
    CHECK(isnan(flux.horizon.energy.value) && strcmp(flux.horizon.energy.text, "6.4000000000000000000e-540") == 0);
    ENDS(solve(EMRI_FLUX_REGGE_WHEELER, 20, DOUBLE(1e-20), both), EMRI_FLUX_BEYOND_DOUBLE, "range of a double");
    CHECK(isnan(radial.x_up.re.value) && isnan(radial.x_up.im.value) && isfinite(radial.x_in.re.value));
    CHECK(total("1e60", "0", emri_flux_digits(330)) == EMRI_FLUX_OK && flux.relative_error.value == DBL_MIN);
    CHECK(strlen(flux.infinity.energy.text) == 330 + strlen(".e-300"));
}

static void bad_input(void) {
    static char long_text[10000];
    memset(long_text, '1', sizeof long_text - 1);
    ENDS(total("7", "0.5", both), EMRI_FLUX_REFUSED, "separatrix");
    ENDS(total("ten", "0", both), EMRI_FLUX_REFUSED, "p: not a number");
    ENDS(total("10", "", both), EMRI_FLUX_REFUSED, "e: not a number");
    ENDS(total("10", "\xff", both), EMRI_FLUX_REFUSED, "UTF-8");
    ENDS(total(long_text, "0", both), EMRI_FLUX_REFUSED, "too long");
    ENDS(total("10", "0", emri_flux_digits(-1)), EMRI_FLUX_REFUSED, "digits");
    ENDS(total("10", "0", emri_flux_digits(1001)), EMRI_FLUX_REFUSED, "digits");
    ENDS(mode_of("0", -2, 0, 0, both), EMRI_FLUX_REFUSED, "l must");
    ENDS(mode_of("0", 2, INT32_MIN, 0, both), EMRI_FLUX_REFUSED, "m must");
    ENDS(mode_of("0.1", 2, 2, INT32_MIN, both), EMRI_FLUX_REFUSED, "|n|");
    ENDS(solve(3, 2, DOUBLE(0.1), both), EMRI_FLUX_REFUSED, "equation");
    ENDS(solve(0, 2, DOUBLE(NAN), both), EMRI_FLUX_REFUSED, "omega: the double is not finite");
    ENDS(solve(0, 2, DOUBLE(-DBL_MIN), both), EMRI_FLUX_REFUSED, "|omega|");
    emri_flux_options options = both;
    options.method = EMRI_FLUX_MST_POWERS;
    ENDS(solve(0, 2, DOUBLE(1), options), EMRI_FLUX_REFUSED, "powers of r");
    options.method = 4;
    ENDS(solve(0, 2, DOUBLE(1), options), EMRI_FLUX_REFUSED, "method");
    CHECK(strcmp(emri_flux_status_text(-1), "unknown status") == 0);
}

static void bad_pointers(void) {
    emri_flux_number p = DOUBLE(10), e = DOUBLE(0.1);
    ENDS(total(NULL, "0", both), EMRI_FLUX_NULL_POINTER, "p is");
    ENDS(emri_flux_orbit(p, e, both, NULL, &cause), EMRI_FLUX_NULL_POINTER, "result");
    ENDS(emri_flux_total_cost(p, e, both, NULL, &cause), EMRI_FLUX_NULL_POINTER, "result");
    ENDS(emri_flux_mode_cost(p, TEXT(NULL), 2, 2, 0, both, &cost, &cause), EMRI_FLUX_NULL_POINTER, "e is");
    ENDS(emri_flux_total(p, e, both, NULL, bytes, &flux, &cause), EMRI_FLUX_NULL_POINTER, "workspace");
    ENDS(emri_flux_mode(p, e, 2, 2, 0, both, NULL, 0, &mode, &cause), EMRI_FLUX_NULL_POINTER, "workspace");
    ENDS(emri_flux_radial(0, 2, e, p, both, NULL, 0, &radial, &cause), EMRI_FLUX_NULL_POINTER, "workspace");
}

// Blocks of their own size and at an odd address let valgrind see any stray access.
static void short_workspaces(void) {
    emri_flux_number p = DOUBLE(10), e = DOUBLE(0.5);
    int status = EMRI_FLUX_SHORT_WORKSPACE, refusals = -1;
    for (size_t size = 0; status == EMRI_FLUX_SHORT_WORKSPACE && size < bytes; size = 2 * size + 3, refusals++) {
        char *block = malloc(size + 1);
        status = emri_flux_mode(p, e, 2, 2, 1, both, block + 1, size, &mode, NULL);
        free(block);
    }
    CHECK(status == EMRI_FLUX_OK && refusals > 5);
    READS(mode.infinity.energy, "1.4560850505356395232e-6");
    flux.modes = -1;
    ENDS(emri_flux_total(p, e, both, workspace, 1000, &flux, &cause), EMRI_FLUX_SHORT_WORKSPACE, "too small");
    CHECK(flux.modes == -1);
}

int main(void) {
    bytes = emri_flux_radial_workspace_bytes();
    workspace = malloc(bytes);
    both = emri_flux_digits(20);
    both.horizon = 1;
    emri_flux_options portable = both;
    portable.portable = 1;
    CHECK(strcmp(emri_flux_backend(portable), "portable") == 0);

    known_values(both);
    known_values(portable);
    absent_values();
    beyond_a_double();
    bad_input();
    bad_pointers();
    short_workspaces();
    free(workspace);
    printf("emri-flux %s on %s\nC: %d passed, %d failed\n", emri_flux_version(), emri_flux_backend(both), passed, failed);
    return failed != 0;
}
