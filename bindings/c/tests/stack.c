// Measures the stack that calls use, by painting a thread's stack and finding the lowest byte that changed.
// `stack DIGITS...` prints a row of KiB for each, and fails if a call passes half of EMRI_FLUX_STACK_BYTES.
#define _POSIX_C_SOURCE 200809L
#include <emri_flux.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STACK_BYTES = 2 * EMRI_FLUX_STACK_BYTES, PAINT = 0xa5 };
enum call { ORBIT, RADIAL, MODE, TOTAL, CALLS };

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

static void *start(void *status) {
    *(int *)status = run();
    return NULL;
}

static size_t bytes_used(unsigned char *stack) {
    pthread_attr_t attributes;
    pthread_t thread;
    int status = -1;
    memset(stack, PAINT, STACK_BYTES);
    if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, STACK_BYTES) ||
        pthread_create(&thread, &attributes, start, &status) || pthread_join(thread, NULL) || status != EMRI_FLUX_OK) {
        fprintf(stderr, "call %d failed: %s\n", call, emri_flux_status_text(status));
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
    printf("%6s %12s %7s %7s %7s %7s\n", "digits", "back end", "orbit", "radial", "mode", "total");
    for (int i = 1; i < count; i++) {
        for (int portable = 0; portable < 2; portable++) {
            options = emri_flux_digits(atoi(arguments[i]));
            options.portable = portable;
            printf("%6d %12s", options.digits, emri_flux_backend(options));
            for (call = ORBIT; call < CALLS; call++) {
                size_t used = bytes_used(stack);
                too_deep |= used > EMRI_FLUX_STACK_BYTES / 2;
                printf(" %7zu", used / 1024 + 1);
            }
            printf("\n");
        }
    }
    return too_deep;
}
