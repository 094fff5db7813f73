/* ozfft: Fourier transforms and convolutions in which every output is the exact result, rounded once.
 *
 * The interface is FFTW 3's: write ozfft_ for fftw_ and OZFFT_ for FFTW_. Arguments, layouts, signs and scaling are
 * the same. Any function may be called from any thread. docs/api.md has the promise in full, and the reference.
 *
 *   ozfft_plan plan = ozfft_plan_dft_1d(n, in, out, OZFFT_FORWARD, OZFFT_ESTIMATE);
 *   if (plan == NULL || ozfft_execute(plan) != OZFFT_OK) fprintf(stderr, "%s\n", ozfft_last_error());
 *   ozfft_destroy_plan(plan);
 *
 * This header is C99 and C++11. SPDX-License-Identifier: MIT
 */
#ifndef OZFFT_H
#define OZFFT_H

/* NOLINTBEGIN: a C header, to which the advice for C++ does not apply. */
/* clang-format off */

#include <float.h>
#include <stddef.h>
#include <stdio.h>

#ifdef __GNUC__
#define OZFFT_API extern __attribute__((visibility("default")))
#else
#define OZFFT_API extern
#endif

/* Lets an enumeration hold any int in C++, as it does in C, so that a wrong value can be refused. */
#ifdef __cplusplus
#define OZFFT_ENUM(name) enum name : int
#else
#define OZFFT_ENUM(name) enum name
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Number formats ---------------------------------------------------------------------------------------------- */

/* The prefix of a name selects the format. */
typedef double ozfft_real;
typedef float ozfftf_real;
typedef long double ozfftl_real;

/* Double-double: the number hi + lo. In an output, hi is the exact result rounded and lo is the rest rounded. */
typedef struct ozfftdd_real {
  double hi, lo;
} ozfftdd_real;

/* IEEE binary128. The ozfftq_ names exist where OZFFT_HAVE_BINARY128 is defined. */
#if defined(__x86_64__) && defined(__SIZEOF_FLOAT128__) && !defined(__CUDACC__)
#define OZFFT_HAVE_BINARY128 1
__extension__ typedef __float128 ozfftq_real;
#elif LDBL_MANT_DIG == 113
#define OZFFT_HAVE_BINARY128 1
typedef long double ozfftq_real;
#endif

/* A complex number is its real part, then its imaginary part. It has the same type as in FFTW: C99's own if
 * <complex.h> came before this header, and otherwise (or with OZFFT_NO_Complex defined) an array of two. */
#if defined(complex) && defined(I) && defined(_Complex_I) && !defined(OZFFT_NO_Complex) && !defined(FFTW_NO_Complex)
typedef double _Complex ozfft_complex;
typedef float _Complex ozfftf_complex;
typedef long double _Complex ozfftl_complex;
#if defined(OZFFT_HAVE_BINARY128) && defined(__x86_64__)
__extension__ typedef _Complex float __attribute__((mode(TC))) ozfftq_complex;
#elif defined(OZFFT_HAVE_BINARY128)
typedef long double _Complex ozfftq_complex;
#endif
#else
typedef ozfft_real ozfft_complex[2];
typedef ozfftf_real ozfftf_complex[2];
typedef ozfftl_real ozfftl_complex[2];
#ifdef OZFFT_HAVE_BINARY128
typedef ozfftq_real ozfftq_complex[2];
#endif
#endif
typedef ozfftdd_real ozfftdd_complex[2];

/* ---- Constants and types that all formats share ------------------------------------------------------------------ */

/* What an execution returns. After anything but OZFFT_OK, ozfft_last_error() gives the cause. */
typedef OZFFT_ENUM(ozfft_status) {
  OZFFT_OK = 0,
  OZFFT_NOT_FINITE = 1,       /* a transform's input held a NaN or an infinity, and its outputs are NaN */
  OZFFT_INVALID_ARGUMENT = 2, /* nothing was computed */
  OZFFT_OUT_OF_MEMORY = 3,    /* here and below, the input of each unfinished transform is intact */
  OZFFT_PRECISION_LIMIT = 4   /* the rounding could not be proved within the limit on working precision */
} ozfft_status;

