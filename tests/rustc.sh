#!/bin/sh
# `make test` has Cargo call rustc through this, to leave the tests' own code unoptimised. They
# spend their time in the library, and a profile cannot tell them from it.
case " $* " in
    # These tests have a bus of their own, so the processor is compiled into them.
    *" --crate-name cpu "*) exec "$@" ;;
    *" --test "*) exec "$@" -C opt-level=0 -C codegen-units=1 ;;
    *) exec "$@" ;;
esac
