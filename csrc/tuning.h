/* The cost models of the C core, and most of its thresholds. Most change only the time to an
 * answer. A few change how floats round, or which most damaging set is found. Sizes that shape a
 * data structure, such as a method's number of lanes, stand beside that structure. Choices made in
 * Python have their constants at the top of their modules, such as fastasp/_paths/extremes.py.
 * `python -m bench constants` measures the planner's costs again. */
#ifndef FA_TUNING_H
#define FA_TUNING_H

/* ---- Runtime ---- */

/* How often the caller is polled: well inside the 0.2 s promised for Ctrl-C. */
#define FA_POLL_NS 50000000
#ifndef FA_POLL_OFTEN
/* Cheap steps between two looks at the clock; a power of two. Some ms even if each misses cache. */
#define FA_POLL_STEPS 4096
/* Rows of lanes between two looks at the clock. */
#define FA_POLL_ROWS 1024
/* Bytes that are copied or filled between two looks at the clock. */
#define FA_POLL_BYTES ((size_t)1 << 24)
#else
/* For `.ci/core faults`, so that a loop over one of its small graphs can be stopped midway. */
#define FA_POLL_STEPS 16
#define FA_POLL_ROWS 16
#define FA_POLL_BYTES ((size_t)128)
#endif
/* A thread costs about 100 us to start and join, so each must get more work than this. */
#define FA_NS_PER_THREAD 200000.0
/* The caller yields while it waits this long for the last task, then naps: a nap would be a
 * large part of a short job. */
#define FA_YIELD_NS 2000000

/* From this size on, an array is asked to lie on huge pages. */
#define FA_HUGE_PAGE_BYTES ((size_t)2 << 20)
/* A core's level 2 cache, where the system does not say. */
#define FA_USUAL_CACHE_BYTES ((size_t)1 << 20)

/* ---- Sweep ---- */

/* Slices of 4,096 rows between two looks at the clock. */
#define FA_POLL_SLICES 4
/* A push reads, changes and writes a bitset where a pull only reads it and may stop early, so a
 * level is pushed only if that crosses this many times fewer arcs. */
#define FA_PUSH_COST 3
/* What a level spends on each row that it visits (load, count, store), in arcs. */
#define FA_ROW_COST 4
/* What it costs to clear a row at the start of a block, in arcs. */
#define FA_CLEAR_COST 2
/* An arc costs only this much in the loop that tests no row. */
#define FA_PULL_ALL_COST 0.7
/* What an arc costs, in ns, and how much more for each cache line of its bitset. */
#define FA_SWEEP_STEP_NS 0.3
#define FA_SWEEP_LINE_NS 0.7
/* A push marks the rows that it writes to if there are this many rows for each of its arcs. */
#define FA_MARK_SHARE 1
/* A pull looks for bitsets that fill early once a list offers each bit this many times over, or
 * once this share of all bits is set. */
#define FA_FILLING_BITS 6
#define FA_FILLING_SHARE 0.9
/* It reads this many bitsets between two such looks, and half as many at first once this share is
 * set. */
#define FA_FILL_STEP 8
#define FA_NEARLY_FULL_SHARE 0.97
/* Bitsets that outgrow the cache are asked for this many arcs ahead. */
#define FA_PREFETCH_ARCS 24
/* That pays once a level's bitsets are this many times the size of the level 2 cache. */
#define FA_PREFETCH_CACHES 4
/* About how much of the level 3 cache a core can count on, in level 2 caches. */
#define FA_OUTER_CACHES 32

/* ---- Order of the rows ---- */

/* A graph is no small world if a search needs this many levels to reach nine tenths of its nodes.
 * Blocks are then grown as balls, and the sweep keeps a band. */
#define FA_DEEP 14
/* The sources in a ball. The planner also reckons work in blocks of this size. */
#define FA_BALL_SOURCES 512
/* A ball stops growing after it has crossed this many nodes that other balls took. */
#define FA_BALL_REACH 2048
/* A graph has hubs if its highest degree is this many times the mean. */
#define FA_HUB_DEGREE 8
/* In a graph whose searches end before this depth, all nodes are about equally far from the hubs.
 */