/* The sign of the exponent. Neither direction is scaled, unless the flags say so. */
#define OZFFT_FORWARD (-1)
#define OZFFT_BACKWARD (+1)

/* Planner flag: divide by the logical size before the one rounding, so that a backward transform is the inverse. */
#define OZFFT_NORMALIZE (1U << 28)
/* Planner flag: try a double-double FFT first, and leave the engine only what that cannot prove. The same bits. */
#define OZFFT_SHORTCUT (1U << 29)
/* Planner flag: an execution that fails also fills its outputs with NaN, for callers that cannot see a status. */
#define OZFFT_NAN_ON_FAILURE (1U << 30)

/* FFTW's planner flags. All are accepted and none has any effect: plans are made by rule, and inputs are preserved. */
#define OZFFT_MEASURE (0U)
#define OZFFT_DESTROY_INPUT (1U << 0)
#define OZFFT_UNALIGNED (1U << 1)
#define OZFFT_CONSERVE_MEMORY (1U << 2)
#define OZFFT_EXHAUSTIVE (1U << 3)
#define OZFFT_PRESERVE_INPUT (1U << 4)
#define OZFFT_PATIENT (1U << 5)
#define OZFFT_ESTIMATE (1U << 6)
#define OZFFT_ESTIMATE_PATIENT (1U << 7)
#define OZFFT_BELIEVE_PCOST (1U << 8)
#define OZFFT_NO_DFT_R2HC (1U << 9)
#define OZFFT_NO_NONTHREADED (1U << 10)
#define OZFFT_NO_BUFFERING (1U << 11)
#define OZFFT_NO_INDIRECT_OP (1U << 12)
#define OZFFT_ALLOW_LARGE_GENERIC (1U << 13)
#define OZFFT_NO_RANK_SPLITS (1U << 14)
#define OZFFT_NO_VRANK_SPLITS (1U << 15)
#define OZFFT_NO_VRECURSE (1U << 16)
#define OZFFT_NO_SIMD (1U << 17)
#define OZFFT_NO_SLOW (1U << 18)
#define OZFFT_NO_FIXED_RADIX_LARGE_N (1U << 19)
#define OZFFT_ALLOW_PRUNING (1U << 20)
#define OZFFT_WISDOM_ONLY (1U << 21)

/* For ozfft_set_timelimit. */
#define OZFFT_NO_TIMELIMIT (-1.0)

/* The real-to-real transforms. */
typedef OZFFT_ENUM(ozfft_r2r_kind) {
  OZFFT_R2HC = 0,    /* forward DFT, to halfcomplex order: r0, r1, ..., r(n/2), ..., i2, i1 */
  OZFFT_HC2R = 1,    /* backward DFT, from halfcomplex order */
  OZFFT_DHT = 2,     /* Hartley */
  OZFFT_REDFT00 = 3, /* DCT-I, which needs n >= 2 */
  OZFFT_REDFT01 = 4, /* DCT-III */
  OZFFT_REDFT10 = 5, /* DCT-II */
  OZFFT_REDFT11 = 6, /* DCT-IV */
  OZFFT_RODFT00 = 7, /* DST-I */
  OZFFT_RODFT01 = 8, /* DST-III */
  OZFFT_RODFT10 = 9, /* DST-II */
  OZFFT_RODFT11 = 10 /* DST-IV */
} ozfft_r2r_kind;

/* Which outputs a convolution has, along an axis with n points of signal and m of kernel. */
typedef OZFFT_ENUM(ozfft_convolve_mode) {
  OZFFT_FULL = 0,  /* all n + m - 1 */
  OZFFT_SAME = 1,  /* n of them, from number (m - 1) / 2 on */
  OZFFT_VALID = 2, /* n - m + 1 of them, from number m - 1 on; needs m <= n */
  OZFFT_CYCLIC = 3 /* n, with indices modulo n and kernel element 0 at offset 0; needs m <= n */
} ozfft_convolve_mode;

