CARGO ?= cargo
FORTHSMITH = $(CARGO) run --release --quiet --

.PHONY: all test conformance images bench

# The tool in target/release/, and every image in images/.
all:
	$(CARGO) build --release
	$(FORTHSMITH) build all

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