#define FA_ZONED_DEPTH 5
/* Depths are measured from this many hubs, and told apart this far. */
#define FA_HUBS 8
#define FA_DEPTH_ZONES 31
/* A component of this many nodes has blocks of its own. */
#define FA_LARGE_COMPONENT 256

/* ---- Shortcuts ---- */

/* Finding a shortcut costs about as much as sweeping a block or two, so it needs this many. */
#define FA_SHORTCUT_BLOCKS 4
/* From this size on, renumbering misses the cache on every arc, and fewer blocks do without it. */
#define FA_UNCACHED_NODES 150000
/* Dominated nodes are looked for if a sample of this many arcs promises to save this many blocks'
 * worth of work. */
#define FA_DOMINATED_SAMPLES 64
#define FA_DOMINATED_BLOCKS 1.0
/* How many of its neighbours a sampled node is judged by. */
#define FA_DOMINATED_TRIES 4
/* A graph is folded if more than one node in this many is a leaf. */
#define FA_FOLD_LEAF_SHARE 25
/* However few its blocks, a search looks for trees if it costs as much as this many layouts of the
 * graph, and for twins if this many. */
#define FA_TREE_LAYOUTS 12
#define FA_TWIN_LAYOUTS 40
/* The deepest that a tree is folded into a node that stays. Each depth widens every profile. */
#define FA_FOLD_DEPTH 2
/* Above this height, equal levels of a branch are counted together. */
#define FA_TALL_BRANCH 32

/* ---- Queue BFS ---- */

/* The steps for wide frontiers scan every node, so they are not weighed under n / this. */
#define FA_WIDE_FRONTIER_SHARE 512
/* Starting on a list costs about this many arcs: its end is a branch that misses. */
#define FA_LIST_COST 8
/* An unseen node finds a parent after about one in this many of its arcs. */
#define FA_BOTTOM_UP_SAVING 12
/* Up to this many frontier nodes, a level is expanded inline. */
#define FA_THIN_FRONTIER 4
/* Sources per task: enough to hide the shared counter when each search is tiny. */
#define FA_QUEUE_BATCH 16

/* ---- Choice of engine: measured costs, in ns ---- */

#define FA_QUEUE_NODE_NS 3.0
#define FA_QUEUE_LEVEL_NS 10.0
#define FA_QUEUE_ARC_NS 1.0
#define FA_SWEEP_ROW_NS 6.0
#define FA_SWEEP_ARC_NS 0.7
/* Adding up masses makes a sweep this many times slower. */
#define FA_MASS_SWEEP_COST 3
/* A level in which fewer rows change adds their masses bit by bit, and not by tables. */
#define FA_TABLED_ROWS 512
/* The rows in a slice, which a level skips at once if it is empty. A multiple of 64. */
#define FA_SLICE_ROWS 4096
/* What a level spends on each slice that it looks into. */
#define FA_SWEEP_SLICE_NS 400.0
#define FA_CLEAR_ROW_NS 3.0
#define FA_LAYOUT_NODE_NS 30.0
#define FA_LAYOUT_ARC_NS 3.0
/* Trial searches behind the choice: the usual number, and the most if they are cheap. One is not
 * enough, since a source may lie in a small component. */
#define FA_TRIALS 3
#define FA_MOST_TRIALS 64
#define FA_SOURCES_PER_TRIAL 6
/* With this few sources the layout alone costs more than searching from each. */
#define FA_FEW_SOURCES 8
/* A matrix is searched from its targets only if they are this many times fewer. */
#define FA_REVERSED_MATRIX_COST 2

/* ---- Searches by lengths ---- */

/* With this few sources, preparing the lanes costs more than Dijkstra's search from each. */
#define FA_FEW_LENGTH_SOURCES 12
/* Eliminating nodes costs as much as a few blocks, unless the graph has under this many arcs a
 * node: paths then have many arcs, and sweeps are slow. */
