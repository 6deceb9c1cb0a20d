package dev.orthant.conformance.generator;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.conformance.reference.Relation;
import dev.orthant.conformance.reference.Verdict;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Well-typed queries, built through the public API. Each step is tried on the reference, so that its constants occur
 * in the cube, and so that few queries lose all their cells or end in an error.
 */
public final class Queries {
    private static final int TRIES_PER_STEP = 12;

    private final Dice dice;
    private final Reference reference;

    private Queries(Dice dice) {
        this.dice = dice;
        reference = new Reference(Math.max(400, 3 * dice.options.rows()));
    }

    /** jqwik does not shrink these, since a smaller seed is no simpler query. {@link Agreement} shrinks the query itself. */
    public static Arbitrary<GeneratedQuery> arbitrary(Options options) {
        return Arbitraries.randomValue(random -> of(random.nextLong(), options));
    }

    public static GeneratedQuery of(long seed, Options options) {
        Queries queries = new Queries(new Dice(seed, options));
        Query query = queries.query();
        return new GeneratedQuery("of", seed, options, query, queries.reference.verdict(query));
    }

    /** A source and one {@code by} with totals. */
    public static GeneratedQuery totals(long seed, Options options) {
        Queries queries = new Queries(new Dice(seed, options));
        Query query = queries.next(Sources.any(queries.dice), site -> new MergeSteps(site).totals());
        return new GeneratedQuery("totals", seed, options, query, queries.reference.verdict(query));
    }

    private Query query() {
        Query query = Sources.any(dice);
        // An order matters only to the steps after it, so it often comes first.
        if (dice.percent(15)) {
            query = next(query, site -> new OrderSteps(site).order());
        }
        for (int steps = dice.between(1, dice.options.steps()); steps > 0; steps--) {
            query = next(
                    query,
                    dice.<Function<Site, Query>>pick(
                            site -> new CellSteps(site).reshape(),
                            site -> new CellSteps(site).reshape(),
                            site -> new CellSteps(site).filter(),
                            site -> new CellSteps(site).filter(),
                            site -> new CellSteps(site).filter(),
                            site -> new CellSteps(site).derive(),
                            site -> new CellSteps(site).derive(),
                            site -> new CellSteps(site).derive(),
                            site -> new FillSteps(site).fill(),
                            site -> new UnpivotSteps(site).unpivot(),
                            site -> new OrderSteps(site).order(),
                            site -> new MergeSteps(site).by(),
                            site -> new MergeSteps(site).by(),
                            site -> new MergeSteps(site).by(),
                            site -> dice.percent(70) ? new MergeSteps(site).merge() : new MergeSteps(site).climb(),
                            site -> dice.percent(50)
                                    ? new MergeSteps(site).merge()
                                    : new MergeSteps(site).drill(this::look),
                            site -> new PairSteps(site, this::look).join(),
                            site -> new PairSteps(site, this::look).join(),
                            site -> new PairSteps(site, this::look).associate(),
                            site -> new PairSteps(site, this::look).setOperation(),
                            site -> new PairSteps(site, this::look).setOperation()));
        }
        return query;
    }

    /** The query with one more step of this sort, or as it is if none fits. */
    private Query next(Query query, Function<Site, Query> step) {
        for (int tries = 0; tries < TRIES_PER_STEP; tries++) {
            try {
                Site site = look(query);
                Query longer = step.apply(site);
                Verdict verdict = reference.verdict(longer);
                if (verdict.hasCells() || dice.percent(verdict.cube().isEmpty() ? 25 : site.cells() == 0 ? 100 : 8)) {
                    return longer;
                }
            } catch (Dice.Unfit | OrthantException refused) {
                // The generator does not know every rule, such as which sums would count twice.
            }
        }
        return query;
    }

    private Site look(Query query) {
        Relation cube = reference.verdict(query).cube().getOrElseThrow(Dice.Unfit::new);
        return new Site(dice, query, Field.of(dice, cube), cube.elements().size());
    }
}
