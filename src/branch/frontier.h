/* The nodes of the tree that wait for their turn. */
#ifndef BRANCH_FRONTIER_H
#define BRANCH_FRONTIER_H

#include "branch/decisions.h"

typedef struct Branch {
    double bound;        /* proven for its solutions, in Cost units */
    Decisions decisions; /* from the root down */
    uint64_t *arcs;      /* that its ancestors left */
    double *duals;       /* its parent's */
    Cuts cuts;           /* its parent's tight ones, and decisions */
    PathList columns;    /* its parent's best */
    PathList neighbours; /* its parent's ng-neighbourhoods, if it had any */
} Branch;

/* Start from {.arena = ...}. */
typedef struct Frontier {
    Arena *arena;
    Branch *branches;
    int32_t count;
    int32_t capacity;
    double least; /* of their bounds, if there are any */
} Frontier;

/* Adds a node with these decisions, and all else as `routes` has it now. */
bool frontier_add(Frontier *frontier, Routes *routes, const Decisions *decisions, double bound);

/* Takes out the node of least bound, of which there must be one. Free it with branch_free. */
Branch frontier_take(Frontier *frontier);

void branch_free(Branch *branch, Arena *arena);

#endif