#define FA_ELIMINATION_SOURCES 128
#define FA_SPARSE_DEGREE 6
/* Per source, the lanes are this many times as fast as Dijkstra's search of the whole graph: for
 * distances, and for betweenness. */
#define FA_LANES_SPEEDUP 48.0
#define FA_COUNTING_LANES_SPEEDUP 12.0
/* A smaller graph is not worth trial searches. */
#define FA_TRIAL_NODES 512
/* Elimination ends at nodes of this degree, at a core of this size, or when shortcuts have made
 * the graph this many times larger. */
#define FA_ELIMINATED_DEGREE 32
#define FA_SMALL_CORE 128
#define FA_MOST_GROWTH 1.5
/* While the core is larger than this, nodes of four times that degree go. */
#define FA_LARGE_CORE 4096
/* The degree is raised after a round that takes under one node in this many. */
#define FA_SLOW_ROUND_SHARE 25
/* A longer list is not searched for a path that beats an arc. */
#define FA_WITNESS_DEGREE 96
/* The most that the table of the core's distances may take. */
#define FA_TABLE_BYTES ((size_t)256 << 20)
/* The table is filled in this many waves. Each knows the rows of those before, and only the blocks
 * of one wave can run at the same time. */
#define FA_TABLE_WAVES 16
/* The core's lists are sorted by length into this many classes at the most. */
#define FA_LENGTH_CLASSES 1024
/* A sweep reads this many arcs of a list between two looks at whether the rest can matter. */
#define FA_RELAX_STEP 16
/* Measured costs in ns: an arc whose lanes are read, one that is only looked at, and a node and an
 * arc of Dijkstra's search. */
#define FA_RELAX_NS 4.0
#define FA_SCAN_NS 0.7
#define FA_DIJKSTRA_NODE_NS 50.0
#define FA_DIJKSTRA_ARC_NS 2.0

/* ---- Graphs of long paths ---- */

/* What an order costs in ns: a step in finding it, and a pair of arcs that contraction will join.
 */
#define FA_ORDER_STEP_NS 20.0
#define FA_FILL_NS 0.7
/* The order may cost this share of what the cells or the lanes should save. */
#define FA_ORDER_SHARE 0.6
/* Per node of a road map, in ns: its order and contraction, and a block of lanes. */
#define FA_CONTRACT_NODE_NS 500.0
#define FA_DESCENT_NS 25.0
/* The cells take n to this power, times one of these in ns, for each end that pairs are counted
 * from: for a histogram, for sums of hops, and for sums of lengths. */
#define FA_CELL_GROWTH 1.25
#define FA_CELL_COUNT_NS 80.0
#define FA_CELL_SUM_NS 120.0
#define FA_CELL_LENGTH_NS 170.0
/* Classes go on to their targets before their turn once they are this many, and take this much. */
#define FA_FEWEST_DRAINED 256
#define FA_CLASS_TABLE_BYTES ((size_t)1 << 20)
/* A task has at least this many sources, since those of different tasks cannot share a class. */
#define FA_CLASS_TASK_SOURCES 32768
#define FA_MOST_CLASS_TASKS 16

/* ---- Betweenness ---- */

/* In hops, a search from each source wins if it reaches less than this share of the nodes. */
#define FA_LITTLE_COUNTED_REACH 0.01
/* With this few sources, laying the graph out costs more than the lanes save. */
#define FA_FEW_COUNTED_SOURCES 6
/* Sources share a block if their first this many neighbours, by falling degree, are the same. */
#define FA_SHARED_HUBS 4
/* At least this many sources are grouped further, by their distances to this many landmarks. */
#define FA_GROUPED_SOURCES 512
#define FA_LANDMARKS 128
/* The room of the path lanes. A block that needs more is cut in two. */
#define FA_VISITS_PER_NODE 8
#define FA_LINKS_PER_ARC 4
/* An arc costs this many times as much when a level is found from above as from below. */
#define FA_BELOW_ADVANTAGE 4
/* A task has up to this many blocks, so that threads seldom wait their turn to add up. There are at
 * least this many tasks before one gets a second block. */
