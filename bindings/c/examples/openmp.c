// Orbits on OpenMP threads, each with its own workspace: cc -fopenmp openmp.c $(pkg-config --cflags --libs emri-flux)
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>

enum { ORBITS = 16 };

static int flux_of(double p, double e, emri_flux_total_result *flux) {
    emri_flux_options options = emri_flux_digits(12);
    emri_flux_cost cost;
    int status = emri_flux_total_cost(emri_flux_double(p), emri_flux_double(e), options, &cost, NULL);
    if (status != EMRI_FLUX_OK) return status;
    void *workspace = malloc(cost.workspace_bytes);
    status =
        emri_flux_total(emri_flux_double(p), emri_flux_double(e), options, workspace, cost.workspace_bytes, flux, NULL);
    free(workspace);
    return status;
}

int main(void) {
    static emri_flux_total_result fluxes[ORBITS];
    int statuses[ORBITS];

#pragma omp parallel for schedule(dynamic)
    for (int i = 0; i < ORBITS; i++) statuses[i] = flux_of(10 + i, 0.1, &fluxes[i]);

    for (int i = 0; i < ORBITS; i++) {
        if (statuses[i] != EMRI_FLUX_OK) {
            fprintf(stderr, "p = %d: %s\n", 10 + i, emri_flux_status_text(statuses[i]));
            return 1;
        }
        printf("%d %s\n", 10 + i, fluxes[i].infinity.energy.text);
    }
    return 0;
}
