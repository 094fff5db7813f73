"""The functions of ozfft.h that are not about one family of transforms."""
from .model import Function, Parameter, String, Topic, Type
from .transforms import DFT
from .vocabulary import (DOUBLE, FILE, FLAGS, INT, PLAN, REAL, SIGN, SIZE, STATUS, TEXT, THE_PLAN, VOID, address,
                         callback, executed_array, integer)

COUNT = Parameter("n", SIZE)
DATA = Parameter("data", address("void *"))
FILENAME = Parameter("filename", TEXT)
THREADS = Parameter("threads", INT, keyword="nthreads")
INPUT_FILE = Parameter("file", FILE, keyword="input_file")
OUTPUT_FILE = Parameter("file", FILE, keyword="output_file")

PLANS = Topic(
    "Plans",
    "A planner returns NULL if it fails. It never reads or writes its arrays, which may be NULL if the plan will only "
    "run on others. Arrays are row-major, at any alignment. The same address for both asks for a transform in place.",
    [
        Function("execute", STATUS, [THE_PLAN], "Runs a plan on the arrays that its planner was given.",
                 "return execute($format, plan);"),
        Function("copy_plan", PLAN, [THE_PLAN],
                 "Returns a copy of a plan, which lives until it is itself destroyed, or NULL for NULL. The two share "
                 "their arrays, memory and statistics, so a copy costs nothing, and may be the same pointer.",
                 "return static_cast<${P}_plan>(share(plan));"),
        Function("destroy_plan", VOID, [THE_PLAN], "Frees a plan. NULL is allowed.", "destroy(plan);"),
        Function("last_error", address("const char *"), [],
                 "Says why this thread's last failing call failed, in any format. Never NULL.", "return last_error();"),
        Function("stat", Type("long long", "integer(C_LONG_LONG)"),
                 [THE_PLAN, Parameter("id", integer("ozfft_stat_id"))],
                 "Returns a figure about a plan, or -1 if an argument is wrong.", "return statistic(plan, id);"),
        Function("print_plan", VOID, [THE_PLAN],
                 "Writes a plan's problem and method to standard output, in one line with no newline.",
                 "print_plan(plan, stdout);"),
        Function("fprint_plan", VOID, [THE_PLAN, OUTPUT_FILE],
                 "Writes a plan's problem and method to a file, in one line with no newline.",
                 "print_plan(plan, file);"),
        Function("sprint_plan", address("char *"), [THE_PLAN],
                 "Returns a plan's problem and method in a string for the caller to free(), or NULL if it fails.",
                 "return plan_to_string(plan);"),
    ], typedefs=["typedef struct ${P}_plan_s *${P}_plan;"], macro="PLANS")

FREE = Function("free", VOID, [Parameter("memory", address("void *"), keyword="p")],
                "Releases what one of the allocating functions returned. NULL is allowed.", "std::free(memory);")

MEMORY = Topic("Memory", "These are for convenience: any other array serves as well.", [
    Function("malloc", address("void *"), [Parameter("bytes", SIZE, keyword="n")],
             "Returns memory aligned to 64 bytes, or NULL if there is no room.", "return allocate(bytes, 1);"),
    *(Function(f"alloc_{kind}", address(f"${{P}}_{kind} *"), [COUNT],
               f"Returns room for n {kind} numbers, aligned to 64 bytes, or NULL if there is none.",
               f"return static_cast<${{P}}_{kind} *>(allocate(n, sizeof(${{P}}_{kind})));")
      for kind in ("real", "complex")),
    FREE,
    Function("alignment_of", INT, [Parameter("array", executed_array("in", REAL).type, keyword="p")],
             "Returns the address modulo 16. A plan runs on arrays of any alignment, whatever it was planned with.",
             "return static_cast<int>(reinterpret_cast<uintptr_t>(array) % 16);"),
], macro="MEMORY")

THREAD_SETTINGS = Topic("Threads", "There is one setting for all formats. Its default is OpenMP's number of threads.", [
    Function("plan_with_nthreads", VOID, [THREADS],
             "Sets the most threads that later plans will use, for the whole process. Fewer than 1 means 1.",
             "set_threads(threads);"),
    Function("planner_nthreads", INT, [], "Returns the most threads that a plan made now, by this thread, would use.",
             "return requested_threads();"),
], macro="THREADS")


def wisdom_call(name: str, parameters: list[Parameter], text: str, call: str) -> Function:
    return Function(name, INT, parameters, f"{text} Returns 1 for success and 0 for failure.",
                    f"return $wisdom.{call} ? 1 : 0;")


