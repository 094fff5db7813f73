# Short names for the usual jobs. Each installs the Debian packages that it lacks, then configures, builds and runs.
# CMake does the building, and can be used without this file: see docs/install.md.

define help_text
make             build the libraries and the command
make run         run the example, on a built-in signal or on FILE=samples.txt, .csv or .wav
make test        run the tests that take a few minutes, or TESTS=slow or TESTS=all; ARGS= goes to ctest
make bench       time ozfft beside FFTW and Arb; ARGS= goes to the benchmark
make bench-python
                 time the Python package beside NumPy, SciPy, ducc0 and MKL; ARGS= goes to the benchmark
make paper       regenerate the paper's figures; QUICK=1 for a short run
make soak        compare 10^9 outputs with an independent reference; ARGS= goes to the program
make lint        run clang-format, clang-tidy, flake8, mypy and shellcheck
make install     install to PREFIX=/usr/local, below DESTDIR= if given
make package     build the Debian packages and a source archive
make abi-check   compare the library with the committed description of its ABI
make abi-update  rewrite that description
make clean       remove the build directory

BUILD= names the build directory, JOBS= the number of jobs, and CMAKE_FLAGS= adds CMake options.
OZFFT_INSTALL_PACKAGES=0 installs no Debian package. PYTHON= names the interpreter for which the Python package is
built and tested, in a virtual environment below BUILD. If it is empty, that package is left out.
endef

BUILD ?= build
PREFIX ?= /usr/local
export JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
TESTS ?= quick
PYTHON ?= python3

labels_quick = --label-exclude slow
labels_slow = --label-regex slow

# All jobs share one build directory, so the library is compiled once. It starts with the library alone, and each job
# turns on the parts that it needs: `make run` does not have to install what only the tests use.
first_options = $(if $(shell command -v ninja),-G Ninja) \
                -DBUILD_TESTING=OFF -DOZFFT_BUILD_COMMAND=OFF -DOZFFT_BUILD_FORTRAN=OFF -DOZFFT_BUILD_MPI=OFF
products = -DOZFFT_BUILD_COMMAND=ON -DOZFFT_BUILD_FORTRAN=ON -DOZFFT_BUILD_MPI=ON
python_env = $(abspath $(BUILD))/python-env
python = -DOZFFT_BUILD_PYTHON=$(if $(PYTHON),ON -DPython_EXECUTABLE="$(python_env)/bin/python",OFF)
tests = $(products) $(python) -DBUILD_TESTING=ON -DOZFFT_BUILD_EXAMPLES=ON
benchmarks = -DOZFFT_BUILD_BENCHMARKS=ON

configure = cmake -S . -B "$(BUILD)" --log-level=WARNING $(if $(wildcard $(BUILD)/CMakeCache.txt),,$(first_options)) \
            $(CMAKE_FLAGS)
build = cmake --build "$(BUILD)" --parallel $(JOBS)

.PHONY: all run test bench bench-python python-env paper soak lint install package abi-check abi-update clean help
.NOTPARALLEL:
.SILENT:

all: needs-library needs-command needs-fortran
	$(configure) $(products)
	$(build)

# FILE reaches the shell in the environment, so it may hold blanks and quotes.
run: needs-library needs-example
	$(configure) -DOZFFT_BUILD_EXAMPLES=ON
	$(build) --target ozfft_spectrum
	"$(BUILD)/examples/spectrum" $${FILE:+"$$FILE"}

test: python-env needs-library needs-command needs-fortran needs-mpi needs-test $(if $(filter quick,$(TESTS)),,needs-clients)
	$(configure) $(tests)
	$(build)
	ctest --test-dir "$(BUILD)" --parallel $(JOBS) --output-on-failure --no-tests=error $(labels_$(TESTS)) $(ARGS)

bench: needs-library needs-mpi needs-bench
	$(configure) $(benchmarks) -DOZFFT_BUILD_MPI=ON
	$(build) --target ozfft_bench
	"$(BUILD)/bench/ozfft_bench" $(ARGS)

bench-python: python-env needs-library
	scripts/python-env.sh "$(python_env)" bench/python/requirements.txt
	$(configure) $(python)
	$(build) --target ozfft_python
	PYTHONPATH="$(BUILD)/python" "$(python_env)/bin/python" bench/python/compare.py $(ARGS)

python-env: $(if $(PYTHON),needs-python)
	$(if $(PYTHON),PYTHON="$(PYTHON)" scripts/python-env.sh "$(python_env)" tests/python/requirements.txt)

paper: needs-library needs-paper
	$(configure) $(benchmarks)
	bench/paper/run.sh "$(BUILD)" $(if $(filter-out 0,$(QUICK)),--quick)

soak: needs-library needs-test
	$(configure) -DBUILD_TESTING=ON
	$(build) --target ozfft_soak
	"$(BUILD)/tests/soak/ozfft_soak" $(ARGS)

lint: python-env needs-library needs-command needs-fortran needs-mpi needs-test needs-bench needs-lint
	$(configure) $(tests) $(benchmarks)
	scripts/lint.sh "$(BUILD)"

# The loader finds a new library in /usr/local/lib only once its cache is rebuilt.
install: all
	cmake --install "$(BUILD)" --prefix "$(abspath $(PREFIX))"
	if [ -z "$(DESTDIR)" ] && [ "$$(id -u)" = 0 ] && command -v ldconfig >/dev/null; then ldconfig; fi

package: needs-package needs-mpi all
	$(build) --target package package_source

abi-check abi-update: needs-library needs-abi
	$(configure) -DOZFFT_DESCRIBE_ABI=ON -DOZFFT_BUILD_MPI=ON
	$(build) --target ozfft
	scripts/abi.sh $(@:abi-%=%) "$(BUILD)"

clean:
	if [ -f "$(BUILD)/CMakeCache.txt" ] && [ ! -f "$(BUILD)/CMakeLists.txt" ]; then rm -r "$(BUILD)"; fi

help:
	$(info $(help_text))

needs-%:
	scripts/install-packages.sh $*