#define FA_BLOCKS_PER_TASK 8
#define FA_FEWEST_TASKS 64
/* By lengths, arcs are scheduled in rounds until a round leaves this many waiting for each step
 * that it makes. Going depth first from the start takes up to 1.5 times as long on shallow graphs,
 * and keeping to rounds takes 6 times as long on a path of 12,000 nodes. */
#define FA_WAITING_PER_STEP 8

/* ---- Proximity ---- */

/* A level for a block of sets costs as much as this many searches by the queue. */
#define FA_SEARCHES_PER_LEVEL 4

/* ---- Knockouts ---- */

/* With fewer sets than this, each is just recomputed. */
#define FA_PLANNED_SETS 8
/* What recomputing costs besides its search, in ns: building the graph and laying it out. */
#define FA_PLAIN_NODE_NS 30.0
#define FA_PLAIN_ARC_NS 2.5
/* With this many sets for each thread, the threads share out the sets and not the sources. */
#define FA_SETS_PER_THREAD 4
/* The most that one thread's method may take. */
#define FA_KNOCKOUT_BYTES ((size_t)1 << 30)

/* A method is on trial for this share of its work. It must then keep this pace, as a share of its
 * rival's, with a credit of this share of the rival's whole cost. After the trial it gives up only
 * at this multiple of that cost. */
#define FA_TRIAL_SHARE 0.3
#define FA_TRIAL_PACE 0.9
#define FA_TRIAL_CREDIT 0.04
#define FA_WORST_OVERRUN 1.3
/* Small amounts of work are added up to this many ns before the threads' total is told. */
#define FA_SPENDING_NS 1e5

/* Keeping a block's levels for repair, in ns: for each row of a level, for each arc, and for a row
 * whose memory is new. It may take at most this share of what recomputing would. */
#define FA_KEEP_ROW_NS 20.0
#define FA_KEEP_ARC_NS 5.0
#define FA_FRESH_ROW_NS 60.0
#define FA_KEEP_SHARE 0.4
/* A step of a repair in ns. It takes twice as long once the levels are this large. */
#define FA_REPAIR_STEP_NS 1.3
#define FA_REPAIR_CACHE_BYTES 32e6
/* The steps that a row is worth if it is checked and if it loses bits, and that a set is. */
#define FA_DOUBTED_ROW_STEPS 24
#define FA_LOST_ROW_STEPS 14
#define FA_REPAIR_SET_STEPS 150
/* Repair prefetches the row that is this many places ahead in its list. */
#define FA_PREFETCH_ROWS 6
/* Sources are regrouped if recomputing the sets would take this many ns for each node. */
#define FA_REGROUPING_NS 1e5
/* Repair is tried on this many sets, to see whether the lanes could beat it. */
#define FA_TRIAL_SETS 8
/* Repair gets no trial if the lanes are forecast to take this share of what recomputing one chunk
 * of sets would. */
#define FA_CLEAR_WIN 0.1
/* One set's work is uneven among the blocks, so it has more credit than a batch. */
#define FA_SET_CREDIT 0.35
/* Repair stops taking sets once it has spent this many recomputations more than recomputing would
 * have. One costly set counts for half of that at the most, so it cannot stop repair alone. */
#define FA_SETS_BEHIND 6
/* Sets are shared among threads in chunks at least this long, since each keeps its own levels. */
#define FA_REPAIR_CHUNK 128
/* Enough tasks that the threads end at nearly the same time. */
#define FA_TASKS_PER_THREAD 8

/* Sets in lanes, in ns: the least that a pair takes for a chunk, and what a chunk takes anyway. */
#define FA_LANE_PAIR_NS 9.0
#define FA_CHUNK_NS 3e5
/* The steps of sets in lanes, in ns. */
#define FA_SURVEY_ARC_NS 1.5
#define FA_SURVEY_NODE_NS 50.0
#define FA_OUTLINE_NODE_NS 2.0
#define FA_LANE_TEST_NS 5.0
#define FA_SOLVE_NS 45.0
#define FA_GONE_PAIR_NS 3.0
/* They take half as long again with this many nodes, whose bitsets outgrow the cache. */
#define FA_LANE_CACHE_NODES 12000.0
/* Siblings are sought among this many of a node's neighbours. */
#define FA_SIBLING_READS 8
/* Sets in lanes gives up if a source needs more bitsets than this for each node. */
#define FA_RESULTS_PER_NODE 8

