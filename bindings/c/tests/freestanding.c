// A program with no C library and no Rust runtime. It links only while the kernel needs neither std nor alloc, and it
// supplies what any freestanding C compiler may call.
#include <emri_flux.h>

void *memmove(void *to, const void *from, size_t count) {
    volatile unsigned char *target = to;
    const unsigned char *source = from;
    for (size_t i = 0; i < count; i++) {
        size_t at = (uintptr_t)to < (uintptr_t)from ? i : count - 1 - i;
        target[at] = source[at];
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t count) { return memmove(to, from, count); }

void *memset(void *to, int byte, size_t count) {
    for (size_t i = 0; i < count; i++) ((volatile unsigned char *)to)[i] = (unsigned char)byte;
    return to;
}

int memcmp(const void *left, const void *right, size_t count) {
    const unsigned char *a = left, *b = right;
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i]) return a[i] - b[i];
    return 0;
}

int bcmp(const void *left, const void *right, size_t count) { return memcmp(left, right, count); }

void abort(void) { __builtin_trap(); }

static void leave(long code) {
#if defined(__x86_64__)
    __asm__ volatile("syscall" : : "a"(60), "D"(code));
#else
#error "add this processor's exit call"
#endif
}

__attribute__((force_align_arg_pointer)) void _start(void) {
    static char workspace[1 << 22];
    static emri_flux_total_result flux;
    // From Taylor integration of the Regge-Wheeler equation.
    static const char expected[] = "6.1503725490407934799e-5";
    int status = emri_flux_total(emri_flux_double(10), emri_flux_text("0"), emri_flux_digits(20), workspace,
                                 sizeof workspace, &flux, NULL);
    leave(status != EMRI_FLUX_OK || memcmp(flux.infinity.energy.text, expected, sizeof expected) != 0);
}
