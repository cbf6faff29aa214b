# make                builds build/release/bridgeless
# make demo           solves an example network
# make test           runs the tests
# make test-install   builds the wheel, and tests it and pip's install from git
# make test-threads   runs the tests with threads under the thread sanitizer
# make soak           does that, and checks 20,000 solves for a false bound; takes SEED=... and SOLVES=...
# make lint           runs the formatters' checks, linters and type checkers
# make lint-alone     checks that each file compiles outside its batch
# make keywords       writes the types and docs that follow from the tables of options and of fields
# make bench          runs the benchmark; pass its arguments as BENCH="..."
# make wheel          builds the wheel and the source archive into dist/
# Each installs what it needs first: see scripts/setup.

TOOLS := .deps/venv/bin
CONFIGURE = cmake --preset $(1) --log-level=WARNING \
	-DCMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache) $(2) >/dev/null
# Recording where each allocation was made takes most of the tests' time. Run without it to debug.
UNTRACED := ASAN_OPTIONS=malloc_context_size=0

.PHONY: all dev python demo test test-install test-threads soak lint lint-alone format keywords bench wheel clean

all:
	@scripts/setup
	@$(call CONFIGURE,release)
	@cmake --build build/release --target bridgeless_cli

dev:
	@scripts/setup dev

python: dev
	@$(call CONFIGURE,release,-DBRIDGELESS_PYTHON=ON)
	@cmake --build build/release

demo: all
	build/release/bridgeless solve examples/town/network.txt --links examples/town/links.txt

test: python
	@$(call CONFIGURE,asan)
	cmake --build build/asan --target bridgeless_tests
	$(UNTRACED) build/asan/bridgeless_tests --gtest_brief=1
	$(TOOLS)/pytest -q tests

test-install: python
	$(TOOLS)/pytest -q tests/install -m rebuilds

test-threads: dev
	@$(call CONFIGURE,tsan)
	cmake --build build/tsan --target bridgeless_tests
	build/tsan/bridgeless_tests --gtest_brief=1 --gtest_also_run_disabled_tests \
		--gtest_filter='*Threads*'

soak: test-threads
	@$(call CONFIGURE,soak)
	cmake --build build/soak --target bridgeless_tests
	BRIDGELESS_SEED=$(SEED) BRIDGELESS_SOLVES=$(SOLVES) build/soak/bridgeless_tests \
		--gtest_also_run_disabled_tests --gtest_filter='Soak.*'

lint: dev
	@$(call CONFIGURE,lint)
	@cmake --build build/lint --target bridgeless_page_files >/dev/null
	scripts/lint
	scripts/lint-page

lint-alone: dev
	@$(call CONFIGURE,lint)
	$(TOOLS)/python scripts/compile_alone.py build/lint

format: dev
	scripts/lint --fix
	scripts/lint-page --fix

keywords: python
	PYTHONPATH=build/release/python $(TOOLS)/python scripts/keywords.py
	PYTHONPATH=build/release/python $(TOOLS)/python scripts/fields.py

bench: python
	@cmake --build build/release --target bridgeless_read_files
	$(TOOLS)/python bench/run.py $(BENCH)

wheel:
	scripts/build-wheel

clean:
	rm -rf build dist
