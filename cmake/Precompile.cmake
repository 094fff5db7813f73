# ozfft_precompile(target [ALWAYS] [header...])
#
# Half the time to compile a file goes to the standard headers, so a target with many files reads them once, along with
# any others named. Every file still includes what it uses.
#
# A compiler cache cannot keep an object that was built this way, so with a launcher only the targets marked ALWAYS are.
# CI's main build has one, and so shows any include that a file of the product lacks.
function(ozfft_precompile target)
  cmake_parse_arguments(PARSE_ARGV 1 arg ALWAYS "" "")
  if(CMAKE_CXX_COMPILER_LAUNCHER AND NOT arg_ALWAYS)
    return()
  endif()
  set(headers algorithm array atomic cmath cstring functional map memory mutex numeric optional span string vector
              ${arg_UNPARSED_ARGUMENTS})
  list(TRANSFORM headers REPLACE ".+" "$<$<COMPILE_LANGUAGE:CXX>:<\\0$<ANGLE-R>>")
  target_precompile_headers(${target} PRIVATE ${headers})
endfunction()
