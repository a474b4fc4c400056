/* MPI's handles and constants are macros that differ between libraries, so Rust reaches them through these
 * functions. MPI's default error handler ends the job on any failure, so no call's status needs a check. */
#include <mpi.h>
#include <stddef.h>

enum { TAG = 0 };

/* Returns whether the library lets the process have threads beside the one that calls MPI. */
int shim_init(int *rank, int *size) {
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, size);
    return provided >= MPI_THREAD_FUNNELED;
}

void shim_finalize(void) { MPI_Finalize(); }

void shim_abort(void) { MPI_Abort(MPI_COMM_WORLD, 1); }

void shim_send(int rank, const unsigned char *bytes, int length) {
    MPI_Send(bytes, length, MPI_BYTE, rank, TAG, MPI_COMM_WORLD);
}

/* Starts a send, and returns its request in the form that is an integer in every library. */
int shim_post(int rank, const unsigned char *bytes, int length) {
    MPI_Request request;
    MPI_Isend(bytes, length, MPI_BYTE, rank, TAG, MPI_COMM_WORLD, &request);
    return MPI_Request_c2f(request);
}

void shim_wait(int posted) {
    MPI_Request request = MPI_Request_f2c(posted);
    MPI_Wait(&request, MPI_STATUS_IGNORE);
}

/* Returns whether a message is waiting, and if so gives its sender and its length. */
int shim_probe(int *rank, int *length) {
    int waiting;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD, &waiting, &status);
    if (waiting) {
        *rank = status.MPI_SOURCE;
        MPI_Get_count(&status, MPI_BYTE, length);
    }
    return waiting;
}

void shim_receive(int rank, unsigned char *bytes, int length) {
    MPI_Recv(bytes, length, MPI_BYTE, rank, TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}