/* A step of a single knockout, in ns. */
#define FA_SINGLE_STEP_NS 8.0

/* ---- The most damaging nodes ---- */

/* The greedy set is chosen from this many candidates of the highest worth, and 20 more for each k.
 */
#define FA_FIRST_SCORED 500
/* A descent tries this many of the cheapest nodes against as many of the best others. */
#define FA_SWAP_WIDTH 15
/* The first round is long enough to score this many nodes for each k. Each later one is longer. */
#define FA_FIRST_ROUND_SCORES 40.0
#define FA_ROUND_GROWTH 1.5
/* In double knockouts, in ns: an arc of the sweep, and narrowing a family. */
#define FA_DOUBLED_ARC_NS 1.5
#define FA_FAMILY_NS 20.0

/* ---- Local efficiency ---- */

/* A neighbour's list is searched, and not read, if it is this many times as long as the node's. */
#define FA_HUB_LIST_SHARE 32

/* ---- Small worlds ---- */

/* A set of edges is a matrix of bytes up to this size, and beyond it if a hash table would be no
 * smaller. */
#define FA_EDGE_MATRIX_BYTES (2 << 20)
/* Most chains of the table are then empty, so that a look at one is a branch that is predicted. */
#define FA_CHAINS_PER_EDGE 8
/* The chains that a try will read are asked for this many tries ahead. */
#define FA_SWAPS_AHEAD 8
/* Tries whose picks are drawn together, between two looks at the clock. */
#define FA_SWAP_BATCH 1024
/* Nodes whose triangles are counted between two looks at the clock. */
#define FA_TRIANGLE_BATCH 256
/* What counting triangles costs, in ns: a bit of an edge's bitsets, a pair of arcs, and a list. */
#define FA_SHARED_BIT_NS 0.004
#define FA_TWO_ARCS_NS 0.8
#define FA_SHORT_LIST_NS 6.0
/* About the least that a graph's summary costs for each arc, to judge how many threads pay. */
#define FA_SUMMARY_ARC_NS 10.0

/* ---- Point to point ---- */

/* Pairs per task, whose first reads are fetched together. */
#define FA_PAIR_BATCH 32
/* About what a pair costs, in ns, to judge how many threads pay. */
#define FA_EXACT_PAIR_NS 5000.0
#define FA_INDEX_PAIR_NS 300.0
/* What a search from both ends costs: in all, for a node seen in hops, and for an arc by lengths.
 */
#define FA_MEETING_NS 60.0
#define FA_MEETING_NODE_NS 5.0
#define FA_MEETING_ARC_NS 8.0
/* Paths may take one part in this many of the run's memory, since lists of labels take far more. */
#define FA_LISTS_MEMORY_SHARE 8
/* Routes are tried on this many pairs. On a complete hierarchy, each takes about this long. */
#define FA_TRIAL_ROUTES 8
#define FA_ROUTE_NS 50000.0
/* The plan of the distance lanes counts their least work. They usually take this many times that.
 */
#define FA_LANES_SLACK 3.0

/* ---- Bottleneck paths ---- */

/* About what one arc or one cell costs, in ns, to judge how many threads pay. */
#define FA_MERGE_NS 10.0
/* A frontier of up to this many points is cheap to read once for every arc. */
#define FA_SHORT_FRONTIER 32

/* ---- Components ---- */

/* Linking this many neighbours of each node nearly always forms the giant component, whose
 * other arcs can then be skipped (Afforest: Sutton, Ben-Nun and Barak 2018). */
#define FA_LINKED_FIRST 2

/* ---- Numbering ---- */

/* Hashes are computed this far ahead, so that their slots are in cache when they are needed. */
#define FA_HASH_AHEAD 16

#endif
