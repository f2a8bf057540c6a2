/* A near-shortest path by way of the core: source, portal, core, portal, target. */
#ifndef FA_QUERY_H
#define FA_QUERY_H

#include "single/bidirectional.h"

/* The length of a simple path from s to t, or -1 if there is none. Up to 3 it is the shortest.
 * Where the core cannot help, `meeting` searches. The path goes to meeting->path, if set. */
int32_t fa_through_core(const fa_wormhole *index, fa_meeting *meeting, int32_t s, int32_t t);

/* The place of a portal in a node's list, or FA_PORTALS. */
static inline int fa_slot_of(const fa_portals *portals, uint16_t portal) {
    int slot = 0;
    while (slot < FA_PORTALS && portals->portal[slot] != portal)
        slot++;
    return slot;
}

#endif
