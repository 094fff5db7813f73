// Files, as other programs write them.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace ozfft::cli {

template <typename Element>
std::string raw(const std::vector<Element>& elements, bool big_endian = false) {
  std::string bytes(reinterpret_cast<const char*>(elements.data()), elements.size() * sizeof(Element));
  for (auto element = bytes.begin(); big_endian && element != bytes.end(); element += sizeof(Element)) {
    std::reverse(element, element + sizeof(Element));
  }
  return bytes;
}

inline std::string npy(const std::string& type, const std::string& shape, const std::string& data, bool fortran = false,
                       char version = 1) {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': " + shape + ", }\n";
  return std::string("\x93NUMPY") + version + '\0' + static_cast<char>(header.size()) +
         std::string(version == 1 ? 1 : 3, '\0') + header + data;
}

}  // namespace ozfft::cli
