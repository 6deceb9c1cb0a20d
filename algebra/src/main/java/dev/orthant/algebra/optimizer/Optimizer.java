package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.optimizer.Rewrite.Pass;
import dev.orthant.algebra.optimizer.Rewrite.Rule;
import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.ThetaJoin;
import io.vavr.collection.List;
import io.vavr.collection.Map;

/** The rules, and the order in which they are tried. */
public final class Optimizer {
    /** Tests run with assertions on. Without them a broken rule is left out, so the user still gets the right cube. */
    private static final boolean STRICT = Optimizer.class.desiredAssertionStatus();

    private static final int MOST_ROUNDS = 3;

    /** These never cost more than they save, so they need no estimates. */
    private static final List<Rule> SIMPLIFY = List.of(
            new FoldConstants(),
            new FuseFilters(),
            new MoveFilterThroughReshaping(),
            new MoveFilterThroughDerive(),
            new DropGranularities(),
            new MoveFilterThroughMerge(),
            new MakeJoinInner(),
            new MoveFilterIntoJoin(),
            new MoveFilterIntoThetaJoin(),
            new MoveFilterThroughUnpivot(),
            new MoveFilterIntoAppend(),
            new MoveFilterThroughPartitions(),
            new FuseAppends(),
            new FuseDerives(),
            new FuseIntoMerge(),
            new FuseMerges(),
            new FuseDestroyIntoMerge(),
            new DropUnreadLookup(),
            new MoveDeriveAboveJoin());

    private static final List<Rule> ORDER = List.of(new OrderJoins(), new RegroupJoins());
    private static final List<Rule> BUILD_SIDE = List.of(new SwapJoinSides());
    private static final Rule EARLY = new AggregateBeforeJoin(false);
    private static final Rule BY_PARTS = new AggregateBeforeAppend();
    private static final Pass SHARE = new ShareEqualSubqueries();
    private static final Pass DROP_MEMBERS = new DropUnreadMembers();
    private static final Pass DROP_DIMENSIONS = new DropUnreadDimensions();
    private static final Pass INTO_SHARED = new MoveFiltersIntoShared();
    private static final Pass INTO_SOURCE = new MoveFilterIntoSource();

    private Optimizer() {}

    /** Plans that give the same cubes as the written ones. */
    public static final class Result {
        private final List<Plan> plans;
        private final List<Rewrite> firings;

        Result(List<Plan> plans, List<Rewrite> firings) {
            this.plans = plans;
            this.firings = firings;
        }

        public List<Plan> plans() {
            return plans;
        }

        public Plan plan() {
            return plans.single();
        }

        /** How often each rule fired, in the order of first firing. */
        public Map<String, Integer> fired() {
            return firings.reverse().groupBy(Rewrite::name).mapValues(List::size);
        }

        /** Whether some sums may be taken in parts, before a join. */
        public boolean aggregatesEarly() {
            return firings.exists(AggregateBeforeJoin.class::isInstance);
        }
    }

    public static Result optimize(Plan plan) {
        return plan instanceof Scan ? new Result(List.of(plan), List.empty()) : optimize(List.of(plan));
    }

    /**
     * Also takes partial sums that might overflow, as those of a database's table always might. A result of this plan is
     * correct, but an error may be spurious: the engine must then try the plan of {@link #optimize}.
     */
    public static Result optimizeHopefully(Plan plan) {
        return optimize(List.of(plan), new AggregateBeforeJoin(true));
    }

    /** Several plans at once, so that what they have in common stays one node, which serves them all. */
    static Result optimize(List<Plan> plans) {
        return optimize(plans, EARLY);
    }

    private static Result optimize(List<Plan> plans, Rule early) {
        RuleDriver driver = new RuleDriver(plans, STRICT);
        driver.run(SHARE);
        driver.run(SIMPLIFY);
        prune(driver, DROP_MEMBERS);
        if (driver.run(INTO_SHARED)) {
            driver.run(SIMPLIFY);
        }
        if (driver.has(Join.class) || driver.has(ThetaJoin.class)) {
            driver.run(ORDER);
            driver.run(BUILD_SIDE);
            if (driver.run(SIMPLIFY.append(early))) {
                prune(driver, DROP_MEMBERS);
            }
        }
        // This comes after the join rules, because swapping a join needs dimensions that tell cells apart.
        prune(driver, DROP_DIMENSIONS);
        if (driver.has(Append.class) && driver.run(List.of(BY_PARTS))) {
            driver.run(SIMPLIFY);
        }
        driver.run(INTO_SOURCE);
        driver.run(SHARE);
        return new Result(driver.roots(), driver.fired());
    }

    /** Fewer columns let more rules fire, and those may leave more columns unread. */
    private static void prune(RuleDriver driver, Pass drop) {
        int rounds = 0;
        while (rounds < MOST_ROUNDS && driver.run(drop) && driver.run(SIMPLIFY)) {
            rounds++;
        }
    }

    /** The name of every rule. */
    public static List<String> rules() {
        return List.<Rewrite>of(SHARE, DROP_MEMBERS, DROP_DIMENSIONS, INTO_SHARED, INTO_SOURCE)
                .appendAll(SIMPLIFY)
                .append(EARLY)
                .append(BY_PARTS)
                .appendAll(ORDER)
                .appendAll(BUILD_SIDE)
                .map(Rewrite::name);
    }
}
