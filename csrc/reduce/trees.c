/* Folds hanging trees, by peeling leaves. A component that is a tree goes entirely. Elsewhere only
 * subtrees of height less than FA_FOLD_DEPTH go, so the nodes that stay have short profiles.
 *
 * A node's profile starts as its tallest child's with one more entry in front, and the other
 * children's are added to it. So the two share their storage, and all profiles together take O(n).
 */
#include "reduce/fold.h"

typedef struct {
    int32_t degree;  /* among the nodes not yet peeled */
    int32_t parent;  /* the XOR of those neighbours: for a leaf, its one neighbour */
    int32_t height;  /* of what is peeled below it; later, of what is folded into it */
    int32_t tallest; /* the folded child that gives that height, or -1 */
    int32_t depth;   /* below the node that it is folded into, or the root of its tree */
    bool in_tree;    /* its whole component is a tree */
    int32_t *profile;
} tree_node;

/* Lists the peeled nodes, children first. */
static int32_t peel(fa_run *run, const fa_graph *graph, tree_node *nodes, int32_t *order) {
    int32_t count = 0;
    for (int32_t v = 0; v < graph->n && !fa_stopped_at(run, v); v++) {
        int32_t all = 0;
        FA_EACH (p, graph->out, v)
            all ^= *p;
        nodes[v] = (tree_node){.degree = fa_degree(graph->out, v), .parent = all, .tallest = -1};
        if (nodes[v].degree <= 1)
            order[count++] = v;
    }
    for (int32_t i = 0; i < count && fa_going(run, i); i++) {
        tree_node *leaf = &nodes[order[i]];
        if (leaf->degree == 0) {
            leaf->parent = -1;
            continue;
        }
        tree_node *parent = &nodes[leaf->parent];
        parent->parent ^= order[i];
        parent->height = FA_MAX(parent->height, leaf->height + 1);
        if (--parent->degree == 1)
            order[count++] = leaf->parent;
    }
    return count;
}

/* Flags the nodes that go, and finds each node's tallest such child. */
static void choose(fa_run *run, tree_node *nodes, int32_t n, const int32_t *order, int32_t count,
                   uint8_t *gone) {
    for (int32_t i = count - 1; i >= 0 && fa_going(run, i); i--) {
        tree_node *node = &nodes[order[i]];
        node->in_tree = node->parent < 0 || nodes[node->parent].in_tree;
        gone[order[i]] = node->in_tree || node->height < FA_FOLD_DEPTH;
    }
    for (int32_t v = 0; v < n && fa_going(run, v); v++)
        nodes[v].height = 0;
    for (int32_t i = 0; i < count && fa_going(run, i); i++) {
        const tree_node *node = &nodes[order[i]];
        if (gone[order[i]] && node->parent >= 0 && node->height >= nodes[node->parent].height) {
            nodes[node->parent].height = node->height + 1;
            nodes[node->parent].tallest = order[i];
        }
    }
}

int32_t fa_count_tree_nodes(fa_run *run, const fa_graph *graph) {
    fa_pool pool = {run, NULL};
    int32_t n = graph->n, *order = FA_TAKE(&pool, int32_t, n), going = 0;
    uint8_t *gone = FA_TAKE(&pool, uint8_t, n);
    tree_node *nodes = FA_TAKE(&pool, tree_node, n);
    int32_t count = fa_ok(run) ? peel(run, graph, nodes, order) : 0;
    if (fa_ok(run)) {
        choose(run, nodes, n, order, count, gone);
        for (int32_t i = 0; i < count && fa_going(run, i); i++)
            going += gone[order[i]];
    }
    fa_release(&pool);
    return going;
}

/* A node that is folded d deep has one ancestor at each distance up to d. */
static void count_ancestors(const int32_t *at_depth, int64_t *histogram) {
    int64_t deepest = 0;
    while (at_depth[deepest + 1])
        deepest++;
    for (int64_t depth = deepest, so_deep = 0; depth > 0; depth--)
        histogram[depth] += 2 * (so_deep += at_depth[depth]);
}

