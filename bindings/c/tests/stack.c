// Measures the stack that calls use, by painting a thread's stack and finding the lowest byte that changed.
// `stack DIGITS...` prints a row of KiB for each, and fails if a call passes half of EMRI_FLUX_STACK_BYTES.
#define _POSIX_C_SOURCE 200809L
#include <emri_flux.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STACK_BYTES = 2 * EMRI_FLUX_STACK_BYTES, PAINT = 0xa5 };
enum call {
    ORBIT, RADIAL, MODE, TOTAL,
    KERR_ORBIT, KERR_HARMONIC, KERR_RADIAL, KERR_MODE, KERR_TOTAL, KERR_RATES, KERR_AMPLITUDES, CALLS
};
static const char *const NAMES[CALLS] = {
    "orbit", "radial", "mode", "total",
    "kerr_orbit", "kerr_harmonic", "kerr_radial", "kerr_mode", "kerr_total", "kerr_rates", "kerr_amplitudes"};

// Pages that are never touched cost nothing.
static const size_t WORKSPACE_BYTES = (size_t)1 << 31;
static enum call call;
static emri_flux_options options;
static void *workspace;

// The two modes take the two routes to the radial solutions: Taylor steps, and MST series.
static int run(void) {
    static emri_flux_orbit_result orbit;
    static emri_flux_radial_result radial;
    static emri_flux_mode_result mode;
    static emri_flux_total_result flux;
    emri_flux_number near = emri_flux_text("10^1.1"), far = emri_flux_text("1e30"), e = emri_flux_text("0.01");
    int status;
    switch (call) {
    case ORBIT:
        return emri_flux_orbit(near, e, options, &orbit, NULL);
    case RADIAL:
        return emri_flux_radial(EMRI_FLUX_TEUKOLSKY, 2, e, near, options, workspace, WORKSPACE_BYTES, &radial, NULL);
    case MODE:
        status = emri_flux_mode(near, emri_flux_text("0"), 2, 2, 0, options, workspace, WORKSPACE_BYTES, &mode, NULL);
        return status ? status : emri_flux_mode(far, e, 2, 2, 1, options, workspace, WORKSPACE_BYTES, &mode, NULL);
    default:
        return emri_flux_total(far, emri_flux_text("1e-100"), options, workspace, WORKSPACE_BYTES, &flux, NULL);
    }
}

// A slight inclination takes the same code as any other, with few samples and modes.
static emri_flux_elements elements(const char *p, const char *e) {
    const char *x = "0.9999999999999999999999999999999999999999";
    return (emri_flux_elements){emri_flux_text("0.9"), emri_flux_text(p), emri_flux_text(e), emri_flux_text(x)};
}

// Where a case makes two calls, they take different routes.
static int run_kerr(void) {
    static emri_flux_kerr_orbit_result orbit = {.size = sizeof orbit};
    static emri_flux_harmonic_result harmonic = {.size = sizeof harmonic};
    static emri_flux_kerr_radial_result radial = {.size = sizeof radial};
    static emri_flux_kerr_mode_result mode = {.size = sizeof mode};
    static emri_flux_kerr_total_result flux = {.size = sizeof flux};
    static emri_flux_amplitudes_result listed = {.size = sizeof listed};
    emri_flux_kerr_options kerr = {sizeof kerr, .digits = options.digits, .portable = options.portable};
    emri_flux_number a = emri_flux_text("0.9"), r = emri_flux_text("10^1.1"), omega = emri_flux_text("0.01");
    emri_flux_conserved conserved = {a, emri_flux_text("0.95"), emri_flux_text("1.6"), emri_flux_text("7.3")};
    emri_flux_radial_problem problem = {EMRI_FLUX_TEUKOLSKY, a, 2, 2, omega, r};
    emri_flux_elements near = elements("10^1.1", "0"), far = elements("1e30", "0.01"), widest = elements("1e60", "1e-200");
    emri_flux_spheroid spheroid = {2, 2, a};
    emri_flux_indices spherical = {2, 2, 0, 0}, generic = {2, 2, 0, 1};
    int status;
    switch (call) {
    case KERR_ORBIT:
        status = emri_flux_kerr_orbit(near, &kerr, &orbit, NULL);
        return status ? status : emri_flux_kerr_orbit_of(conserved, &kerr, &orbit, NULL);
    case KERR_HARMONIC:
        return emri_flux_kerr_harmonic(spheroid, a, &kerr, workspace, WORKSPACE_BYTES, &harmonic, NULL);
    case KERR_RADIAL:
        return emri_flux_kerr_radial(problem, &kerr, workspace, WORKSPACE_BYTES, &radial, NULL);
    case KERR_MODE:
        status = emri_flux_kerr_mode(near, spherical, &kerr, workspace, WORKSPACE_BYTES, &mode, NULL);
        kerr.basis = EMRI_FLUX_SPHERICAL;
        return status ? status : emri_flux_kerr_mode(far, generic, &kerr, workspace, WORKSPACE_BYTES, &mode, NULL);
    case KERR_AMPLITUDES:
        kerr.basis = EMRI_FLUX_SPHERICAL;
        status = emri_flux_kerr_amplitudes(widest, &kerr, workspace, WORKSPACE_BYTES, NULL, 0, &listed, NULL);
        return status == EMRI_FLUX_SHORT_LIST ? EMRI_FLUX_OK : status;
    default:
        kerr.rates = call == KERR_RATES;
        status = emri_flux_kerr_total(elements("1e50", "1e-100"), &kerr, workspace, WORKSPACE_BYTES, &flux, NULL);
        return status == EMRI_FLUX_BEYOND_DOUBLE ? EMRI_FLUX_OK : status;
    }
}

static void *start(void *status) {
    *(int *)status = call < KERR_ORBIT ? run() : run_kerr();
    return NULL;
}

static size_t bytes_used(unsigned char *stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    int status = -1;
    memset(stack, PAINT, STACK_BYTES);
    if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, STACK_BYTES) ||
        pthread_create(&thread, &attributes, start, &status) || pthread_join(thread, NULL) || status != EMRI_FLUX_OK) {
        fprintf(stderr, "%s failed: %s\n", NAMES[call], emri_flux_status_text(status));
        exit(1);
    }
    size_t untouched = 0;
    while (stack[untouched] == PAINT) untouched++;
    return STACK_BYTES - untouched;
}

int main(int count, char **arguments) {
    unsigned char *stack = aligned_alloc(4096, STACK_BYTES);
    workspace = malloc(WORKSPACE_BYTES);
    int too_deep = 0;
    printf("%6s %12s", "digits", "back end");
    for (call = ORBIT; call < CALLS; call++) printf("  %s", NAMES[call]);
    printf("\n");
    for (int i = 1; i < count; i++) {
        for (int portable = 0; portable < 2; portable++) {
            options = emri_flux_digits(atoi(arguments[i]));
            options.portable = portable;
            printf("%6d %12s", options.digits, emri_flux_backend(options));
            for (call = ORBIT; call < CALLS; call++) {
                size_t used = bytes_used(stack);
                too_deep |= used > EMRI_FLUX_STACK_BYTES / 2;
                printf("  %*zu", (int)strlen(NAMES[call]), used / 1024 + 1);
            }
            printf("\n");
        }
    }
    return too_deep;
}
