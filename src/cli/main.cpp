// The command line. This is the only file that includes CLI11, which is slow to compile.
#include <ozfft.h>

#include <CLI/CLI.hpp>
#include <cstring>
#include <map>
#include <new>
#include <string>
#include <type_traits>

#include "cli/commands.h"
#include "cli/read/strings.h"
#include "cli/run.h"

namespace ozfft::cli {
namespace {

constexpr const char* main_footer = R"(Examples:
  ozfft fft signal.csv --column volts       the correctly rounded spectrum
  ozfft check input.npy gpu_output.npy      how close another FFT came
  ozfft run ./simulation --steps 100        an FFTW program, correctly rounded

Say "ozfft fft --help" and so on for the options, or "man ozfft" for the manual.)";

constexpr const char* fft_footer = R"(Examples:
  echo 1 2 3 4 | ozfft fft -
  ozfft fft speech.wav --real -o spectrum.npy
  ozfft fft table.csv --column volts --precision quad --hex
  ozfft fft spectrum.csv --complex --inverse
  ozfft fft images.mat --variable stack --axes 0,1 --norm ortho -o spectra.npy)";

constexpr const char* check_footer = R"(Exit status: 0 if graded, 1 if an error is over --max-ulps, 2 if not graded.

Examples:
  ozfft check input.npy output.npy
  ozfft check samples.txt fpga.csv --real --precision float --max-ulps 4
  ozfft check batch.npy tensor_cores.npy --axes 1 --precision half
  ozfft check in.bin out.bin --raw ci16_le --output-raw ci16_le --scale 1/1024
  ./my_fft < in.csv | ozfft check in.csv - --complex)";

constexpr const char* run_footer = R"(Everything after PROGRAM is passed on to it, and its exit status is passed back.
It must be linked to FFTW 3 dynamically.

Examples:
  ozfft run ./simulation --steps 100
  mpirun -n 4 ozfft run --mpi ./simulation
  ozfft run octave --eval 'fft([1 2 3])')";

// CLI11's own conversion would take 010 for eight, and -1 for a huge number.
std::size_t to_count(const std::string& name, std::string_view text) {
  if (!all_digits(text) || text.size() > 18) throw CLI::ValidationError(name, std::string(text) + " is not a count");
  return parse_count(text).value();
}

template <typename Target>
CLI::Option* add_count(CLI::App& command, const std::string& name, Target& target, const std::string& help) {
  const auto set = [&target, name](const std::string& text) { target = to_count(name, text); };
  return command.add_option_function<std::string>(name, set, help)->type_name("N");
}

// Whole numbers with commas between them. They may be negative if their type may.
template <typename Number>
CLI::Option* add_list(CLI::App& command, const std::string& name, std::vector<Number>& target,
                      const std::string& help) {
  const auto set = [&target, name](const std::string& text) {
    std::string_view rest = text;
    do {
      std::string_view item = trim(take_while(rest, [](char c) { return c != ','; }));
      const bool is_negative = std::is_signed_v<Number> && take_one_of(item, "-") != '\0';
      const auto count = static_cast<Number>(to_count(name, item));
      target.push_back(is_negative ? -count : count);
    } while (take_one_of(rest, ",") != '\0');
  };
  return command.add_option_function<std::string>(name, set, help)->type_name("LIST");
}

CLI::Option* add_text(CLI::App& command, const std::string& name, std::optional<std::string>& target,
                      const std::string& help) {
  return command.add_option_function<std::string>(
      name, [&target](const std::string& text) { target = text; }, help);
}

// `help` lists the words. A character may also stand for itself.
template <typename Value, typename Target>
CLI::Option* add_choice(CLI::App& command, const std::string& name, Target& target,
                        const std::map<std::string, Value>& words, const std::string& help) {
  const auto set = [&target, name, words, help](const std::string& text) {
    for (const auto& [word, value] : words) {
      if (text != word && !(std::is_same_v<Value, char> && text == std::string(1, static_cast<char>(value)))) continue;
      target = value;
      return;
    }
    throw CLI::ValidationError(name, "\"" + text + "\" is not " + help);
  };
  return command.add_option_function<std::string>(name, set, help)->type_name("WORD");
}

void add_reading_options(CLI::App& command, const std::string& prefix, ReadOptions& options, const std::string& group) {
  command
      .add_option(prefix + "column", options.columns,
                  "The column or audio channel, from 1; twice for real and imaginary parts")
      ->type_name("NAME|NUMBER")
      ->allow_extra_args(false)
      ->group(group);
  add_text(command, prefix + "variable", options.variable, "The array of a .mat, .npz or Octave file")
      ->type_name("NAME")
      ->group(group);
  add_text(command, prefix + "raw", options.raw, "Samples with no header: ri16_le, cf32_le, cu8 and so on")
      ->type_name("TYPE")
      ->group(group);
  add_choice<char>(
      command, prefix + "delimiter", options.delimiter,
      {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}, {"bar", '|'}, {"none", no_delimiter}},
      "comma, semicolon, tab, space, bar or none")
      ->group(group);
  add_choice<char>(command, prefix + "decimal", options.decimal_mark, {{"point", '.'}, {"comma", ','}},
                   "point or comma")
      ->group(group);
  add_count(command, prefix + "skip", options.skip, "Ignore the first N lines")->group(group);
}

