PREFIX ?= /usr/local
CARGO ?= cargo
NFA_DOT := $(or $(CARGO_TARGET_DIR),target)/release/nfa-dot
GRAPHVIZ_SAMPLES ?= /usr/share/doc/graphviz/examples/graphs/directed
NEED := sh .ci/need

.PHONY: build test test-interop web test-web wheel test-python figures pictures bench fuzz install uninstall clean graphviz

build: $(NFA_DOT)

$(NFA_DOT): Cargo.toml Cargo.lock $(shell find src -type f)
	$(CARGO) build --release --locked
	@touch $@

graphviz:
	@$(NEED) dot graphviz graphviz

test: graphviz
	$(CARGO) test --locked -- --include-ignored --skip interop:: --skip fuzz_for_minutes

test-interop: graphviz
	@$(NEED) foma foma foma
	@$(NEED) fstcompile libfst-tools openfst
	@$(NEED) pdflatex texlive-latex-base texlive
	@$(NEED) 'kpsewhich tikz.sty' texlive-pictures texlive
	@$(NEED) 'kpsewhich beamer.cls' texlive-latex-recommended texlive
	@$(NEED) 'kpsewhich spanish.ldf' texlive-lang-spanish texlive
	@$(NEED) chromium chromium chromium
	@$(NEED) pdftoppm poppler-utils poppler
	@$(NEED) 'test -d /usr/share/fonts/truetype/wqy -o -d /System/Library/Fonts' fonts-wqy-microhei font-noto-sans-cjk
	@$(NEED) 'test -d $(GRAPHVIZ_SAMPLES)' graphviz-doc graphviz
	@$(NEED) 'env time --version' time gnu-time
	GRAPHVIZ_SAMPLES=$(GRAPHVIZ_SAMPLES) $(CARGO) test --locked --test suite -- --include-ignored interop::

fuzz:
	$(CARGO) test --locked --test suite -- --ignored --nocapture fuzz_for_minutes

# The web page. Only these targets need Node and the WebAssembly target.
WEB := bindings/web

$(WEB)/node_modules: $(WEB)/package-lock.json
	@$(NEED) npm npm node
	cd $(WEB) && npm ci --no-audit --no-fund
	@touch $@

web: $(WEB)/node_modules
	sh $(WEB)/build-wasm.sh
	cd $(WEB) && npm run --silent bundle

test-web: web $(NFA_DOT)
	@$(NEED) chromium chromium chromium
	cd $(WEB) && npm run --silent lint && NFA_DOT=$(NFA_DOT) npm test

# The Python package. Only these targets, and the benchmark, need Python.
VENV := target/venv

