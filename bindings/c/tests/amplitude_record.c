// `amplitude_record A P E X DIGITS BASIS` prints the table of `emri-flux amplitudes`, in the forecast's workspace and list.
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **arguments) {
    if (count != 7) return 2;
    emri_flux_elements elements = {emri_flux_text(arguments[1]), emri_flux_text(arguments[2]),
                                   emri_flux_text(arguments[3]), emri_flux_text(arguments[4])};
    emri_flux_kerr_options options = {.size = sizeof options, .digits = atoi(arguments[5])};
    options.basis = strcmp(arguments[6], "spherical") == 0 ? EMRI_FLUX_SPHERICAL : EMRI_FLUX_SPHEROIDAL;
    emri_flux_amplitudes_result listed = {.size = sizeof listed};
    emri_flux_amplitude *list = NULL;
    emri_flux_list_cost cost;
    emri_flux_cause cause;
    int status = emri_flux_kerr_amplitudes_cost(elements, &options, &cost, &cause);
    if (status == EMRI_FLUX_OK) {
        list = malloc(cost.capacity * sizeof *list);
        status = emri_flux_kerr_amplitudes(elements, &options, malloc(cost.workspace_bytes), cost.workspace_bytes, list,
                                           cost.capacity, &listed, &cause);
    }
    if (status != EMRI_FLUX_OK) {
        fprintf(stderr, "%s\n", cause.message);
        return 1;
    }
    puts("l,m,k,n,omega,strain_re,strain_im");
    for (const emri_flux_amplitude *line = list; line < list + listed.count; line++) {
        printf("%d,%d,%d,%d,", line->indices.l, line->indices.m, line->indices.k, line->indices.n);
        printf("%s,%s,%s\n", line->omega.text, line->strain.re.text, line->strain.im.text);
    }
    return 0;
}
