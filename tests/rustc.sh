#!/bin/sh
# `make test` has Cargo call rustc through this, for two settings that a profile cannot give.
case " $* " in
    # These tests have a bus of their own, so the processor is compiled into them.
    *" --crate-name cpu "*) exec "$@" ;;
    # The others spend their time in the library, and need no optimising themselves.
    *" --test "*) exec "$@" -C opt-level=0 -C codegen-units=1 ;;
    # The busy loops ask for their inlining. More of it costs more time than it saves the tests.
    *" --crate-name forthsmith "*)
        exec "$@" -C llvm-args=-inline-threshold=60 -C llvm-args=-inlinehint-threshold=120 \
            -C no-vectorize-loops -C no-vectorize-slp
        ;;
    *) exec "$@" ;;
esac