/* What ozfft_stat can report. */
typedef OZFFT_ENUM(ozfft_stat_id) {
  OZFFT_STAT_PLAN_NTTS = 0,    /* number-theoretic transforms (NTTs) made while planning */
  OZFFT_STAT_EXECUTE_NTTS = 1, /* NTTs and inverse NTTs of the last execution */
  OZFFT_STAT_SLICE_BITS = 2,   /* the bits in a slice of ozfft_plan_dft_1d_sliced; 0 for other plans */
  OZFFT_STAT_PRIMES = 3,       /* the most primes that the last execution used */
  OZFFT_STAT_BYTES = 4         /* the memory that the plan holds */
} ozfft_stat_id;

/* One axis or one loop of a guru plan: its length, and its strides in the input and the output. A stride counts
 * elements of its own array, so complex numbers in an interleaved array and real numbers in a split or real one. */
typedef struct ozfft_iodim {
  int n, is, os;
} ozfft_iodim;

typedef struct ozfft_iodim64 {
  ptrdiff_t n, is, os;
} ozfft_iodim64;

/* A sink and a source of wisdom. The source returns EOF at its end. */
typedef void (*ozfft_write_char_func)(char c, void *data);
typedef int (*ozfft_read_char_func)(void *data);

/* ---- Functions of every format ----------------------------------------------------------------------------------- */

/* Each topic is declared once, for a prefix P: P##_execute stands for ozfft_execute, ozfftf_execute and so on.
 *
 * A planner returns NULL if it fails. It never reads or writes `in` and `out`, and either may be NULL if the plan will
 * only run on other arrays. Arrays are row-major, at any alignment. in == out asks for a transform in place. */

/* The life of a plan. */
#define OZFFT_DECLARE_PLANS(P)                                                                                         \
  typedef struct P##_plan_s *P##_plan;                                                                                 \
  /* Runs a plan on the arrays that its planner was given. */                                                          \
  OZFFT_API ozfft_status P##_execute(P##_plan plan);                                                                   \
  /* Frees a plan. NULL is allowed. */                                                                                 \
  OZFFT_API void P##_destroy_plan(P##_plan plan);                                                                      \
  /* Why this thread's last failing call failed, in any format. Never NULL. */                                         \
  OZFFT_API const char *P##_last_error(void);                                                                          \
  /* A figure about a plan, or -1 if an argument is wrong. */                                                          \
  OZFFT_API long long P##_stat(P##_plan plan, ozfft_stat_id id);                                                       \
  /* A plan in one line: to standard output, to a file, or in a string for the caller to free(). */                    \
  OZFFT_API void P##_print_plan(P##_plan plan);                                                                        \
  OZFFT_API void P##_fprint_plan(P##_plan plan, FILE *file);                                                           \
  OZFFT_API char *P##_sprint_plan(P##_plan plan);

