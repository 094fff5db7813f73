#include "support/contract.h"

#include <cstring>

#include "support/error.h"

namespace ozfft {

void break_contract(const char* condition, const char* file, int line) {
  const char* slash = std::strrchr(file, '/');
  throw Error(Status::invalid_argument, "internal error, please report it: %s:%d needs %s",
              slash != nullptr ? slash + 1 : file, line, condition);
}

}  // namespace ozfft
