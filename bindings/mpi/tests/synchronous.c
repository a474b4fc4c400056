/* Preloaded, this makes every send wait for its receiver, as MPI allows any library to do. */
#define _POSIX_C_SOURCE 200809L
#include <mpi.h>
#include <stdio.h>
#include <time.h>

/* Longer than an orbit of the test takes. A rank that was busy is therefore already sending its reply when rank 0's
 * message to it leaves, which is the moment at which two blocking sends deadlock. */
static const struct timespec COORDINATOR_DELAY = {.tv_nsec = 200000000};

static void before_send(void) {
    static int has_spoken;
    int rank;
    PMPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (!has_spoken) fprintf(stderr, "rank %d: sends made synchronous\n", rank);
    has_spoken = 1;
    if (rank == 0) nanosleep(&COORDINATOR_DELAY, NULL);
}

int MPI_Send(const void *bytes, int count, MPI_Datatype type, int rank, int tag, MPI_Comm ranks) {
    before_send();
    return PMPI_Ssend(bytes, count, type, rank, tag, ranks);
}

int MPI_Isend(const void *bytes, int count, MPI_Datatype type, int rank, int tag, MPI_Comm ranks,
              MPI_Request *request) {
    before_send();
    return PMPI_Issend(bytes, count, type, rank, tag, ranks, request);
}
