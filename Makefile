CARGO ?= cargo
export CARGO
# What is kept for the next edit makes a whole build a quarter slower.
export CARGO_INCREMENTAL ?= 0
FORTHSMITH = $(CARGO) run --release --quiet --

.PHONY: all test conformance images bench web web-check web-test

# The tool in target/release/, and every image in images/.
all:
	$(CARGO) build --release
	$(FORTHSMITH) build all

test: export RUSTC_WRAPPER ?= $(CURDIR)/tests/rustc.sh
test:
	$(CARGO) test

# The checks against outside tools, which .ci/run installs. A missing tool is a failure.
conformance:
	$(CARGO) test --tests -- --ignored

# Renews the reference images.
images:
	$(FORTHSMITH) build all -o target-images

# Prints the results in docs/performance.md. It needs the outside tools too.
bench:
	@$(CARGO) bench --quiet --bench speed

# The playground, in web/dist/. It needs npm, and Rust's wasm32-unknown-unknown target.
web: web/node_modules/.package-lock.json
	cd web && ./cargo-wasm.sh build --release --target-dir ../target/web && npm run --silent bundle

# Its formatters, linters and type check.
web-check: web/node_modules/.package-lock.json
	cd web && $(CARGO) fmt --check && $(CARGO) clippy --target-dir ../target/web-check -- -D warnings
	cd web && npm run --silent check

# Drives it in Chromium, beside the command line.
web-test: web
	$(CARGO) build
	cd web && npm test

web/node_modules/.package-lock.json: web/package-lock.json
	cd web && npm ci --no-audit --no-fund
