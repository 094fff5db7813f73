// Passes the wisdom that the ranks have imported from one to another, along a binary tree with rank 0 at its root.
#pragma once

#include <mpi.h>

namespace ozfft::mpi {

// The functions of one format.
struct WisdomCalls {
  char* (*export_to_string)();
  int (*import_from_string)(const char* text);
};

// Both are collective. Wisdom for which memory runs out is not passed on, which costs nothing: no plan depends on it.
void gather_wisdom(WisdomCalls calls, MPI_Comm comm) noexcept;
void broadcast_wisdom(WisdomCalls calls, MPI_Comm comm) noexcept;

}  // namespace ozfft::mpi
