// Programs that are older or newer than the library, whose structs are shorter or longer than its own.
#include "check.h"

// What a later header might declare.
typedef struct {
    emri_flux_kerr_options known;
    int added[2];
} newer_options;

typedef struct {
    emri_flux_kerr_orbit_result known;
    emri_flux_real added;
} newer_result;

static const emri_flux_kerr_options OPTIONS = {.size = sizeof OPTIONS, .digits = 8};
static emri_flux_kerr_orbit_result orbit = {.size = sizeof orbit};

static int describe(const void *options, void *result) {
    emri_flux_elements elements = {DOUBLE(0.9), DOUBLE(6), DOUBLE(0.5), DOUBLE(0.5)};
    return emri_flux_kerr_orbit(elements, options, result, &cause);
}

// The first `size` bytes of a struct, in a block of their own so that valgrind sees any access beyond them.
static void *shortened(const void *whole, size_t size) {
    size_t *block = memcpy(malloc(size), whole, size);
    *block = size;
    return block;
}

static void older(void) {
    // This method would be refused, if it were read.
    emri_flux_kerr_options whole = {.digits = 8, .method = -1};
    void *options = shortened(&whole, offsetof(emri_flux_kerr_options, portable));
    CHECK(describe(options, &orbit) == EMRI_FLUX_OK && orbit.size == sizeof orbit);
    // From spectral quadrature of the geodesic, outside this project.
    READS(orbit.energy, "9.4486630e-1");
    free(options);

    size_t size = offsetof(emri_flux_kerr_orbit_result, angular_momentum);
    emri_flux_kerr_orbit_result result = {.size = size, .angular_momentum.value = -1};
    CHECK(describe(&OPTIONS, &result) == EMRI_FLUX_OK && result.size == size && result.angular_momentum.value == -1);
    READS(result.energy, orbit.energy.text);
    void *block = shortened(&result, size);
    CHECK(describe(&OPTIONS, block) == EMRI_FLUX_OK);
    free(block);
}

static void newer(void) {
    newer_options options = {.known = {.size = sizeof options, .digits = 8}};
    newer_result result = {.known.size = sizeof result, .added.value = -1};
    CHECK(describe(&options, &result) == EMRI_FLUX_OK);
    CHECK(result.known.size == sizeof result.known && result.added.value == -1);
    READS(result.known.separatrix, orbit.separatrix.text);
    options.added[1] = 1;
    ENDS(describe(&options, &result), EMRI_FLUX_REFUSED, "options: a field is set that this version");
}

static void unset(void) {
    emri_flux_kerr_options options = {.digits = 8};
    ENDS(describe(&options, &orbit), EMRI_FLUX_REFUSED, "options: size must be set");
    options.size = SIZE_MAX;
    ENDS(describe(&options, &orbit), EMRI_FLUX_REFUSED, "options: size must be set");
    emri_flux_kerr_orbit_result result = {.size = sizeof &result};
    ENDS(describe(&OPTIONS, &result), EMRI_FLUX_REFUSED, "result: size must be set");
    CHECK(result.size == sizeof &result && result.p.value == 0);
    ENDS(describe(NULL, &orbit), EMRI_FLUX_NULL_POINTER, "options is");
    ENDS(describe(&OPTIONS, NULL), EMRI_FLUX_NULL_POINTER, "result is");
}

int main(void) {
    older();
    newer();
    unset();
    printf("C, sizes of structs: %d passed, %d failed\n", passed, failed);
    return failed != 0;
}
