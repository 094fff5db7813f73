#include "samples.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void refuse(const char* path, long line, const char* cause) {
  if (line > 0) {
    fprintf(stderr, "%s, line %ld: %s\n", path, line, cause);
  } else {
    fprintf(stderr, "%s: %s\n", path, cause);
  }
  exit(EXIT_FAILURE);
}

double* built_in_samples(int* count) {
  *count = 5120;
  double* samples = malloc(*count * sizeof *samples);
  if (samples == NULL) refuse("the built-in signal", 0, "out of memory");
  for (int j = 0; j < *count; ++j) samples[j] = sin(2 * M_PI * j / 64) + cos(2 * M_PI * j / 10) / 2 + drand48() - 0.5;
  return samples;
}

static int count_commas(const char* text) {
  int commas = 0;
  for (; *text != '\0'; ++text) commas += *text == ',';
  return commas;
}

static double* append(double* samples, int* count, double sample, const char* path) {
  samples = *count < INT_MAX ? realloc(samples, (*count + 1UL) * sizeof *samples) : NULL;
  if (samples == NULL) refuse(path, 0, "too many samples");
  samples[(*count)++] = sample;
  return samples;
}

static double* read_recording(const char* path, int* count) {
  SF_INFO info = {0};
  SNDFILE* file = sf_open(path, SFM_READ, &info);
  if (file == NULL) refuse(path, 0, sf_strerror(NULL));
  if (info.channels > 1) printf("Reading the first of %d channels\n", info.channels);
  double* frame = malloc(info.channels * sizeof *frame);
  if (frame == NULL) refuse(path, 0, "out of memory");
  double* samples = NULL;
  while (sf_readf_double(file, frame, 1) == 1) samples = append(samples, count, frame[0], path);
  if (sf_error(file) != SF_ERR_NO_ERROR) refuse(path, 0, sf_strerror(file));
  free(frame);
  sf_close(file);
  return samples;
}

static double* read_text(const char* path, int* count) {
  FILE* file = fopen(path, "r");
  if (file == NULL) refuse(path, 0, strerror(errno));
  double* samples = NULL;
  char* text = NULL;
  size_t capacity = 0;
  int commas = 0;      /* in the header. Without one, "1,5" may hold a decimal comma, and is refused. */
  long blank_line = 0; /* harmless at the end, but a missing sample anywhere else */
  int gap = 0;         /* empty cells since the last sample */
  long filled = 0;
  long last_line = 0; /* that holds a sample */
  ssize_t length = 0;
  for (long line = 1; (length = getline(&text, &capacity, file)) >= 0; ++line) {
    while (length > 0 && isspace((unsigned char)text[length - 1])) text[--length] = '\0';
    if (length == 0) {
      if (blank_line == 0) blank_line = line;
      continue;
    }
    if (blank_line != 0) refuse(path, blank_line, "the line is blank");

    const int byte_order_mark = line == 1 && strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0; /* as Excel writes */
    const char* field = strchr(text, ',') == NULL ? text + byte_order_mark : strrchr(text, ',') + 1;
    char* end = NULL;
    const double sample = strtod(field, &end);
    const int is_number = end != field && end == text + length;
    if (line == 1 && !is_number && (isalpha((unsigned char)field[0]) || field[0] == '"')) {
      printf("Line 1 is a header: reading the column %s\n", field);
      commas = count_commas(text);
      continue;
    }
    if (count_commas(text) != commas) refuse(path, line, "expected one number, or as many columns as a header names");
    if (*field == '\0' && *count > 0) {
      ++gap;
      continue;
    }
    if (!is_number || !isfinite(sample)) refuse(path, line, "the sample is not a finite number");
    for (; gap > 0; --gap, ++filled) {
      samples = append(samples, count, samples[*count - 1] + (sample - samples[*count - 1]) / (gap + 1), path);
    }
    samples = append(samples, count, sample, path);
    last_line = line;
  }
  if (gap > 0) refuse(path, last_line + 1, "the sample is not a finite number");
  if (filled > 0) printf("Empty cells filled by linear interpolation: %ld\n", filled);
  if (!feof(file)) refuse(path, 0, strerror(errno));
  free(text);
  fclose(file);
  return samples;
}

double* read_samples(const char* path, int* count) {
  const char* extension = strrchr(path, '.');
  const int is_recording =
      extension != NULL && (strcasecmp(extension, ".wav") == 0 || strcasecmp(extension, ".flac") == 0);
  *count = 0;
  double* samples = is_recording ? read_recording(path, count) : read_text(path, count);
  if (*count == 0) refuse(path, 0, "there are no samples");
  return samples;
}
