#include "python/native/interpreter.h"

#include <nanobind/nanobind.h>
#include <pthread.h>
#include <unistd.h>

#include <atomic>

namespace ozfft::python {
namespace {

// Only a thread with the GIL adds to this, and Python forks with the GIL held. So it can only fall while a fork waits.
std::atomic<int> detached_threads = 0;

void wait_for_detached_threads() {
  while (detached_threads != 0) usleep(200);
}

}  // namespace

Buffer::Buffer(PyObject* object, int request) {
  if (PyObject_GetBuffer(object, &view_, request | PyBUF_STRIDES) != 0) throw nanobind::python_error();
}

Array Buffer::array() const {
  const auto rank = static_cast<std::size_t>(view_.ndim);
  return {static_cast<std::byte*>(view_.buf), view_.itemsize, {view_.shape, rank}, {view_.strides, rank}};
}

Detached::Detached() {
  // The last handler to be registered runs first. The library's own, registered on loading, may take locks that a
  // detached thread needs in order to finish.
  [[maybe_unused]] static const int fork_handler = pthread_atfork(wait_for_detached_threads, nullptr, nullptr);
  ++detached_threads;
  thread_ = PyEval_SaveThread();
}

Detached::~Detached() {
  --detached_threads;
  try {
    PyEval_RestoreThread(thread_);
  } catch (...) {
    // The interpreter is exiting, and ends this daemon thread by unwinding it. That would abort the process at the
    // first noexcept frame, so the thread sleeps until the end, as Python's own do from version 3.14.
    while (true) pause();
  }
}

}  // namespace ozfft::python