/* Complex transforms: out[k] = sum over j of in[j] exp(sign 2 pi i j k / n), along each axis. */
#define OZFFT_DECLARE_COMPLEX(P)                                                                                       \
  OZFFT_API P##_plan P##_plan_dft_1d(int n, P##_complex *in, P##_complex *out, int sign, unsigned flags);              \
  OZFFT_API P##_plan P##_plan_dft_2d(int n0, int n1, P##_complex *in, P##_complex *out, int sign, unsigned flags);     \
  OZFFT_API P##_plan P##_plan_dft_3d(int n0, int n1, int n2, P##_complex *in, P##_complex *out, int sign,              \
      unsigned flags);                                                                                                 \
  OZFFT_API P##_plan P##_plan_dft(int rank, const int *n, P##_complex *in, P##_complex *out, int sign,                 \
      unsigned flags);                                                                                                 \
  /* A batch. Element j of transform t is in[t * idist + j * istride], where j is a row-major index into the */        \
  /* shape inembed (NULL: into n). Likewise for the output. */                                                         \
  OZFFT_API P##_plan P##_plan_many_dft(int rank, const int *n, int howmany,                                            \
      P##_complex *in, const int *inembed, int istride, int idist,                                                     \
      P##_complex *out, const int *onembed, int ostride, int odist, int sign, unsigned flags);                         \
  /* Any strides: dims are the axes of one transform, and howmany_dims the loops around it. */                         \
  OZFFT_API P##_plan P##_plan_guru_dft(int rank, const ozfft_iodim *dims, int howmany_rank,                            \
      const ozfft_iodim *howmany_dims, P##_complex *in, P##_complex *out, int sign, unsigned flags);                   \
  OZFFT_API P##_plan P##_plan_guru64_dft(int rank, const ozfft_iodim64 *dims, int howmany_rank,                        \
      const ozfft_iodim64 *howmany_dims, P##_complex *in, P##_complex *out, int sign, unsigned flags);                 \
  /* Real and imaginary parts apart. Always forward: to go backward, swap ri with ii and ro with io. */                \
  OZFFT_API P##_plan P##_plan_guru_split_dft(int rank, const ozfft_iodim *dims, int howmany_rank,                      \
      const ozfft_iodim *howmany_dims, P##_real *ri, P##_real *ii, P##_real *ro, P##_real *io, unsigned flags);        \
  OZFFT_API P##_plan P##_plan_guru64_split_dft(int rank, const ozfft_iodim64 *dims, int howmany_rank,                  \
      const ozfft_iodim64 *howmany_dims, P##_real *ri, P##_real *ii, P##_real *ro, P##_real *io, unsigned flags);      \
  /* Run a plan on other arrays with the same strides. Several threads may do so with one plan at once. */             \
  OZFFT_API ozfft_status P##_execute_dft(P##_plan plan, P##_complex *in, P##_complex *out);                            \
  OZFFT_API ozfft_status P##_execute_split_dft(P##_plan plan, P##_real *ri, P##_real *ii, P##_real *ro,                \
      P##_real *io);

/* Forward transforms of real data. n is the real array's shape, and the last axis of the output has n / 2 + 1 points.
 * In place, and unless the caller gives strides, each real row is padded to 2 (n / 2 + 1) numbers. */
#define OZFFT_DECLARE_REAL_TO_COMPLEX(P)                                                                               \
  OZFFT_API P##_plan P##_plan_dft_r2c_1d(int n, P##_real *in, P##_complex *out, unsigned flags);                       \
  OZFFT_API P##_plan P##_plan_dft_r2c_2d(int n0, int n1, P##_real *in, P##_complex *out, unsigned flags);              \
  OZFFT_API P##_plan P##_plan_dft_r2c_3d(int n0, int n1, int n2, P##_real *in, P##_complex *out, unsigned flags);      \
  OZFFT_API P##_plan P##_plan_dft_r2c(int rank, const int *n, P##_real *in, P##_complex *out, unsigned flags);         \
  OZFFT_API P##_plan P##_plan_many_dft_r2c(int rank, const int *n, int howmany,                                        \
      P##_real *in, const int *inembed, int istride, int idist,                                                        \
      P##_complex *out, const int *onembed, int ostride, int odist, unsigned flags);                                   \
  OZFFT_API P##_plan P##_plan_guru_dft_r2c(int rank, const ozfft_iodim *dims, int howmany_rank,                        \
      const ozfft_iodim *howmany_dims, P##_real *in, P##_complex *out, unsigned flags);                                \
  OZFFT_API P##_plan P##_plan_guru64_dft_r2c(int rank, const ozfft_iodim64 *dims, int howmany_rank,                    \
      const ozfft_iodim64 *howmany_dims, P##_real *in, P##_complex *out, unsigned flags);                              \
  OZFFT_API P##_plan P##_plan_guru_split_dft_r2c(int rank, const ozfft_iodim *dims, int howmany_rank,                  \
      const ozfft_iodim *howmany_dims, P##_real *in, P##_real *ro, P##_real *io, unsigned flags);                      \
  OZFFT_API P##_plan P##_plan_guru64_split_dft_r2c(int rank, const ozfft_iodim64 *dims, int howmany_rank,              \
      const ozfft_iodim64 *howmany_dims, P##_real *in, P##_real *ro, P##_real *io, unsigned flags);                    \
  OZFFT_API ozfft_status P##_execute_dft_r2c(P##_plan plan, P##_real *in, P##_complex *out);                           \
  OZFFT_API ozfft_status P##_execute_split_dft_r2c(P##_plan plan, P##_real *in, P##_real *ro, P##_real *io);

