from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t

cdef extern from "fastasp.h" nogil:
    ctypedef bint flag "bool"

    enum:
        FA_MAX_NODES
        FA_MAX_EDGES
        FA_MAX_FIELD
        FA_NO_PORTAL
        FA_TINY_NODES
        FA_CHOOSE
        FA_CELLS
        FA_IN_BALLS
        FA_FEWEST_LANES
        FA_MOST_LANES
        FA_PHASES
        FA_FIELD_OFFSET_SHIFT
        FA_OPEN_QUOTE

    const int64_t FA_INVERSE_UNIT
    const double FA_TIE

    ctypedef enum fa_status:
        FA_OK
        FA_NO_MEMORY
        FA_CANCELLED
        FA_OVERFLOW
        FA_INVALID
        FA_TOO_COSTLY

    ctypedef enum fa_tier:
        FA_SCALAR
        FA_AVX512

    ctypedef struct fa_resources:
        int threads
        fa_tier tier
        size_t memory
        size_t cache

    ctypedef struct fa_run:
        int64_t poll_ns
        int64_t total
        int64_t done
        int status

    ctypedef struct fa_lists:
        const uint32_t *offsets
        const int32_t *items

    ctypedef struct fa_edges:
        int32_t count
        const int32_t *ends

    ctypedef struct fa_lengths:
        const double *out
        const double *into "in"

    ctypedef struct fa_kept:
        pass

    ctypedef struct fa_graph:
        int32_t n
        flag directed
        fa_lists out
        fa_lists into "in"
        fa_edges edges
        fa_lengths lengths
        fa_kept *kept

    ctypedef struct fa_nodes:
        const int32_t *nodes
        int32_t count

    ctypedef struct fa_plan:
        int32_t engine
        int32_t reverse
        int32_t fold
        int32_t skip_dominated
        int32_t halve
        int32_t renumber
        int32_t order
        int32_t band
        int32_t lanes
        int32_t eliminate
        int32_t table
        int32_t complete
        double work_ns

    ctypedef struct fa_trace:
        fa_plan plan
        int32_t folded
        int32_t dominated
        int32_t blocks
        int32_t eliminated
        int32_t tabulated
        int64_t phase_ns[FA_PHASES]

    ctypedef struct fa_shard:
        int32_t part
        int32_t parts

    ctypedef struct fa_query:
        fa_nodes sources
        fa_nodes targets
        int32_t cutoff
        double max_length
        fa_shard shard
        fa_plan asked
        fa_trace *trace
        double most_ns
        const double *mass

    ctypedef struct fa_matrix:
        char *entries
        int entry_size
        flag floating
        int64_t row_stride
        int64_t column_stride

    ctypedef struct fa_path_sums:
        double pairs
        double total
        double longest
        double inverses

    ctypedef struct fa_pair_lists:
        int64_t *next
        int32_t *targets
        double *distances

    ctypedef struct fa_length_pair_query:
        double max_length
        flag skip_edge
        void *scratch

    ctypedef struct fa_path_lists:
        int64_t count
        const int64_t *offsets
        const int32_t *items
        const double *lengths

    ctypedef struct fa_betweenness_sums:
        double *nodes
        double *arcs

    ctypedef struct fa_sets:
        int32_t count
        fa_lists nodes
        fa_lists edges

    ctypedef struct fa_outcome:
        pass

    ctypedef struct fa_groups:
        int32_t count
        const uint32_t *offsets
        const int32_t *nodes
        flag per_set

    ctypedef enum fa_knockout_method:
        pass

    enum:
        FA_KNOCKOUT_METHODS
        FA_SET_LANES
        FA_MOST_LANE_NODES
        FA_SMALL_DIAMETER

    ctypedef struct fa_knockout_results:
        fa_outcome *outcomes
        fa_path_sums *sums
        uint8_t *outside
        int32_t *tally

    enum:
        FA_MOST_DOUBLED

    ctypedef struct fa_critical_query:
        fa_nodes candidates
        int32_t k
        int32_t hops
        int64_t steps
        uint64_t seed

    ctypedef struct fa_inverses:
        pass

    ctypedef struct fa_portals:
        pass

    ctypedef struct fa_wormhole:
        fa_graph core
        const int32_t *members
        const int8_t *distances
        const fa_portals *portals

    ctypedef struct fa_pair_query:
        const fa_wormhole *index
        int32_t cutoff
        flag skip_edge
        void *scratch

    ctypedef struct fa_edge_values:
        int32_t widths
        flag floating
        const int32_t *width
        const uint64_t *length

    ctypedef struct fa_point:
        pass

    ctypedef struct fa_frontiers:
        uint32_t *offsets
        fa_point *(*room)(void *, int64_t, size_t) noexcept
        void *context

    ctypedef struct fa_dialect:
        char separator
        flag comments
        int64_t max_line

    ctypedef struct fa_records:
        uint64_t *fields
        int64_t *record_starts
        int64_t *comments
        int64_t record_count
        int64_t comment_count
        int fault
        int64_t fault_offset
        flag has_multiline

    ctypedef flag (*fa_poll)(void *, int64_t, int64_t) noexcept

    flag fa_tier_available(fa_tier)
    size_t fa_cache_bytes()
    void fa_run_begin(fa_run *, fa_resources, fa_poll, void *)

    void fa_kept_init(fa_kept *, const fa_graph *)
    void fa_kept_free(fa_kept *)
    double fa_common_length(const fa_graph *)
    fa_status fa_build_lists(fa_run *, int32_t, const int32_t *, int64_t, flag, uint32_t *,
                             int32_t *)
    fa_status fa_transpose(fa_run *, int32_t, fa_lists, uint32_t *, int32_t *)
    fa_status fa_find_arcs(fa_run *, const fa_graph *, uint32_t *)
    fa_status fa_arc_lengths(fa_run *, const fa_graph *, const double *, double *, double *)
    fa_status fa_group(fa_run *, int32_t, const int32_t *, int64_t, uint32_t *, int32_t *)
    fa_status fa_number_integers(fa_run *, const int64_t *, int64_t, int32_t *, int64_t *,
                                 int32_t *)
    fa_status fa_rank(fa_run *, const uint64_t *, int32_t, int32_t *, uint64_t *, int32_t *)
    fa_status fa_components(fa_run *, const fa_graph *, int32_t *)
    fa_status fa_strong_components(fa_run *, const fa_graph *, int32_t *)
    fa_status fa_topological_order(fa_run *, const fa_graph *, int32_t *, int32_t *)
    fa_status fa_check_graph(fa_run *, const fa_graph *, int64_t)

    fa_status fa_path_stats(fa_run *, const fa_graph *, fa_query, int64_t *, fa_path_sums *)
    flag fa_counts_on_cells(fa_run *, const fa_graph *, fa_query, flag)
    int32_t fa_tiny_histogram(const fa_graph *, int64_t *)
    fa_status fa_source_totals(fa_run *, const fa_graph *, fa_query, fa_path_sums *)
    fa_status fa_target_totals(fa_run *, const fa_graph *, fa_query, double *, double *)
    fa_status fa_distances(fa_run *, const fa_graph *, fa_query, fa_matrix)
    fa_status fa_bfs(fa_run *, const fa_graph *, fa_nodes, const int32_t *, int32_t, int32_t *)
    fa_status fa_nearest_sources(fa_run *, const fa_graph *, fa_query, double *, int32_t *)
    fa_status fa_pairs_within(fa_run *, const fa_graph *, fa_query, fa_pair_lists)
    fa_status fa_local_efficiency(fa_run *, const fa_graph *, flag, double *)
    fa_status fa_next_level(fa_run *, const fa_graph *, const uint8_t *, uint8_t *, flag *)

    fa_status fa_nearest_sums(fa_run *, const fa_graph *, fa_lists, int32_t, fa_groups, int64_t *,
                              int32_t *)
    fa_status fa_spreads(fa_run *, const fa_graph *, fa_lists, int32_t, double *)
    fa_status fa_largest_pieces(fa_run *, const fa_graph *, fa_lists, int32_t, int32_t *)
    fa_status fa_knockouts(fa_run *, const fa_graph *, const fa_sets *, fa_knockout_method,
                           fa_knockout_results)

    fa_status fa_critical_nodes(fa_run *, const fa_graph *, fa_critical_query, int32_t *, int64_t *)
    fa_status fa_double_knockouts(fa_run *, const fa_graph *, fa_nodes, double, fa_inverses *)

    size_t FA_PAIR_SCRATCH(int32_t)
    fa_status fa_grow_core(fa_run *, const fa_graph *, int32_t, int32_t *)
    fa_status fa_find_portals(fa_run *, const fa_graph *, fa_nodes, fa_portals *)
    fa_status fa_check_wormhole(fa_run *, const fa_wormhole *, int32_t)
    fa_status fa_pair_path(fa_run *, const fa_graph *, fa_pair_query, int32_t, int32_t, int32_t *)
    fa_status fa_pair_distances(fa_run *, const fa_graph *, fa_pair_query, const int32_t *,
                                const int32_t *, int64_t, int32_t *)

    fa_status fa_bottleneck_from(fa_run *, const fa_graph *, fa_edge_values, fa_nodes, fa_nodes,
                                 fa_frontiers)
    fa_status fa_bottleneck_closure(fa_run *, const fa_graph *, fa_edge_values, fa_frontiers)

    void fa_count_breaks(const char *, int64_t, char, int64_t *, int64_t *)
    fa_status fa_split(fa_run *, const char *, int64_t, int64_t, fa_dialect, fa_records *)
    fa_status fa_parse_integers(fa_run *, const char *, const uint64_t *, int64_t, flag,
                                int64_t *, int64_t *)
    fa_status fa_number_fields(fa_run *, const char *, const uint64_t *, int64_t, int32_t *,
                               int64_t *, int32_t *)

    size_t FA_LENGTH_PAIR_SCRATCH(int32_t)
    fa_status fa_length_pair_path(fa_run *, const fa_graph *, fa_length_pair_query, int32_t,
                                  int32_t, fa_nodes *)
    fa_status fa_length_pair_distances(fa_run *, const fa_graph *, fa_length_pair_query,
                                       const int32_t *, const int32_t *, int64_t, double *)
    void fa_free_path_lists(fa_path_lists *)
    fa_status fa_path_dag(fa_run *, const fa_graph *, int32_t, int32_t, double, void *,
                          fa_path_lists *)
    fa_status fa_k_shortest_paths(fa_run *, const fa_graph *, fa_nodes, fa_nodes, int64_t,
                                  fa_path_lists *)
    fa_status fa_routes(fa_run *, const fa_graph *, const int32_t *, const int32_t *, int64_t,
                        int32_t, fa_path_lists *)
    fa_status fa_betweenness(fa_run *, const fa_graph *, fa_query, double, fa_betweenness_sums)

    ctypedef enum fa_keeping:
        FA_KEEP_NOTHING
        FA_KEEP_WEAK
        FA_KEEP_STRONG

    ctypedef enum fa_local_measure:
        FA_NO_LOCAL_EFFICIENCY
        FA_WANG

    ctypedef struct fa_rewiring:
        uint64_t seed
        int64_t draw
        int64_t swaps
        fa_keeping keeps

    ctypedef struct fa_summary:
        pass

    fa_status fa_clustering(fa_run *, const fa_graph *, double *)
    fa_status fa_rewire(fa_run *, const fa_graph *, fa_rewiring, int32_t *)
    fa_status fa_summarise(fa_run *, const fa_graph *, int32_t, fa_local_measure, fa_summary *)
    fa_status fa_summarise_draws(fa_run *, const fa_graph *, int32_t, fa_rewiring, int32_t,
                                 fa_summary *)

    double fa_distances_ns(fa_run *, const fa_graph *, fa_query)
    double fa_pair_ns(fa_run *, const fa_graph *, fa_pair_query, const int32_t *, const int32_t *,
                      int64_t)
    double fa_length_pair_ns(fa_run *, const fa_graph *, fa_length_pair_query, const int32_t *,
                             const int32_t *, int64_t)