wheel:
	@$(NEED) python3 python3 python
	@$(NEED) 'python3 -m ensurepip --version' python3-venv python
	rm -rf target/wheels
	python3 -m venv --clear $(VENV)
	$(VENV)/bin/pip wheel --quiet --no-deps --wheel-dir target/wheels ./bindings/python
	@ls target/wheels/*.whl

# Installs the wheel, and the packages needed to test it, in a fresh virtual environment.
.PHONY: python-environment
python-environment: wheel
	$(VENV)/bin/pip install --quiet --no-compile target/wheels/*.whl -r bindings/python/requirements-dev.txt

test-python: python-environment
	$(VENV)/bin/pytest -q -p no:cacheprovider bindings/python/tests
	$(VENV)/bin/ruff check --no-cache .
	cd bindings/python && ../../$(VENV)/bin/mypy --cache-dir ../../target/mypy nfa_dot build_backend.py ../../benches

# You can copy the rules for figures into your own Makefile. Replace $(NFA_DOT) with `nfa-dot` in
# the recipes, and remove it from the prerequisites.
# .DELETE_ON_ERROR deletes the output of a failed recipe, so that it does not look up to date.
.DELETE_ON_ERROR:
DFAS := $(patsubst fixtures/%.dot,figures/%.dfa.dot,$(wildcard fixtures/*.dot))

figures: $(DFAS) $(DFAS:.dot=.png)

figures/%.dfa.dot: fixtures/%.dot $(NFA_DOT)
	@mkdir -p $(@D)
	$(NFA_DOT) --strict $< -o $@

# nfa-dot draws the picture directly from the input file, so the picture uses nfa-dot's own layout
# and not Graphviz's. A rule of the same form works for .pdf, .svg and .tex.
figures/%.dfa.png: fixtures/%.dot $(NFA_DOT)
	@mkdir -p $(@D)
	$(NFA_DOT) --strict $< -o $@

# An overlay is a file of manual adjustments to a figure. The figure is rebuilt when the automaton
# or the overlay changes.
figures/%.adjusted.png: fixtures/%.dot fixtures/overlays/%.dot $(NFA_DOT)
	@mkdir -p $(@D)
	$(NFA_DOT) --strict $< --overlay fixtures/overlays/$*.dot -o $@

# The pictures in the README and docs/gallery.md.
PICTURE = $(NFA_DOT) --strict -Gdpi=144 -o docs/pictures/$(1).png
pictures: $(NFA_DOT)
	$(call PICTURE,ab-nfa) draw fixtures/ends-in-ab.dot
	$(call PICTURE,ab-dfa) fixtures/ends-in-ab.dot
	$(call PICTURE,abb-nfa) draw fixtures/textbook-abb.dot
	$(call PICTURE,abb-subsets) determinize fixtures/textbook-abb.dot
	$(call PICTURE,abb-dfa) fixtures/textbook-abb.dot
	$(call PICTURE,abb-adjusted) fixtures/textbook-abb.dot --overlay fixtures/overlays/textbook-abb.dot
	$(call PICTURE,web-ebay) --regex '[a-z]*(web|ebay)'
	$(call PICTURE,parities) --regex '(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*'
	$(call PICTURE,product) draw fixtures/two-by-three.dot
	$(call PICTURE,trap) --complete --regex abba
	$(call PICTURE,keywords) --regex 'bird|cat|dove'
	$(call PICTURE,chessboard) draw fixtures/textbook-chessboard.dot
	$(call PICTURE,thompson) draw --regex '(a|bc*)*d'
	$(call PICTURE,mirror) --regex '(a|b)*(aaa|bbb)(a|b)*'
	$(call PICTURE,step) explain fixtures/textbook-abb.dot --step 6
	$(call PICTURE,round) explain fixtures/textbook-abb.dot --step 16
	$(call PICTURE,merged) explain fixtures/textbook-abb.dot --step 18
	$(call PICTURE,path) draw fixtures/textbook-abb.dot --path abb --theme dark

# To benchmark extra automata, set WORKLOADS to a folder of NAME.dot, NAME.att and NAME.syms files.
bench: $(NFA_DOT) graphviz web python-environment
	@$(NEED) chromium chromium chromium
	@$(NEED) foma foma foma
	@$(NEED) fstcompile libfst-tools openfst
	@$(NEED) 'env time --version' time gnu-time
	python3 benches/compare.py $(NFA_DOT) target/workloads $(WORKLOADS)
	python3 benches/scaling.py $(NFA_DOT) target/workloads
	python3 benches/layout.py $(NFA_DOT) target/workloads
	python3 benches/marking.py $(NFA_DOT) target/workloads
	node $(WEB)/bench.mjs
	$(VENV)/bin/python benches/python_package.py

ROOT := $(DESTDIR)$(PREFIX)
MANUAL := $(ROOT)/share/man/man1
BASH := $(ROOT)/share/bash-completion/completions
ZSH := $(ROOT)/share/zsh/site-functions
FISH := $(ROOT)/share/fish/vendor_completions.d

install: $(NFA_DOT)
	install -d "$(ROOT)/bin" "$(MANUAL)" "$(BASH)" "$(ZSH)" "$(FISH)"
	install -m 755 $(NFA_DOT) "$(ROOT)/bin/nfa-dot"
	umask 022 && $(NFA_DOT) man > "$(MANUAL)/nfa-dot.1"
	umask 022 && $(NFA_DOT) completions bash > "$(BASH)/nfa-dot"
	umask 022 && $(NFA_DOT) completions zsh > "$(ZSH)/_nfa-dot"
	umask 022 && $(NFA_DOT) completions fish > "$(FISH)/nfa-dot.fish"

uninstall:
	rm -f "$(ROOT)/bin/nfa-dot" "$(MANUAL)/nfa-dot.1" "$(BASH)/nfa-dot" "$(ZSH)/_nfa-dot" "$(FISH)/nfa-dot.fish"

clean:
	$(CARGO) clean
	rm -rf figures