/* Backward transforms to real data, with the layouts above. Out of place, the input is preserved. */
#define OZFFT_DECLARE_COMPLEX_TO_REAL(P)                                                                               \
  OZFFT_API P##_plan P##_plan_dft_c2r_1d(int n, P##_complex *in, P##_real *out, unsigned flags);                       \
  OZFFT_API P##_plan P##_plan_dft_c2r_2d(int n0, int n1, P##_complex *in, P##_real *out, unsigned flags);              \
  OZFFT_API P##_plan P##_plan_dft_c2r_3d(int n0, int n1, int n2, P##_complex *in, P##_real *out, unsigned flags);      \
  OZFFT_API P##_plan P##_plan_dft_c2r(int rank, const int *n, P##_complex *in, P##_real *out, unsigned flags);         \
  OZFFT_API P##_plan P##_plan_many_dft_c2r(int rank, const int *n, int howmany,                                        \
      P##_complex *in, const int *inembed, int istride, int idist,                                                     \
      P##_real *out, const int *onembed, int ostride, int odist, unsigned flags);                                      \
  OZFFT_API P##_plan P##_plan_guru_dft_c2r(int rank, const ozfft_iodim *dims, int howmany_rank,                        \
      const ozfft_iodim *howmany_dims, P##_complex *in, P##_real *out, unsigned flags);                                \
  OZFFT_API P##_plan P##_plan_guru64_dft_c2r(int rank, const ozfft_iodim64 *dims, int howmany_rank,                    \
      const ozfft_iodim64 *howmany_dims, P##_complex *in, P##_real *out, unsigned flags);                              \
  OZFFT_API P##_plan P##_plan_guru_split_dft_c2r(int rank, const ozfft_iodim *dims, int howmany_rank,                  \
      const ozfft_iodim *howmany_dims, P##_real *ri, P##_real *ii, P##_real *out, unsigned flags);                     \
  OZFFT_API P##_plan P##_plan_guru64_split_dft_c2r(int rank, const ozfft_iodim64 *dims, int howmany_rank,              \
      const ozfft_iodim64 *howmany_dims, P##_real *ri, P##_real *ii, P##_real *out, unsigned flags);                   \
  OZFFT_API ozfft_status P##_execute_dft_c2r(P##_plan plan, P##_complex *in, P##_real *out);                           \
  OZFFT_API ozfft_status P##_execute_split_dft_c2r(P##_plan plan, P##_real *ri, P##_real *ii, P##_real *out);

/* Halfcomplex, Hartley, cosine and sine transforms, with one kind for each axis. */
#define OZFFT_DECLARE_REAL_TO_REAL(P)                                                                                  \
  OZFFT_API P##_plan P##_plan_r2r_1d(int n, P##_real *in, P##_real *out, ozfft_r2r_kind kind, unsigned flags);         \
  OZFFT_API P##_plan P##_plan_r2r_2d(int n0, int n1, P##_real *in, P##_real *out,                                      \
      ozfft_r2r_kind kind0, ozfft_r2r_kind kind1, unsigned flags);                                                     \
  OZFFT_API P##_plan P##_plan_r2r_3d(int n0, int n1, int n2, P##_real *in, P##_real *out,                              \
      ozfft_r2r_kind kind0, ozfft_r2r_kind kind1, ozfft_r2r_kind kind2, unsigned flags);                               \
  OZFFT_API P##_plan P##_plan_r2r(int rank, const int *n, P##_real *in, P##_real *out,                                 \
      const ozfft_r2r_kind *kind, unsigned flags);                                                                     \
  OZFFT_API P##_plan P##_plan_many_r2r(int rank, const int *n, int howmany,                                            \
      P##_real *in, const int *inembed, int istride, int idist,                                                        \
      P##_real *out, const int *onembed, int ostride, int odist, const ozfft_r2r_kind *kind, unsigned flags);          \
  OZFFT_API P##_plan P##_plan_guru_r2r(int rank, const ozfft_iodim *dims, int howmany_rank,                            \
      const ozfft_iodim *howmany_dims, P##_real *in, P##_real *out, const ozfft_r2r_kind *kind, unsigned flags);       \
  OZFFT_API P##_plan P##_plan_guru64_r2r(int rank, const ozfft_iodim64 *dims, int howmany_rank,                        \
      const ozfft_iodim64 *howmany_dims, P##_real *in, P##_real *out, const ozfft_r2r_kind *kind, unsigned flags);     \
  OZFFT_API ozfft_status P##_execute_r2r(P##_plan plan, P##_real *in, P##_real *out);

