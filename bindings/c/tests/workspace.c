// A call clears the part of its workspace that it uses, and touches no more. Paint shows which words were written.
#include <emri_flux.h>
#include <stdio.h>
#include <stdlib.h>

// A cheap call must stay well inside the smallest forecast, which is 8 MiB.
enum { WORDS = (64 << 20) / sizeof(uint64_t), MOST_WRITTEN_WORDS = (4 << 20) / sizeof(uint64_t) };
static const uint64_t PAINT = 0xa5a5a5a5a5a5a5a5;
static uint64_t workspace[WORDS];

static void *painted(void) {
    for (size_t i = 0; i < WORDS; i++) workspace[i] = PAINT;
    return workspace;
}

static void check(const char *call, int status) {
    size_t written = 0, stray = 0;
    while (written < WORDS && workspace[written] != PAINT) written++;
    for (size_t i = written; i < WORDS; i++) stray += workspace[i] != PAINT;
    if (status == EMRI_FLUX_OK && written > 0 && written <= MOST_WRITTEN_WORDS && stray == 0) return;
    fprintf(stderr, "%s: status %d; wrote the first %zu words and %zu beyond them\n", call, status, written, stray);
    exit(1);
}

int main(void) {
    emri_flux_number p = emri_flux_text("100"), e = emri_flux_text("0.1"), omega = emri_flux_text("1e-3");
    emri_flux_options options = emri_flux_digits(6);
    emri_flux_total_result flux;
    emri_flux_mode_result mode;
    emri_flux_radial_result radial;
    check("total", emri_flux_total(p, e, options, painted(), sizeof workspace, &flux, NULL));
    check("mode", emri_flux_mode(p, e, 2, 2, 1, options, painted(), sizeof workspace, &mode, NULL));
    check("radial",
          emri_flux_radial(EMRI_FLUX_ZERILLI, 2, omega, p, options, painted(), sizeof workspace, &radial, NULL));
    return 0;
}
