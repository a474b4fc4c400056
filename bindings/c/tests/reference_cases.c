// A few values from outside this project, from doubles to multiword numbers. They are cheap enough for an emulated
// processor.
#include <emri_flux.h>
#include <stdio.h>
#include <string.h>

#define TEXT emri_flux_text

static char workspace[8 << 20];
static emri_flux_cause cause;
static int passed, failed;

static void expect(int status, const emri_flux_real *real, const char *expected) {
    int holds = status == EMRI_FLUX_OK && strcmp(real->text, expected) == 0;
    if (!holds) fprintf(stderr, "expected %s, found %s (%s)\n", expected, real->text, cause.message);
    *(holds ? &passed : &failed) += 1;
}

static emri_flux_options with_horizon(int digits) {
    emri_flux_options options = emri_flux_digits(digits);
    options.horizon = 1;
    return options;
}

static void total(const char *p, const char *e, int digits, const char *infinity, const char *horizon) {
    static emri_flux_total_result flux;
    int status = emri_flux_total(TEXT(p), TEXT(e), with_horizon(digits), workspace, sizeof workspace, &flux, &cause);
    expect(status, &flux.infinity.energy, infinity);
    expect(status, &flux.horizon.energy, horizon);
}

static void mode(const char *p, const char *e, int l, int m, int n, int digits, const char *infinity) {
    static emri_flux_mode_result result;
    int status = emri_flux_mode(TEXT(p), TEXT(e), l, m, n, emri_flux_digits(digits), workspace, sizeof workspace,
                                &result, &cause);
    expect(status, &result.infinity.energy, infinity);
}

static void radial(const char *omega, const char *r, int digits, const char *x_in_re) {
    static emri_flux_radial_result result;
    int status = emri_flux_radial(EMRI_FLUX_REGGE_WHEELER, 2, TEXT(omega), TEXT(r), emri_flux_digits(digits), workspace,
                                  sizeof workspace, &result, &cause);
    expect(status, &result.x_in.re, x_in_re);
}

int main(void) {
    // pybhpt 0.9.11.
    total("10", "0.1", 4, "6.318e-5", "1.534e-8");

    // Series and Taylor integration of the Regge-Wheeler equation.
    total("10", "0", 6, "6.15037e-5", "1.25913e-8");
    mode("10", "0.5", 2, 2, 1, 20, "1.4560850505356395232e-6");
    mode("1e20", "0.1", 2, 1, 3, 30, "3.67733032362589555392990923970e-125");
    radial("5e-6", "1000", 20, "1.2499977476648516367e8");

    printf("back end: %s\nreference: %d passed, %d failed\n", emri_flux_backend(with_horizon(1)), passed, failed);
    return failed != 0;
}