/* The exact convolution of an array of shape n with a kernel of shape m, rounded once. The kernel must be finite, and
 * is copied while planning. `out` has the shape that the mode gives, and may be `in` if that is large enough. */
#define OZFFT_DECLARE_CONVOLUTION(P)                                                                                   \
  OZFFT_API P##_plan P##_plan_convolve(int rank, const int *n, P##_real *in, const int *m,                             \
      const P##_real *kernel, P##_real *out, ozfft_convolve_mode mode, unsigned flags);                                \
  OZFFT_API P##_plan P##_plan_convolve_complex(int rank, const int *n, P##_complex *in, const int *m,                  \
      const P##_complex *kernel, P##_complex *out, ozfft_convolve_mode mode, unsigned flags);                          \
  OZFFT_API ozfft_status P##_execute_convolve(P##_plan plan, P##_real *in, P##_real *out);                             \
  OZFFT_API ozfft_status P##_execute_convolve_complex(P##_plan plan, P##_complex *in, P##_complex *out);

/* Arrays aligned to 64 bytes, or NULL if there is no room. Any other array serves as well. */
#define OZFFT_DECLARE_MEMORY(P)                                                                                        \
  OZFFT_API void *P##_malloc(size_t bytes);                                                                            \
  OZFFT_API P##_real *P##_alloc_real(size_t n);                                                                        \
  OZFFT_API P##_complex *P##_alloc_complex(size_t n);                                                                  \
  OZFFT_API void P##_free(void *memory);                                                                               \
  /* The address modulo 16. A plan runs on arrays of any alignment, whatever it was planned with. */                   \
  OZFFT_API int P##_alignment_of(P##_real *array);

/* The most threads that later plans will use: one setting for all formats, by default omp_get_max_threads(). */
#define OZFFT_DECLARE_THREADS(P)                                                                                       \
  OZFFT_API void P##_plan_with_nthreads(int threads);                                                                  \
  OZFFT_API int P##_planner_nthreads(void);

/* Plans need no wisdom. What is imported is only kept, for each format apart, so that exporting it loses nothing.
 * A call that returns int gives 1 for success and 0 for failure. The caller must free() an exported string. */
#define OZFFT_DECLARE_WISDOM(P)                                                                                        \
  OZFFT_API int P##_import_wisdom(ozfft_read_char_func read_char, void *data);                                         \
  OZFFT_API int P##_import_wisdom_from_string(const char *text);                                                       \
  OZFFT_API int P##_import_wisdom_from_file(FILE *file);                                                               \
  OZFFT_API int P##_import_wisdom_from_filename(const char *filename);                                                 \
  OZFFT_API int P##_import_system_wisdom(void);                                                                        \
  OZFFT_API void P##_export_wisdom(ozfft_write_char_func write_char, void *data);                                      \
  OZFFT_API char *P##_export_wisdom_to_string(void);                                                                   \
  OZFFT_API void P##_export_wisdom_to_file(FILE *file);                                                                \
  OZFFT_API int P##_export_wisdom_to_filename(const char *filename);                                                   \
  OZFFT_API void P##_forget_wisdom(void);