/* Counts the pairs between a child's subtree and those of the node's earlier children. A stretch of
 * equal entries in the child's profile takes one pass with a sliding sum, so that two long paths
 * take linear time and not quadratic. */
static void count_cousins(fa_run *run, const tree_node *node, const tree_node *child,
                          int64_t *histogram) {
    const int32_t *below = node->profile + 1;
    for (int32_t from = 0, to = 0;
         from <= child->height && !fa_stopped_at(run, 16 * (int64_t)from + 15); from = to) {
        /* Among the short branches that most trees have, looking for a stretch does not pay. */
        for (to++; node->height > FA_TALL_BRANCH && to <= child->height &&
                   child->profile[to] == child->profile[from];)
            to++;
        int64_t window = 0;
        for (int32_t i = 0, width = to - from; i < node->height + width - 1; i++) {
            window += (i < node->height ? below[i] : 0) - (i >= width ? below[i - width] : 0);
            histogram[2 + from + i] += 2 * window * child->profile[from];
        }
    }
}

void fa_fold_trees(fa_run *run, const fa_graph *graph, uint8_t *gone, fa_profile *profiles,
                   int64_t *histogram) {
    fa_pool pool = {run, NULL};
    int32_t n = graph->n, *order = FA_TAKE(&pool, int32_t, n), *room = FA_ZEROS(&pool, int32_t, n);
    tree_node *nodes = FA_TAKE(&pool, tree_node, n);
    int32_t count = fa_ok(run) ? peel(run, graph, nodes, order) : 0;
    int32_t *at_depth = FA_ZEROS(&pool, int32_t, count + 2);
    if (!fa_ok(run)) {
        fa_release(&pool);
        return;
    }
    choose(run, nodes, n, order, count, gone);
    for (int32_t v = 0; v < n && fa_going(run, v); v++) {
        profiles[v] = (fa_profile){{1}};
        nodes[v].profile = profiles[v].at;
    }
    for (int32_t i = count - 1; i >= 0 && fa_going(run, i); i--) {
        tree_node *node = &nodes[order[i]];
        if (gone[order[i]] && node->parent >= 0)
            at_depth[node->depth = nodes[node->parent].depth + 1]++;
        if (node->parent >= 0 && nodes[node->parent].tallest == order[i]) {
            node->profile = nodes[node->parent].profile + 1;
        } else if (gone[order[i]]) {
            node->profile = room;
            room += node->height + 1;
        }
    }

    /* A node shares storage with its tallest child, so it may add its other children's profiles
     * only once that child's is complete and has been used. So folded nodes take their turns
     * children first, and the nodes that stay come last. */
    int32_t unreported = 0;
    const int64_t turns = count == n ? n : (int64_t)count + n;
    for (int64_t turn = 0; turn < turns && fa_going(run, 16 * turn + 15); turn++) {
        int32_t v = turn < count ? order[turn] : (int32_t)(turn - count);
        tree_node *node = &nodes[v];
        if (gone[v] != (turn < count))
            continue;
        if (unreported == FA_POLL_STEPS) {
            fa_advance(run, unreported);
            unreported = 0;
        }
        unreported += gone[v];
        node->profile[0] = 1;
        if (node->tallest < 0)
            continue;
        FA_EACH (p, graph->out, v) {
            const tree_node *child = &nodes[*p];
            if (!gone[*p] || child->parent != v || *p == node->tallest)
                continue;
            count_cousins(run, node, child, histogram);
            for (int32_t depth = 0; depth <= child->height; depth++)
                node->profile[depth + 1] += child->profile[depth];
        }
    }
    if (fa_ok(run)) {
        count_ancestors(at_depth, histogram);
        fa_advance(run, unreported);
    }
    fa_release(&pool);
}
