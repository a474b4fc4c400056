// The flux of one orbit: cc flux.c $(pkg-config --cflags --libs emri-flux)
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    emri_flux_number p = emri_flux_double(10), e = emri_flux_text("0.1");
    emri_flux_options options = emri_flux_digits(12);
    emri_flux_cost cost;
    emri_flux_total_result flux;
    emri_flux_cause cause;

    int status = emri_flux_total_cost(p, e, options, &cost, &cause);
    if (status == EMRI_FLUX_OK) {
        void *workspace = malloc(cost.workspace_bytes);
        status = emri_flux_total(p, e, options, workspace, cost.workspace_bytes, &flux, &cause);
        free(workspace);
    }
    if (status != EMRI_FLUX_OK) {
        fprintf(stderr, "%s\n", cause.message);
        return 1;
    }
    printf("dE/dt = %s, on %s\n", flux.infinity.energy.text, emri_flux_backend(options));

    double error = flux.infinity.energy.value / 6.317524747184e-5 - 1; // pybhpt 0.9.11
    return !(-2e-11 < error && error < 2e-11);
}