/* The rest of FFTW's interface, which no program written for ozfft needs. */
#define OZFFT_DECLARE_COMPATIBILITY(P)                                                                                 \
  /* These do nothing. init_threads returns 1. */                                                                      \
  OZFFT_API int P##_init_threads(void);                                                                                \
  OZFFT_API void P##_make_planner_thread_safe(void);                                                                   \
  OZFFT_API void P##_threads_set_callback(                                                                             \
      void (*parallel_loop)(void *(*work)(char *), char *jobs, size_t job_size, int job_count, void *data),            \
      void *data);                                                                                                     \
  OZFFT_API void P##_set_timelimit(double seconds);                                                                    \
  /* These forget the format's wisdom, and the second restores the default number of threads. Plans stay valid. */     \
  OZFFT_API void P##_cleanup(void);                                                                                    \
  OZFFT_API void P##_cleanup_threads(void);                                                                            \
  /* A nominal count of operations, good only for ranking problems by size. cost is 0, since nothing is timed. */      \
  OZFFT_API void P##_flops(P##_plan plan, double *additions, double *multiplications, double *fused);                  \
  OZFFT_API double P##_estimate_cost(P##_plan plan);                                                                   \
  OZFFT_API double P##_cost(P##_plan plan);                                                                            \
  /* The library's name and version, as in "ozfft-1.0.0"; its compiler; and an empty string. */                        \
  OZFFT_API const char P##_version[];                                                                                  \
  OZFFT_API const char P##_cc[];                                                                                       \
  OZFFT_API const char P##_codelet_optim[];

#define OZFFT_DECLARE_FORMAT(P)                                                                                        \
  OZFFT_DECLARE_PLANS(P)                                                                                               \
  OZFFT_DECLARE_COMPLEX(P)                                                                                             \
  OZFFT_DECLARE_REAL_TO_COMPLEX(P)                                                                                     \
  OZFFT_DECLARE_COMPLEX_TO_REAL(P)                                                                                     \
  OZFFT_DECLARE_REAL_TO_REAL(P)                                                                                        \
  OZFFT_DECLARE_CONVOLUTION(P)                                                                                         \
  OZFFT_DECLARE_MEMORY(P)                                                                                              \
  OZFFT_DECLARE_THREADS(P)                                                                                             \
  OZFFT_DECLARE_WISDOM(P)                                                                                              \
  OZFFT_DECLARE_COMPATIBILITY(P)

/* The shared types also have a name under each other prefix. */
#define OZFFT_DECLARE_ALIASES(P)                                                                                       \
  typedef ozfft_iodim P##_iodim;                                                                                       \
  typedef ozfft_iodim64 P##_iodim64;                                                                                   \
  typedef ozfft_r2r_kind P##_r2r_kind;                                                                                 \
  typedef ozfft_write_char_func P##_write_char_func;                                                                   \
  typedef ozfft_read_char_func P##_read_char_func;

OZFFT_DECLARE_FORMAT(ozfft)
OZFFT_DECLARE_FORMAT(ozfftf)  OZFFT_DECLARE_ALIASES(ozfftf)
OZFFT_DECLARE_FORMAT(ozfftl)  OZFFT_DECLARE_ALIASES(ozfftl)
OZFFT_DECLARE_FORMAT(ozfftdd) OZFFT_DECLARE_ALIASES(ozfftdd)
#ifdef OZFFT_HAVE_BINARY128
OZFFT_DECLARE_FORMAT(ozfftq)  OZFFT_DECLARE_ALIASES(ozfftq)
#endif

/* ---- Functions with one name ------------------------------------------------------------------------------------- */

/* Overrides ozfft_plan_with_nthreads for the plans that the calling thread makes, in every format. 0 clears the
 * override. Returns the previous one. */
OZFFT_API int ozfft_plan_with_nthreads_local(int threads);

/* The instruction set in use, such as "avx2". OZFFT_ISA in the environment caps it. No result depends on it. */
OZFFT_API const char *ozfft_isa(void);

/* The method of Kawakami and Takahashi (arXiv 2603.29129) as published, and the one plan that is not correctly
 * rounded. max_slices is the paper's K (0 for no cap), and max_accumulated is its L. */
OZFFT_API ozfft_plan ozfft_plan_dft_1d_sliced(int n, ozfft_complex *in, ozfft_complex *out, int sign, unsigned flags,
                                              int max_slices, int max_accumulated);

#ifdef __cplusplus
}
#endif

/* clang-format on */
/* NOLINTEND */

#endif /* OZFFT_H */
