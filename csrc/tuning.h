/* Every threshold of the core. None of them changes an answer, only the time to reach it. */
#ifndef FA_TUNING_H
#define FA_TUNING_H

/* ---- Runtime ---- */

/* How often the caller is polled: well inside the 0.2 s promised for Ctrl-C. */
#define FA_POLL_NS 50000000
/* Cheap steps between two looks at the clock; a power of two. Some ms even if each misses cache. */
#define FA_POLL_STEPS 4096
/* A thread costs about 100 us to start and join, so each must get more work than this. */
#define FA_NS_PER_THREAD 200000.0
/* The caller yields while it waits this long for the last task, then naps: a nap would be a
 * large part of a short job. */
#define FA_YIELD_NS 2000000

/* ---- Sweep ---- */

/* A push reads, changes and writes a row where a pull only reads it and may stop early, so a
 * level is pushed only if that crosses this many times fewer arcs. */
#define FA_PUSH_COST 3
/* What a pull spends on each live row (load, count, store), in arcs. */
#define FA_ROW_COST 4
/* A level's list is rid of the rows that gained nothing once they are one in this many. */
#define FA_UNCHANGED_SHARE 3
/* Where searches end before this depth, any 512 sources are as close together as any others. */
#define FA_SHALLOW 6
/* From this depth on, a graph is no small world: blocks are grown as balls, and rows join the
 * live list only as the search nears them. */
#define FA_DEEP 20
/* A ball stops growing after it has crossed this many rows that other blocks took. */
#define FA_BALL_REACH 2048

/* ---- Shortcuts ---- */

/* Finding a shortcut costs about as much as sweeping a block or two, so it needs this many. */
#define FA_SHORTCUT_BLOCKS 4
/* From this size on, renumbering misses the cache on every arc, and fewer blocks do without it. */
#define FA_UNCACHED_NODES 150000
/* Sinks are looked for if this many of a sample of arcs leave one. */
#define FA_SINK_SAMPLES 32
#define FA_SINK_SAMPLES_FOUND 2
/* A graph is folded if more than one node in this many is a leaf. */
#define FA_FOLD_LEAF_SHARE 25
/* The deepest that a tree is folded into a node that stays. Each depth widens every profile. */
#define FA_FOLD_DEPTH 2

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

/* ---- Choice of method: measured costs, in ns ---- */

#define FA_QUEUE_NODE_NS 3.0
#define FA_QUEUE_LEVEL_NS 10.0
#define FA_QUEUE_ARC_NS 1.0
#define FA_SWEEP_ROW_NS 6.0
#define FA_SWEEP_ARC_NS 0.7
#define FA_CLEAR_ROW_NS 3.0
#define FA_LAYOUT_NODE_NS 30.0
#define FA_LAYOUT_ARC_NS 3.0
/* Trial searches behind the choice. More than one, since a source may lie in a fragment. */
#define FA_PROBES 3
/* With this few sources the layout alone costs more than searching from each. */
#define FA_FEW_SOURCES 8

/* ---- Knockouts ---- */

/* Keeping a block's levels costs about this many sweeps of it. */
#define FA_KEEP_COST 6
/* So with fewer sets than this it cannot pay. */
#define FA_REPAIR_SETS 12
/* Sets are shared among threads in runs at least this long, to spread that cost thinly. */
#define FA_REPAIR_RUN 128
/* The most that a thread's kept levels may take. */
#define FA_REPAIR_BYTES ((size_t)1 << 30)
/* With room for fewer levels than this, a large graph's will not fit. */
#define FA_REPAIR_MIN_LEVELS 8
/* Enough tasks that the threads end at nearly the same time. */
#define FA_TASKS_PER_THREAD 8

/* ---- Point to point ---- */

/* Pairs per task, whose first reads are fetched together. */
#define FA_PAIR_BATCH 32
/* About what a pair costs, in ns, to judge how many threads pay. */
#define FA_EXACT_PAIR_NS 5000.0
#define FA_INDEX_PAIR_NS 300.0

/* ---- Bottleneck paths ---- */

/* About what one arc or one cell costs, in ns, to judge how many threads pay. */
#define FA_MERGE_NS 10.0

/* ---- Components ---- */

/* Linking this many neighbours of each node nearly always forms the giant component, whose
 * other arcs can then be skipped (Afforest: Sutton, Ben-Nun and Barak 2018). */
#define FA_LINKED_FIRST 2

/* ---- Numbering ---- */

/* Hashes are computed this far ahead, so that their slots are in cache when they are needed. */
#define FA_HASH_AHEAD 16

#endif
