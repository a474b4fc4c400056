// Counts the checks of a test program, and reports those that fail.
#include <emri_flux.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define READS(real, expected) CHECK(strcmp((real).text, expected) == 0 && (real).value == strtod(expected, NULL))
#define ABSENT(real) CHECK((real).text[0] == 0 && isnan((real).value))
#define ENDS(call, status, words) CHECK((call) == (status) && strstr(cause.message, words) != NULL)
#define TEXT emri_flux_text
#define DOUBLE emri_flux_double

static int passed, failed;
static emri_flux_cause cause;

static void check(int holds, const char *what, int line) {
    if (!holds) fprintf(stderr, "line %d: %s (last cause: %s)\n", line, what, cause.message);
    *(holds ? &passed : &failed) += 1;
}
