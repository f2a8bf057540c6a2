# The flags for AddressSanitizer, UBSan and the asserts.
checked=(-DFA_CHECKED -fsanitize=address,undefined -fno-sanitize-recover=all)
# Without these checks, the tiers' unrolled loops compile and run much faster. A bad read or write
# is still caught, and `.ci/core faults` makes these checks too, on one tier of the same loops.
lighter=(-fno-sanitize=null,object-size,pointer-overflow -fno-sanitize-address-use-after-scope)
