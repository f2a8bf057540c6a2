cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t

from fastasp._native cimport c

from fastasp._base.errors import ArgumentError, TooLargeError, ValueOverflowError

MAX_NODES = c.FA_MAX_NODES
MAX_EDGES = c.FA_MAX_EDGES

# Asked once: in a virtual machine each CPUID traps, and takes longer than a small job.
AVAILABLE_TIERS = tuple(
    [tier for tier in range(c.FA_SCALAR, c.FA_AVX512 + 1) if c.fa_tier_available(<c.fa_tier>tier)]
)
CACHE_BYTES = c.fa_cache_bytes()


cdef int require(bint condition, str what) except -1:
    if not condition:
        raise ArgumentError(f"bad argument to a kernel: {what}")
    return 0


cdef class Run:
    """The threads, tier and memory of the kernel calls made with it, one at a time."""

    cdef c.fa_run state
    cdef c.fa_resources has
    cdef object report, error
    cdef public bint polls_always  # whatever the clock says, so that a test can count the polls

    def __init__(self, int threads, int tier, size_t memory, report, size_t cache=CACHE_BYTES):
        require(tier in AVAILABLE_TIERS, "tier")
        self.has = c.fa_resources(threads, <c.fa_tier>tier, memory, cache)
        self.report = report

    @property
    def threads(self):
        return self.has.threads

    @property
    def memory(self):
        return self.has.memory

    # These three describe the last kernel call.

    @property
    def cancelled(self):
        return self.state.status == c.FA_CANCELLED

    @property
    def done(self):
        return self.state.done

    @property
    def planned(self):
        return self.state.total

    cdef c.fa_run *begin(self) noexcept nogil:
        c.fa_run_begin(&self.state, self.has, poll, <void *>self)
        if self.polls_always:
            self.state.poll_ns = 0
        return &self.state

    cdef void fail(self, error) noexcept:
        """Keeps a callback's error for `check` to raise. Any of a kernel's threads may call it."""
        with cython.critical_section(self):
            self.error = error

    cdef int check(self, c.fa_status status) except -1:
        error, self.error = self.error, None
        if error is not None:
            raise error
        if status == c.FA_NO_MEMORY:
            raise TooLargeError("fastasp ran out of memory")
        if status == c.FA_OVERFLOW:
            raise ValueOverflowError("a result is too large for its type")
        require(status == c.FA_OK, "inconsistent arrays")
        if self.report is not None and self.state.total:
            self.report(self.state.total, self.state.total)
        return 0


cdef c.flag poll(void *context, int64_t done, int64_t total) noexcept with gil:
    cdef Run run = <Run>context
    try:
        PyErr_CheckSignals()
        if run.report is not None and total:
            run.report(done, total)
    except BaseException as error:
        run.fail(error)
        return True
    return False
