// Stands between the module and the library in retry.f90, through the linker's --wrap. No real forecast is known to be
// too short, so this replaces each with `forecast_bytes`, and counts the attempts that follow.
#include <emri_flux.h>

size_t forecast_bytes;
int attempts;

__typeof__(emri_flux_total_cost) __real_emri_flux_total_cost;
__typeof__(emri_flux_mode_cost) __real_emri_flux_mode_cost;
__typeof__(emri_flux_total) __real_emri_flux_total;
__typeof__(emri_flux_mode) __real_emri_flux_mode;
__typeof__(emri_flux_radial) __real_emri_flux_radial;
__typeof__(emri_flux_kerr_amplitudes_cost) __real_emri_flux_kerr_amplitudes_cost;

static int shortened(int status, emri_flux_cost *cost) {
    cost->workspace_bytes = forecast_bytes;
    return status;
}

int __wrap_emri_flux_total_cost(emri_flux_number p, emri_flux_number e, emri_flux_options options, emri_flux_cost *cost,
                                emri_flux_cause *cause) {
    return shortened(__real_emri_flux_total_cost(p, e, options, cost, cause), cost);
}

int __wrap_emri_flux_mode_cost(emri_flux_number p, emri_flux_number e, int l, int m, int n, emri_flux_options options,
                               emri_flux_cost *cost, emri_flux_cause *cause) {
    return shortened(__real_emri_flux_mode_cost(p, e, l, m, n, options, cost, cause), cost);
}

int __wrap_emri_flux_kerr_amplitudes_cost(emri_flux_elements elements, const emri_flux_kerr_options *options,
                                          emri_flux_list_cost *cost, emri_flux_cause *cause) {
    int status = __real_emri_flux_kerr_amplitudes_cost(elements, options, cost, cause);
    cost->workspace_bytes = forecast_bytes;
    cost->capacity = 1;
    return status;
}

size_t __wrap_emri_flux_radial_workspace_bytes(void) { return forecast_bytes; }

int __wrap_emri_flux_total(emri_flux_number p, emri_flux_number e, emri_flux_options options, void *workspace,
                           size_t bytes, emri_flux_total_result *result, emri_flux_cause *cause) {
    attempts++;
    return __real_emri_flux_total(p, e, options, workspace, bytes, result, cause);
}

int __wrap_emri_flux_mode(emri_flux_number p, emri_flux_number e, int l, int m, int n, emri_flux_options options,
                          void *workspace, size_t bytes, emri_flux_mode_result *result, emri_flux_cause *cause) {
    attempts++;
    return __real_emri_flux_mode(p, e, l, m, n, options, workspace, bytes, result, cause);
}

int __wrap_emri_flux_radial(int equation, int l, emri_flux_number omega, emri_flux_number r, emri_flux_options options,
                            void *workspace, size_t bytes, emri_flux_radial_result *result, emri_flux_cause *cause) {
    attempts++;
    return __real_emri_flux_radial(equation, l, omega, r, options, workspace, bytes, result, cause);
}
