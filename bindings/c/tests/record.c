// `record P E DIGITS` prints what `emri-flux flux --horizon` prints, in the workspace that the forecast asks for.
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments) {
    if (count != 4) return 2;
    emri_flux_number p = emri_flux_text(arguments[1]), e = emri_flux_text(arguments[2]);
    emri_flux_options options = emri_flux_digits(atoi(arguments[3]));
    options.horizon = 1;
    emri_flux_cost cost;
    emri_flux_orbit_result orbit;
    emri_flux_total_result flux;
    emri_flux_cause cause;
    if (emri_flux_orbit(p, e, options, &orbit, &cause) || emri_flux_total_cost(p, e, options, &cost, &cause) ||
        emri_flux_total(p, e, options, malloc(cost.workspace_bytes), cost.workspace_bytes, &flux, &cause)) {
        fprintf(stderr, "%s\n", cause.message);
        return 1;
    }
    printf("omega_r %s\nomega_phi %s\ny %s\n", orbit.omega_r.text, orbit.omega_phi.text, orbit.y.text);
    const char *names[] = {"infinity", "horizon", "total"};
    const emri_flux_fluxes *sides[] = {&flux.infinity, &flux.horizon, &flux.total};
    for (int i = 0; i < 3; i++) {
        printf("energy_%s %s\n", names[i], sides[i]->energy.text);
        printf("angular_momentum_%s %s\n", names[i], sides[i]->angular_momentum.text);
    }
    printf("modes %lld\nl_max %d\nrelative_error %s\n", (long long)flux.modes, flux.l_max, flux.relative_error.text);
    return 0;
}
