// Every function with spin. Values with no other source beside them come from series and Taylor integration of the
// Teukolsky equation, and spectral quadrature of the geodesic, outside this project.
#include "check.h"
#include <complex.h>

static char *workspace;
static size_t bytes;
static emri_flux_kerr_options options = {.size = sizeof options, .digits = 20, .horizon = 1};
static emri_flux_cost cost;
static emri_flux_kerr_orbit_result orbit = {.size = sizeof orbit};
static emri_flux_kerr_total_result flux = {.size = sizeof flux};
static emri_flux_kerr_mode_result mode = {.size = sizeof mode};
static emri_flux_kerr_radial_result radial = {.size = sizeof radial};
static emri_flux_harmonic_result harmonic = {.size = sizeof harmonic};
static emri_flux_list_result listed = {.size = sizeof listed};

static double complex value(emri_flux_complex z) { return z.re.value + I * z.im.value; }

static emri_flux_elements elements(const char *a, const char *p, const char *e, const char *x) {
    return (emri_flux_elements){TEXT(a), TEXT(p), TEXT(e), TEXT(x)};
}

static int orbit_of(const char *energy, const char *angular_momentum, const char *carter) {
    emri_flux_conserved conserved = {TEXT("0.9"), TEXT(energy), TEXT(angular_momentum), TEXT(carter)};
    return emri_flux_kerr_orbit_of(conserved, &options, &orbit, &cause);
}

static int total(emri_flux_elements of, size_t room) {
    return emri_flux_kerr_total(of, &options, workspace, room, &flux, &cause);
}

static int mode_of(int l, int m, int k, int n) {
    emri_flux_indices indices = {l, m, k, n};
    return emri_flux_kerr_mode(elements("0.9", "6", "0.5", "0.5"), indices, &options, workspace, bytes, &mode, &cause);
}

static int solve(int equation, double a, double omega, double r) {
    emri_flux_radial_problem problem = {equation, DOUBLE(a), .l = 2, .m = 2, DOUBLE(omega), DOUBLE(r)};
    return emri_flux_kerr_radial(problem, &options, workspace, bytes, &radial, &cause);
}

static int harmonic_at(double spheroidicity, double theta) {
    emri_flux_spheroid spheroid = {2, 2, DOUBLE(spheroidicity)};
    return emri_flux_kerr_harmonic(spheroid, DOUBLE(theta), &options, workspace, bytes, &harmonic, &cause);
}

static int expand(double spheroidicity, emri_flux_coefficient *list, size_t capacity) {
    emri_flux_spheroid spheroid = {3, 2, DOUBLE(spheroidicity)};
    return emri_flux_kerr_coefficients(spheroid, &options, workspace, bytes, list, capacity, &listed, &cause);
}

static void orbits(void) {
    CHECK(emri_flux_kerr_orbit(elements("0.9", "6", "1/2", "1/2"), &options, &orbit, &cause) == EMRI_FLUX_OK);
    READS(orbit.energy, "9.4486629522149866372e-1");
    READS(orbit.angular_momentum, "1.5546790418676431774e0");
    READS(orbit.carter, "7.3162215877912768600e0");
    READS(orbit.omega_theta, "4.7242778313979318566e-2");
    READS(orbit.separatrix, "4.3422596811127482612e0");

    emri_flux_separatrix_result separatrix = {.size = sizeof separatrix};
    CHECK(emri_flux_kerr_separatrix(TEXT("0.9"), TEXT("0.5"), TEXT("0"), &options, &separatrix, NULL) == EMRI_FLUX_OK);
    READS(separatrix.p, "6.2823256753646446201e0");

    CHECK(orbit_of("0.96592062031397741155943267561632", "0", "14.658533029090989985608848406887") == EMRI_FLUX_OK);
    CHECK(orbit.p.value == 10 && orbit.e.value == 0.5);
    READS(orbit.x, "0");
    READS(orbit.omega_r, "1.4726800276564001543e-2");

    // Next to the equator, x holds too few of the digits of Q.
    options.digits = 30;
    CHECK(orbit_of("0.95", "3", "1e-98") == EMRI_FLUX_OK && orbit.x.value == 1);
    READS(orbit.carter, "1.00000000000000000000000000000e-98");
    options.digits = 20;
}