WISDOM = Topic(
    "Wisdom",
    "Plans need no wisdom. What is imported is only kept, for each format apart, so that exporting it loses nothing.", [
        wisdom_call("import_wisdom", [Parameter("read_char", callback("ozfft_read_char_func")), DATA],
                    "Keeps the wisdom that calls of read_char(data) give.", "import_from(read_char, data)"),
        wisdom_call("import_wisdom_from_string", [Parameter("text", TEXT, keyword="input_string")],
                    "Keeps the wisdom in a string.", "import_string(text)"),
        wisdom_call("import_wisdom_from_file", [INPUT_FILE],
                    "Keeps the wisdom that comes next in an open file.", "import_file(file)"),
        wisdom_call("import_wisdom_from_filename", [FILENAME],
                    "Keeps the wisdom in the named file.", "import_filename(filename)"),
        wisdom_call("import_system_wisdom", [], "Keeps the format's wisdom from /etc/fftw.", "import_system()"),
        Function("export_wisdom", VOID, [Parameter("write_char", callback("ozfft_write_char_func")), DATA],
                 "Calls write_char(c, data) for each character of the kept wisdom.",
                 "$wisdom.export_to(write_char, data);"),
        Function("export_wisdom_to_string", address("char *"), [],
                 "Returns the kept wisdom in a string for the caller to free(), or NULL if there is no room.",
                 "return $wisdom.export_string();"),
        Function("export_wisdom_to_file", VOID, [OUTPUT_FILE], "Writes the kept wisdom to an open file.",
                 "$wisdom.export_file(file);"),
        wisdom_call("export_wisdom_to_filename", [FILENAME],
                    "Replaces the named file with the kept wisdom.", "export_filename(filename)"),
        Function("forget_wisdom", VOID, [], "Drops the kept wisdom.", "$wisdom.forget();"),
    ], macro="WISDOM")

PARALLEL_LOOP = callback("void (*{})(void *(*work)(char *), char *jobs, size_t job_size, int job_count, void *data)")

COMPATIBILITY = Topic("The rest of FFTW's interface", "No program that is written for ozfft needs these.", [
    Function("init_threads", INT, [], "Does nothing and returns 1: threads need no setting up.", "return 1;"),
    Function("make_planner_thread_safe", VOID, [], "Does nothing: the planners are always safe.", ""),
    Function("threads_set_callback", VOID, [Parameter("parallel_loop", PARALLEL_LOOP), DATA],
             "Does nothing: threads are always OpenMP's.", ""),
    Function("set_timelimit", VOID, [Parameter("seconds", DOUBLE, keyword="t")],
             "Does nothing: planning times nothing.", ""),
    Function("cleanup", VOID, [], "Drops the format's wisdom. Plans stay valid.", "$wisdom.forget();"),
    Function("cleanup_threads", VOID, [],
             "Drops the format's wisdom, and restores the default number of threads. Plans stay valid.",
             "$wisdom.forget();\nrestore_default_threads();"),
    Function("flops", VOID,
             [THE_PLAN, *(Parameter(name, DOUBLE.result(), keyword=keyword) for name, keyword
                          in (("additions", "add"), ("multiplications", "mul"), ("fused", "fmas")))],
             "Gives the operations of a radix-2 FFT of the plan's size. They rank problems, and are not ozfft's work.",
             "count_operations(plan, additions, multiplications, fused);"),
    Function("estimate_cost", DOUBLE, [THE_PLAN],
             "Returns the sum of what ${P}_flops gives: 5 N log2 N for a complex transform of N points.",
             "return total_operations(plan);"),
    Function("cost", DOUBLE, [THE_PLAN], "Returns 0, since nothing is timed.", "return 0;"),
], strings=[
    String("version", 'The library\'s name and version, as in "ozfft-1.0.0".', '"ozfft-" OZFFT_VERSION'),
    String("cc", "The compiler that built the library.", "OZFFT_COMPILER"),
    String("codelet_optim", "An empty string.", '""'),
], macro="COMPATIBILITY")

ONE_NAME = Topic("Functions with one name", "These have no twins under the other prefixes.", [
    Function("plan_with_nthreads_local", INT, [THREADS],
             "Overrides ozfft_plan_with_nthreads for the plans that the calling thread makes, in every format. 0 "
             "clears the override. Returns the previous one.", "return set_local_threads(threads);"),
    Function("isa", address("const char *"), [],
             'Names the instruction set in use, such as "avx2". OZFFT_ISA in the environment caps it. No result '
             "depends on it.", "return ozfft::isa_name();"),
    Function("plan_dft_1d_sliced", PLAN,
             [Parameter("n", INT), *DFT.planned_arrays(), SIGN, FLAGS, Parameter("max_slices", INT),
              Parameter("max_accumulated", INT)],
             "Plans the method of Kawakami and Takahashi (arXiv 2603.29129) as published: the one plan that is not "
             "correctly rounded. max_slices is the paper's K (0 for no cap), and max_accumulated is its L.",
             "const Request request{&$format, {Call::dft, in, out}, flags, sign};\n"
             "return static_cast<ozfft_plan>(plan_with_slices(request, n, max_slices, max_accumulated));"),
], one_name=True)
