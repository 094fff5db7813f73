/* What fftw_program.c shares with every_call.c. */
#pragma once

#include <fftw3-mpi.h>

extern MPI_Comm comm;
extern int rank, ranks;

/* The first rank prints the numbers of all as one line, for compare_listings.py. */
void list(const char* label, const double* numbers, int count);

void fftw_list_every_call(void);
void fftwf_list_every_call(void);
void fftwl_list_every_call(void);