void add_transform_options(CLI::App& command, Request& request, const std::string& default_precision) {
  Transform& transform = request.transform;
  CLI::Option* inverse =
      command.add_flag("--inverse", transform.inverse, "The backward transform, by default divided by n");
  CLI::Option* real = command.add_flag("--real", transform.real, "Between n real samples and the first n/2+1 bins");
  add_count(command, "--length", request.length, "n, which may be odd")->needs(inverse)->needs(real);
  CLI::Option* axes = add_list(command, "--axes", request.reading.axes,
                               "Take the array whole and transform these axes, from 0; the others are a batch");
  add_list(command, "--shape", request.shape, "The shape of samples that come as a flat list, as in 64,1024")
      ->needs(axes);
  add_choice<Norm>(command, "--norm", transform.norm,
                   {{"backward", Norm::backward}, {"ortho", Norm::ortho}, {"forward", Norm::forward}},
                   "backward, ortho or forward, as NumPy scales");
  add_choice<mpfr_rnd_t>(command, "--round", transform.rounding,
                         {{"nearest", MPFR_RNDN}, {"down", MPFR_RNDD}, {"up", MPFR_RNDU}, {"zero", MPFR_RNDZ}},
                         "nearest, down, up or zero");
  add_text(command, "--precision", request.precision,
           "half, bfloat16, float, double, long-double, quad or double-double\n(default: " + default_precision + ")")
      ->type_name("NAME");
}

void add_request(CLI::App& command, Request& request, const std::string& file, const std::string& default_precision) {
  command
      .add_option(file, request.input, "Text, NumPy, MATLAB, Octave, SigMF, raw samples or audio; - for standard input")
      ->required()
      ->type_name("");
  add_transform_options(command, request, default_precision);
  add_count(command, "--max-numbers", request.reading.max_numbers, "The most that a compressed file may unpack to");
  const std::string group = "Reading " + file;
  command
      .add_flag("--complex", request.reading.complex,
                "Two columns, or a last axis of two, are the real and imaginary parts")
      ->group(group);
  add_reading_options(command, "--", request.reading, group);
}

CLI::App* add_fft(CLI::App& app, FftArguments& arguments) {
  CLI::App* command = app.add_subcommand("fft", "Write the correctly rounded spectrum, one re,im line a bin");
  add_request(*command, arguments.request, "FILE", "double, or long-double for a .npy of that");
  command->add_flag("--hex", arguments.hex, "Write exact hexadecimal numbers, such as 0x1.8p+1");
  command->add_option("-o,--output", arguments.output, "Write to a file, whole or not at all: .npy, or else text")
      ->type_name("FILE");
  return command->footer(fft_footer);
}

CLI::App* add_check(CLI::App& app, CheckArguments& arguments) {
  CLI::App* command = app.add_subcommand("check", "Grade another FFT's result against the correctly rounded one");
  add_request(*command, arguments.request, "INPUT", "that which OUTPUT declares, or else double");
  command
      ->add_option("OUTPUT", arguments.output,
                   "The result to grade: re,im columns, 1+2j, or an array in any of those files")
      ->required()
      ->type_name("");
  command
      ->add_option_function<double>(
          "--max-ulps", [&arguments](const double& ulps) { arguments.max_ulps = ulps; },
          "Exit with status 1 if any error is larger; 0 demands correct rounding")
      ->type_name("ULPS");
  add_text(*command, "--scale", arguments.scale, "OUTPUT is this many times the transform, as in 0.25 or 1/1000")
      ->type_name("NUMBER");
  add_reading_options(*command, "--output-", arguments.output_reading, "Reading OUTPUT");
  return command->footer(check_footer);
}

// Where PROGRAM stands in `ozfft run [--mpi] [--] PROGRAM ARGS...`, or 0. From there on, no argument is ours to parse.
int program_position(int argc, char** argv, bool mpi) {
  const int next = mpi ? 3 : 2;
  if (argc <= next || std::strcmp(argv[1], "run") != 0) return 0;
  if (std::strcmp(argv[next], "--") == 0) return argc > next + 1 ? next + 1 : 0;
  return argv[next][0] == '-' ? 0 : next;
}

int dispatch(int argc, char** argv) {
  const bool mpi = argc > 2 && std::strcmp(argv[2], "--mpi") == 0;
  if (const int position = program_position(argc, argv, mpi); position != 0) return run_command(argv + position, mpi);

  CLI::App app("Fourier transforms in which every output is the exact result, rounded once.", "ozfft");
  app.set_version_flag("--version", std::string("ozfft " OZFFT_COMMAND_VERSION " (library ") + ozfft_version +
                                        ", instruction set " + ozfft_isa() + ")");
  app.require_subcommand(0, 1);
  FftArguments fft_arguments;
  CheckArguments check_arguments;
  const CLI::App* fft = add_fft(app, fft_arguments);
  const CLI::App* check = add_check(app, check_arguments);
  CLI::App* run = app.add_subcommand("run", "Run an unmodified FFTW program with correctly rounded transforms");
  run->add_flag("--mpi")->description("Replace FFTW-MPI too");
  run->footer(run_footer)
      ->add_option("PROGRAM", "The program, then its arguments")
      ->required()
      ->expected(1, -1)
      ->type_name("");
  app.footer(main_footer);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request_for_help) {
    return app.exit(request_for_help);
  } catch (const CLI::ParseError& error) {
    const auto commands = app.get_subcommands();
    tell_user(error.what() + ("; see ozfft " + (commands.empty() ? "" : commands.front()->get_name() + " ")) +
              "--help");
    return exit_refused;
  }
  if (fft->parsed()) return fft_command(fft_arguments);
  if (check->parsed()) return check_command(check_arguments);
  std::cerr << app.help();
  return exit_refused;
}

}  // namespace
}  // namespace ozfft::cli

int main(int argc, char** argv) {
  try {
    return ozfft::cli::dispatch(argc, argv);
  } catch (const std::bad_alloc&) {
    ozfft::cli::tell_user("out of memory");
  } catch (const std::exception& failure) {
    ozfft::cli::tell_user(failure.what());
  }
  return ozfft::cli::exit_refused;
}