static void totals(void) {
    emri_flux_elements wide = elements("0.9", "1e6", "0", "0.5");
    CHECK(emri_flux_kerr_total_cost(wide, &options, &cost, &cause) == EMRI_FLUX_OK && cost.seconds > 0);
    CHECK(total(wide, cost.workspace_bytes) == EMRI_FLUX_OK && flux.l_max > 2 && flux.modes > flux.l_max);
    // The 12PN series of Castillo et al., arXiv:2411.09700.
    READS(flux.infinity.energy, "6.3999763104814142575e-30");
    READS(flux.horizon.angular_momentum, "-2.3694099831874948768e-36");
    ABSENT(flux.p_dot);
    ENDS(total(wide, 1000), EMRI_FLUX_SHORT_WORKSPACE, "too small");
    ENDS(total(elements("0.9", "1e60", "0", "1"), bytes), EMRI_FLUX_BEYOND_DOUBLE, "range of a double");
    CHECK(isnan(flux.horizon.energy.value) && flux.horizon.energy.text[0] == '-');
    READS(flux.total.carter, "0");
}

static void modes(void) {
    CHECK(mode_of(3, 1, 2, 3) == EMRI_FLUX_OK);
    READS(mode.omega, "2.2555004903325612269e-1");
    READS(mode.lambda, "9.4854842259382795093e0");
    READS(mode.z_plus.im, "-4.9331673810062951383e-4");
    READS(mode.z_minus.re, "1.3774608192559287080e-4");
    READS(mode.infinity.carter, "4.0350344874187878966e-5");
    READS(mode.horizon.carter, "-2.8440051525150394771e-11");
    CHECK(cabs(value(mode.strain) * pow(mode.omega.value, 2) / value(mode.z_plus) + 2) < 1e-14);

    options.horizon = 0;
    CHECK(mode_of(2, 0, 0, 0) == EMRI_FLUX_OK);
    READS(mode.infinity.energy, "0");
    ABSENT(mode.z_plus.re);
    ABSENT(mode.horizon.carter);
    options.horizon = 1;
}

static void radial_solutions(void) {
    CHECK(solve(EMRI_FLUX_TEUKOLSKY, 0.8, 0.5, 4) == EMRI_FLUX_OK);
    READS(radial.lambda, "1.3719962518608963560e0");
    READS(radial.cos_2pi_nu, "-7.7623087591229531849e0");
    READS(radial.x_in.im, "2.3262898829676689788e1");
    // The Wronskian over Delta is 2 i omega times the incidence.
    double complex wronskian = value(radial.x_in) * value(radial.dx_up) - value(radial.x_up) * value(radial.dx_in);
    CHECK(cabs(wronskian / (16 - 8 + 0.64) / (I * value(radial.incidence)) - 1) < 1e-14);

    // What comes in is reflected or absorbed.
    CHECK(solve(EMRI_FLUX_ZERILLI, 0, 0.5, 4) == EMRI_FLUX_OK);
    CHECK(fabs(pow(cabs(value(radial.incidence)), 2) - pow(cabs(value(radial.reflection)), 2) - 1) < 1e-14);

    // For l = 2 and no spin, the static solution that is regular at the horizon is Delta^2.
    CHECK(solve(EMRI_FLUX_TEUKOLSKY, 0, 0, 10) == EMRI_FLUX_OK && value(radial.x_in) == 6400);
    ABSENT(radial.incidence.re);
}

