/* Pulse with ng-route completion bounds.
 *
 * A labelling pass in one direction bounds the pulse search in the other. If the search takes much
 * longer than the labels did, the bounds are too weak: the relaxation is tightened and labelled
 * again the other way round, pruned by the labels before. */
#include "pricing/relaxation.h"

enum {
    PULSES_PER_NODE = 20 /* that a search gets, on top of one for each label */
};

typedef struct NgPulse {
    Relaxation relaxation;
    Labels labels[2]; /* by Direction */
} NgPulse;

static bool price(void *self, const Request *request, Answer *answer) {
    NgPulse *pulse = self;
    Relaxation *relaxation = &pulse->relaxation;
    Run *run = relaxation->run;
    relaxation_start(relaxation, request, answer);
    const Labels *bounds = NULL;
    do {
        const Direction direction = bounds ? opposite(bounds->direction) : BACKWARD;
        Labels *labels = &pulse->labels[direction];
        const PassEnd end = relaxation_label(relaxation, direction, UNBOUNDED, bounds, labels);
        if (end == PASS_DONE) {
            bounds = labels;
            relaxation_prove(relaxation, relaxation_close(relaxation, labels));
            const int64_t effort =
                labels->count + (int64_t)PULSES_PER_NODE * relaxation->network->nodes;
            if ((relaxation_is_answered(relaxation) && !relaxation_is_shallow(relaxation)) ||
                relaxation_search(relaxation, labels, effort)) {
                return !budget_stopped(&run->budget);
            }
        }
        if (relaxation_is_tired(relaxation)) {
            return !budget_stopped(&run->budget);
        }
    } while (!budget_stopped(&run->budget) && relaxation_tighten(relaxation));
    if (!budget_stopped(&run->budget)) {
        relaxation_search(relaxation, bounds, UNBOUNDED);
    }
    return !budget_stopped(&run->budget);
}

Relaxation *pulse_relaxation(const Pricer *pulse) {
    return &((NgPulse *)pulse->self)->relaxation;
}

bool pulse_create(Pricer *pricer, Run *run, const Network *network) {
    NgPulse *pulse = ARENA_NEW(&run->arena, NgPulse, 1);
    if (!pulse || !relaxation_init(&pulse->relaxation, run, network)) {
        return false;
    }
    const Relaxation *relaxation = &pulse->relaxation;
    for (int32_t d = FORWARD; d <= BACKWARD; d++) {
        labels_init(&pulse->labels[d], network, &relaxation->sets, relaxation->axis, &run->arena);
    }
    *pricer = (Pricer){vrpulse_pricer_name(VRPULSE_PRICER_PULSE), pulse, price};
    return !budget_stopped(&run->budget);
}
