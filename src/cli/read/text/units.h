#pragma once

#include "cli/read/text/lines.h"

namespace ozfft::cli {

// Whether the cells are those that instruments write under the names of columns: "s", "mV", "[m/s]", or "-" for none.
bool is_line_of_units(const Cells& cells);

}  // namespace ozfft::cli
