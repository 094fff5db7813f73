// How native work borrows arrays from the interpreter, and runs beside it.
#pragma once

#include <Python.h>

#include "python/native/array.h"

namespace ozfft::python {

// Keeps an array's memory in place while it lives. It must be made and destroyed with the GIL held.
class Buffer {
 public:
  // `request` is a sum of PyBUF_ flags. Throws nanobind::python_error if the object cannot meet it.
  Buffer(PyObject* object, int request);
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { PyBuffer_Release(&view_); }

  [[nodiscard]] Array array() const;

 private:
  Py_buffer view_{};
};

// Releases the GIL while it lives. A fork waits for every such scope to end, so the child inherits no held lock and
// no half-built table, and can use the parent's plans.
class Detached {
 public:
  Detached();
  Detached(const Detached&) = delete;
  Detached& operator=(const Detached&) = delete;
  ~Detached();

 private:
  PyThreadState* thread_;
};

}  // namespace ozfft::python