static void harmonics(void) {
    CHECK(harmonic_at(0.4, 1) == EMRI_FLUX_OK);
    READS(harmonic.lambda, "1.3719962518608963560e0");
    // Without spin S is sqrt(5/(64 pi)) (1 + cos theta)^2.
    CHECK(harmonic_at(0, 1) == EMRI_FLUX_OK);
    CHECK(fabs(harmonic.s.value - sqrt(5 / (64 * acos(-1))) * pow(1 + cos(1), 2)) < 1e-15);
    CHECK(fabs(harmonic.ds_dtheta.value / harmonic.s.value + 2 * tan(0.5)) < 1e-15);

    ENDS(expand(0.4, NULL, 0), EMRI_FLUX_SHORT_LIST, "needs room for");
    size_t count = listed.count;
    emri_flux_coefficient *list = calloc(count, sizeof *list);
    CHECK(expand(0.4, list, count - 1) == EMRI_FLUX_SHORT_LIST && list[0].j == 2 && list[count - 1].j == 0);
    CHECK(expand(0.4, list, count) == EMRI_FLUX_OK && listed.count == count && list[count - 1].j == (int)count + 1);
    double length = 0;
    for (size_t i = 0; i < count; i++) length = hypot(length, list[i].b.value);
    CHECK(fabs(length - 1) < 1e-15 && list[1].b.value > 0.9);
    CHECK(expand(0, list, count) == EMRI_FLUX_OK && listed.count == 1 && list[0].j == 3 && list[0].b.value == 1);
    free(list);
}

static void bad_input(void) {
    ENDS(total(elements("1", "10", "0", "1"), bytes), EMRI_FLUX_REFUSED, "spin");
    ENDS(total(elements("0.9", "10", "0", "1.5"), bytes), EMRI_FLUX_REFUSED, "inclination");
    ENDS(total(elements("0.9", "10", "0", "up"), bytes), EMRI_FLUX_REFUSED, "x: not a number");
    ENDS(total(elements(NULL, "10", "0", "1"), bytes), EMRI_FLUX_NULL_POINTER, "a is");
    emri_flux_elements plunging = elements("0.9", "4", "0.5", "0.5");
    const char *where = "separatrix, which is at p = 4.342259681113 here, by at least 1e-12";
    ENDS(total(plunging, bytes), EMRI_FLUX_REFUSED, where);
    ENDS(emri_flux_kerr_mode_cost(plunging, (emri_flux_indices){2, 2, 0, 0}, &options, &cost, &cause),
         EMRI_FLUX_REFUSED, where);
    ENDS(orbit_of("0.5", "3", "0"), EMRI_FLUX_REFUSED, "or inside the separatrix");
    ENDS(mode_of(-2, 0, 0, 0), EMRI_FLUX_REFUSED, "l must");
    ENDS(mode_of(2, 2, INT32_MIN, 0), EMRI_FLUX_REFUSED, "|k|");
    ENDS(solve(EMRI_FLUX_ZERILLI, 0.8, 0.5, 4), EMRI_FLUX_REFUSED, "teukolsky");
    ENDS(solve(EMRI_FLUX_TEUKOLSKY, 0.8, 0.5, 1.5), EMRI_FLUX_REFUSED, "outside the horizon");
    ENDS(harmonic_at(101, 1), EMRI_FLUX_REFUSED, "spheroidicity");
    ENDS(harmonic_at(1, 4), EMRI_FLUX_REFUSED, "theta");
    ENDS(expand(1, NULL, 1), EMRI_FLUX_NULL_POINTER, "list is");
}

int main(void) {
    bytes = emri_flux_radial_workspace_bytes();
    workspace = malloc(bytes);
    orbits();
    totals();
    radial_solutions();
    harmonics();
    bad_input();
    for (options.portable = 0; options.portable < 2; options.portable++) modes();
    free(workspace);
    printf("C with spin: %d passed, %d failed\n", passed, failed);
    return failed != 0;
}
