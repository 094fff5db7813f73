// ozfft._native: the bindings. _native.pyi gives their types, and the Python half checks the user's arguments.
#include <nanobind/nanobind.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstring>

#include "grading/report.h"
#include "python/native/interpreter.h"
#include "python/native/library.h"
#include "python/native/operations.h"
#include "python/native/plan_cache.h"

namespace nb = nanobind;

namespace ozfft::python {
namespace {

void translate_failure(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const Failure& failure) {
    PyErr_SetString(failure.status() == OZFFT_OUT_OF_MEMORY     ? PyExc_MemoryError
                    : failure.status() == OZFFT_PRECISION_LIMIT ? PyExc_ArithmeticError
                                                                : PyExc_ValueError,
                    failure.what());
  }
}

void bind_constants(nb::module_& module) {
  nb::enum_<Format>(module, "Format")
      .value("FLOAT32", Format::float32)
      .value("FLOAT64", Format::float64)
      .value("LONG_DOUBLE", Format::long_double)
      .value("DOUBLE_DOUBLE", Format::double_double);
  nb::enum_<Kind>(module, "Kind")
      .value("FORWARD", Kind::forward)
      .value("BACKWARD", Kind::backward)
      .value("R2C", Kind::r2c)
      .value("C2R", Kind::c2r);
  nb::enum_<ozfft_r2r_kind>(module, "RealKind")
      .value("DCT1", OZFFT_REDFT00)
      .value("DCT2", OZFFT_REDFT10)
      .value("DCT3", OZFFT_REDFT01)
      .value("DCT4", OZFFT_REDFT11)
      .value("DST1", OZFFT_RODFT00)
      .value("DST2", OZFFT_RODFT10)
      .value("DST3", OZFFT_RODFT01)
      .value("DST4", OZFFT_RODFT11);
  nb::enum_<ozfft_convolve_mode>(module, "Mode")
      .value("FULL", OZFFT_FULL)
      .value("SAME", OZFFT_SAME)
      .value("VALID", OZFFT_VALID);
  module.attr("NORMALIZE") = OZFFT_NORMALIZE;
  module.attr("ORTHONORMAL") = OZFFT_ORTHONORMAL;
  module.attr("ROUND_DOWN") = OZFFT_ROUND_DOWN;
  module.attr("ROUND_UP") = OZFFT_ROUND_UP;
  module.attr("ROUND_TOWARD_ZERO") = OZFFT_ROUND_TOWARD_ZERO;
  module.attr("VERSION") = static_cast<const char*>(ozfft_version);
}

// `kind` is a Kind, or the RealKinds.
template <class Description>
void transform_buffers(Format format, const Description& kind, nb::handle in, nb::handle out,
                       const std::vector<int>& axes, unsigned flags, int threads) {
  const Buffer source(in.ptr(), 0), target(out.ptr(), PyBUF_WRITABLE);
  const Detached detached;
  if constexpr (std::is_same_v<Description, Kind>) {
    transform(format, kind, {}, source.array(), target.array(), axes, flags, threads);
  } else {
    transform(format, Kind::r2r, kind, source.array(), target.array(), axes, flags, threads);
  }
}

void bind_operations(nb::module_& module) {
  module.def("transform", transform_buffers<Kind>);
  module.def("transform", transform_buffers<RealKinds>);
  module.def("convolve", [](Format format, ozfft_convolve_mode mode, nb::handle signal, nb::handle kernel,
                            nb::handle out, unsigned flags, int threads) {
    const Buffer first(signal.ptr(), PyBUF_C_CONTIGUOUS), second(kernel.ptr(), PyBUF_C_CONTIGUOUS);
    const Buffer target(out.ptr(), PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE);
    const Detached detached;
    convolve(format, mode, first.array(), second.array(), target.array(), flags, threads);
  });
}

void bind_cache(nb::module_& module) {
  module.def("clear_cache", [] { plan_cache().clear(); });
  module.def("set_cache_limit", [](std::size_t bytes) { plan_cache().set_limit(bytes); });
  module.def("cache_usage", [] {
    const auto [plans, bytes, limit] = plan_cache().usage();
    return nb::make_tuple(plans, bytes, limit);
  });
}

grading::Signal signal_of(const grading::Format& format, const Array& array) {
  const std::size_t parts = array.element_bytes / format.bytes();
  require((parts == 1 || parts == 2) && array.element_bytes % format.bytes() == 0, "an array has the wrong type");
  grading::Signal signal(format, grading::Shape(array.shape.begin(), array.shape.end()), static_cast<int>(parts));
  require(signal.size() > 0, "there are no numbers to grade");
  std::memcpy(signal.at(0, 0), array.data, signal.size() * array.element_bytes);
  return signal;
}

// The figures, and the text of `ozfft check`.
struct Marks : grading::Grade {
  std::string report;
};

Marks grade(const std::string& format_name, nb::handle result, nb::handle reference) {
  const grading::Format* format = grading::find_format(format_name);
  require(format != nullptr, "there is no such format");
  const Buffer first(result.ptr(), PyBUF_C_CONTIGUOUS), second(reference.ptr(), PyBUF_C_CONTIGUOUS);
  const Detached detached;
  const grading::Signal got = signal_of(*format, first.array()), wanted = signal_of(*format, second.array());
  require(got.shape() == wanted.shape() && got.parts() == wanted.parts(), "the arrays differ in shape or type");
  const grading::Grade figures = grading::grade(got, wanted);
  return {figures, grading::report(figures, got, wanted)};
}

void bind_grading(nb::module_& module) {
  nb::class_<Marks>(module, "Marks")
      .def_ro("numbers", &Marks::numbers)
      .def_prop_ro("misrounded", [](const Marks& marks) { return marks.misrounded(); })
      .def_ro("histogram", &Marks::histogram)
      .def_ro("worst_ulps", &Marks::worst_ulps)
      .def_ro("worst_index", &Marks::worst_index)
      .def_ro("worst_part", &Marks::worst_part)
      .def_ro("worst_ulps_of_peak", &Marks::worst_ulps_of_peak)
      .def_ro("relative_l2", &Marks::relative_l2)
      .def_ro("report", &Marks::report);
  module.attr("HISTOGRAM_LIMITS") = grading::histogram_limits;
  module.def("grade", grade);
}

}  // namespace
}  // namespace ozfft::python

// NOLINTNEXTLINE(performance-unnecessary-value-param): nanobind's macro declares the parameter.
NB_MODULE(_native, module) {
  using namespace ozfft::python;
  nb::set_leak_warnings(false);  // a daemon thread keeps its references when the interpreter exits
  nb::register_exception_translator(translate_failure);
  bind_constants(module);
  bind_operations(module);
  bind_cache(module);
  bind_grading(module);
}
