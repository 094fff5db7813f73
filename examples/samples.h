/* The example's input. Each function returns *count samples for the caller to free(), or says why not and exits. */
#ifndef OZFFT_EXAMPLES_SAMPLES_H
#define OZFFT_EXAMPLES_SAMPLES_H

/* Tones with periods of 64 and 10 samples, in noise. */
double* built_in_samples(int* count);

/* The first channel of a .wav or .flac file, or else one number a line. If the first line is a header, the file may be
 * a CSV table, whose last column is read. Empty cells between two samples are interpolated, and it says so. */
double* read_samples(const char* path, int* count);

#endif
