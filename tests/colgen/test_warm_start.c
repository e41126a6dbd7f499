/* What a solve takes over from an earlier one. None of it can change a bound, only its speed. */
#include "colgen/routes.h"
#include "support/harness.h"
#include "support/samples.h"

#include <math.h>

/* A solved root. */
typedef struct Parent {
    Instance *instance;
    Run run;
    Routes routes;
    Outcome outcome;
} Parent;

static void parent_solve(Parent *parent, int32_t seed) {
    const Shape shape = {
        .fewest = 12, .most = 16, .without = TRAIT_TIME | TRAIT_FLEET_LIMITS | TRAIT_HUGE_VALUES};
    vrpulse_settings settings = vrpulse_default_settings();
    settings.threads = 1;
    settings.rows = VRPULSE_ROWS_PARTITION;
    parent->instance = sample_instance(seed, shape);
    assert_true(run_start(&parent->run, parent->instance, &settings, NULL));
    assert_true(routes_init(&parent->routes, &parent->run) && routes_start(&parent->routes));
    parent->outcome = routes_solve(&parent->routes);
    assert_int_equal(parent->outcome.status, VRPULSE_OPTIMAL);
}

static void parent_free(Parent *parent) {
    routes_free(&parent->routes);
    run_finish(&parent->run);
    vrpulse_instance_free(parent->instance);
}

static Cut *add_decision(RouteMaster *master, CutKind kind, int32_t limit, Path set, double dual) {
    const Cut cut = {kind, CUT_DECISION, .limit = limit};
    route_master_add_cut(master, cut, set);
    Cut *added = &master->cuts.items[cuts_find_or_add(&master->cuts, cut, set)];
    added->dual = dual;
    return added;
}

/* Between a parent and its child, other nodes leave other duals on the same rows. */
static void a_decision_gets_its_parents_dual_or_none(void **state) {
    (void)state;
    const Path pair = {(const Node[]){1, 2}, 2};
    const Path four = {(const Node[]){1, 2, 3, 4}, 4};
    Parent parent;
    parent_solve(&parent, 0);
    RouteMaster *master = &parent.routes.master;
    add_decision(master, CUT_ENTER_AT_MOST, 1, pair, -3);
    add_decision(master, CUT_ENTER_AT_LEAST, 2, four, 5);
    Cuts saved;
    assert_true(cuts_save_tight(&saved, &master->cuts, &parent.run.arena));

    route_master_retire_decisions(master);
    const Cut *same = add_decision(master, CUT_ENTER_AT_MOST, 1, pair, -99);
    const Cut *tighter = add_decision(master, CUT_ENTER_AT_LEAST, 3, four, 99);
    const Cut *other_side = add_decision(master, CUT_ENTER_AT_MOST, 3, four, -99);
    assert_true(route_master_adopt_cuts(master, &saved));
    assert_true(same->dual == -3 && tighter->dual == 5 && other_side->dual == 0);
    assert_int_equal(master->cuts.count, 4);
    parent_free(&parent);
}

static void only_an_estimate_that_was_not_held_back_ends_the_estimates(void **state) {
    (void)state;
    Parent parent;
    parent_solve(&parent, 0);
    Routes *routes = &parent.routes;
    RouteMaster *master = &routes->master;
    const double *nothing = ARENA_NEW(&parent.run.arena, double, routes->network.nodes);
    routes->ceiling = parent.outcome.bound / 100;
    assert_true(routes_renew(routes) && routes_start_from(routes, nothing));
    for (int32_t round = 0; round < 2; round++) {
        MasterSolution solution;
        assert_true(route_master_solve(master, &solution) && solution.estimate);
        assert_int_equal(master->estimates.held, round == 0);
        route_master_accept_estimate(master);
    }
    assert_false(master->estimating);
    parent_free(&parent);
}

static bool solves_by_estimate(RouteMaster *master) {
    MasterSolution solution;
    assert_true(route_master_solve(master, &solution));
    return solution.estimate;
}

static void estimates_resume_after_two_simplex_solves_and_not_for_ever(void **state) {
    (void)state;
    Parent parent;
    parent_solve(&parent, 0);
    Routes *routes = &parent.routes;
    RouteMaster *master = &routes->master;
    const double *duals = routes_save_duals(routes, &parent.run.arena);
    assert_true(routes_renew(routes) && routes_start_from(routes, duals));
    int32_t turns = 0;
    do {
        assert_true(++turns < 10 && solves_by_estimate(master));
        route_master_end_estimates(master);
        assert_false(solves_by_estimate(master) || route_master_resume_estimates(master));
        assert_false(solves_by_estimate(master));
    } while (route_master_resume_estimates(master));
    assert_true(turns > 1);
    parent_free(&parent);
}

/* As when a decision is tightened whose dual was large. */
static void duals_that_start_above_the_ceiling_are_held_there(void **state) {
    (void)state;
    Parent parent;
    parent_solve(&parent, 0);
    Routes *routes = &parent.routes;
    double *duals = routes_save_duals(routes, &parent.run.arena);
    for (Node i = 0; i < routes->network.nodes; i++) {
        duals[i] /= 2;
    }
    routes->ceiling = parent.outcome.bound / 4;
    assert_true(routes_renew(routes) && routes_start_from(routes, duals));
    const Outcome outcome = routes_solve(routes);
    assert_int_equal(outcome.status, VRPULSE_CUTOFF);
    assert_int_equal(outcome.iterations, 1);
    assert_true(fabs(outcome.bound / parent.outcome.bound - 0.5) < 1e-6);
    parent_free(&parent);
}

static void saved_columns_are_allowed_and_begin_with_the_masters(void **state) {
    (void)state;
    int32_t idle = 0;
    for (int32_t seed = 0; seed < 10; seed++) {
        Parent parent;
        parent_solve(&parent, seed);
        Routes *routes = &parent.routes;
        const Pool *pool = &routes->master.pool;
        routes->network.allowed[network_arc(&routes->network, DEPOT, 1)] = false;
        PathList saved = {.arena = &parent.run.arena};
        assert_true(routes_save_columns(routes, &saved));
        int32_t next = 0;
        for (int32_t c = 0; c < pool_count(pool); c++) {
            const Path route = paths_at(&pool->paths, c);
            if (pool->columns[c].active && route.nodes[0] != 1) {
                assert_true(path_equals(route, paths_at(&saved, next++)));
            }
        }
        for (; next < saved.count; next++, idle++) {
            assert_int_not_equal(paths_at(&saved, next).nodes[0], 1);
        }
        parent_free(&parent);
    }
    assert_true(idle > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_decision_gets_its_parents_dual_or_none),
        cmocka_unit_test(only_an_estimate_that_was_not_held_back_ends_the_estimates),
        cmocka_unit_test(estimates_resume_after_two_simplex_solves_and_not_for_ever),
        cmocka_unit_test(duals_that_start_above_the_ceiling_are_held_there),
        cmocka_unit_test(saved_columns_are_allowed_and_begin_with_the_masters),
    };
    return RUN_TESTS(tests);
}
