// `kerr_record A P E X DIGITS RATES` prints what `emri-flux flux --horizon` prints with spin, and with `--rates` unless
// RATES is 0, in the forecast's workspace.
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>

static void print(const char *side, const emri_flux_kerr_fluxes *fluxes) {
    printf("energy_%s %s\nangular_momentum_%s %s\n", side, fluxes->energy.text, side, fluxes->angular_momentum.text);
    printf("carter_%s %s\n", side, fluxes->carter.text);
}

int main(int count, char **arguments) {
    if (count != 7) return 2;
    emri_flux_elements elements = {emri_flux_text(arguments[1]), emri_flux_text(arguments[2]),
                                   emri_flux_text(arguments[3]), emri_flux_text(arguments[4])};
    emri_flux_kerr_options options = {.size = sizeof options, .digits = atoi(arguments[5]), .horizon = 1};
    options.rates = atoi(arguments[6]);
    emri_flux_kerr_orbit_result orbit = {.size = sizeof orbit};
    emri_flux_kerr_total_result flux = {.size = sizeof flux};
    emri_flux_cost cost;
    emri_flux_cause cause;
    if (emri_flux_kerr_orbit(elements, &options, &orbit, &cause) ||
        emri_flux_kerr_total_cost(elements, &options, &cost, &cause) ||
        emri_flux_kerr_total(elements, &options, malloc(cost.workspace_bytes), cost.workspace_bytes, &flux, &cause)) {
        fprintf(stderr, "%s\n", cause.message);
        return 1;
    }
    printf("omega_r %s\nomega_theta %s\n", orbit.omega_r.text, orbit.omega_theta.text);
    printf("omega_phi %s\ny %s\n", orbit.omega_phi.text, orbit.y.text);
    print("infinity", &flux.infinity);
    print("horizon", &flux.horizon);
    print("total", &flux.total);
    if (options.rates) printf("p_dot %s\ne_dot %s\nx_dot %s\n", flux.p_dot.text, flux.e_dot.text, flux.x_dot.text);
    printf("modes %lld\nl_max %lld\n", (long long)flux.modes, (long long)flux.l_max);
    printf("relative_error %s\n", flux.relative_error.text);
    return 0;
}
