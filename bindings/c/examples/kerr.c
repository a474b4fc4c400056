// The flux of an inclined orbit round a spinning black hole.
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    emri_flux_elements orbit = {
        .a = emri_flux_double(0.9), .p = emri_flux_double(10), .e = emri_flux_double(0.2), .x = emri_flux_text("0.7")};
    emri_flux_kerr_options options = {.size = sizeof options, .digits = 4, .horizon = 1};
    emri_flux_kerr_total_result flux = {.size = sizeof flux};
    emri_flux_cost cost;
    emri_flux_cause cause;

    int status = emri_flux_kerr_total_cost(orbit, &options, &cost, &cause);
    if (status == EMRI_FLUX_OK) {
        void *workspace = malloc(cost.workspace_bytes);
        status = emri_flux_kerr_total(orbit, &options, workspace, cost.workspace_bytes, &flux, &cause);
        free(workspace);
    }
    if (status != EMRI_FLUX_OK) {
        fprintf(stderr, "%s\n", cause.message);
        return 1;
    }
    printf("dE/dt = %s\ndL/dt = %s\n", flux.total.energy.text, flux.total.angular_momentum.text);
    printf("dQ/dt = %s\n", flux.total.carter.text);

    double error = flux.infinity.carter.value / 5.811067e-3 - 1; // pybhpt 0.9.11
    return !(-2e-4 < error && error < 2e-4);
}
