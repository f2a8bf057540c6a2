from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t

from fastasp._native cimport c

from fastasp._errors import ArgumentError, TooLargeError, ValueOverflowError

MAX_NODES = c.FA_MAX_NODES
MAX_EDGES = c.FA_MAX_EDGES

# Asked once: in a virtual machine each CPUID traps, and takes longer than a small job.
AVAILABLE_TIERS = tuple(
    [tier for tier in range(c.FA_SCALAR, c.FA_AVX512 + 1) if c.fa_tier_available(<c.fa_tier>tier)]
)


cdef int require(bint condition, str what) except -1:
    if not condition:
        raise ArgumentError(f"bad argument to a kernel: {what}")
    return 0


cdef class Run:
    """The threads, tier and memory of the kernel calls made with it, one at a time."""

    cdef c.fa_run state
    cdef readonly int threads
    cdef readonly size_t memory
    cdef c.fa_tier tier
    cdef int32_t part, parts
    cdef object report, error

    def __init__(self, int threads, int tier, size_t memory, report):
        require(tier in AVAILABLE_TIERS, "tier")
        self.threads, self.tier, self.memory = threads, <c.fa_tier>tier, memory
        self.report, self.part, self.parts = report, 0, 1

    def take_part(self, int32_t part, int32_t parts):
        require(0 <= part < parts, "part")
        self.part, self.parts = part, parts

    cdef c.fa_run *begin(self) noexcept nogil:
        c.fa_run_begin(&self.state, self.threads, self.tier, self.memory, poll, <void *>self)
        self.state.part, self.state.parts = self.part, max(self.parts, 1)
        return &self.state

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
        run.error = error
        return True
    return False
