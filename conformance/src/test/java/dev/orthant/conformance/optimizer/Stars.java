package dev.orthant.conformance.optimizer;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.min;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.model.QueryException;
import io.vavr.collection.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chains of joins around one cube of facts, then filters and merges. Queries of unrelated steps seldom have these
 * shapes, and they are what the rules that go by estimates look for.
 */
final class Stars {
    private static final Column<Long> AMOUNT = integer("amount");

    private final Random random;
    private List<Column<Long>> columns;
    private Query query;
    private int tables;

    private Stars(long seed) {
        random = new Random(seed);
        columns = List.of(integer("a"), integer("b"), integer("c"));
        CubeBuilder facts = Cube.builder().members(columns.get(0), columns.get(1), columns.get(2), AMOUNT);
        // Huge amounts overflow in some sums and products, and not in others.
        long unit = chance(15) ? Long.MAX_VALUE / 3 : 1;
        for (int rows = random.nextInt(25); rows > 0; rows--) {
            facts.add(key(), key(), key(), chance(10) ? null : unit * (random.nextInt(7) - 3));
        }
        query = facts.build().query("facts");
    }

    static Query of(long seed) {
        Stars stars = new Stars(seed);
        for (int joins = 1 + stars.random.nextInt(3); joins > 0; joins--) {
            stars.maybe(15, stars::filter);
            stars.maybe(15, () -> stars.query.derive(AMOUNT.times(2).as(AMOUNT)));
            stars.maybe(100, stars::join);
        }
        stars.maybe(15, () -> stars.query.union(stars.filter()));
        stars.maybe(40, stars::filter);
        for (int merges = stars.random.nextInt(3); merges > 0; merges--) {
            stars.maybe(100, stars::merge);
            stars.maybe(15, stars::project);
            stars.maybe(
                    25, () -> stars.query.derive(sum(AMOUNT).per(stars.any()).as("group")));
            stars.maybe(15, () -> stars.query.top(1, Ranking.ranking(AMOUNT).per(stars.any())));
            stars.maybe(40, stars::filter);
        }
        return stars.query;
    }

    private void maybe(int percent, Supplier<Query> step) {
        try {
            query = chance(percent) ? step.get() : query;
        } catch (QueryException wouldCountTwice) {
            // The query goes on without this step.
        }
    }

    private Query filter() {
        Column<Long> column = any();
        long constant = random.nextInt(4);
        return query.where(List.of(
                        column.eq(constant),
                        column.eq(constant).and(any().ne(constant)),
                        column.isNull().or(any().gt(constant)),
                        column.gt(constant).and(AMOUNT.times(2).gt(0)),
                        AMOUNT.plus(AMOUNT).ge(column))
                .get(random.nextInt(5)));
    }

    private Query join() {
        Column<Long> id = integer("id" + ++tables);
        Column<Long> parent = integer("parent" + tables);
        boolean many = chance(20);
        CubeBuilder builder = many
                ? Cube.builder().dimensions(id, parent)
                : Cube.builder().dimensions(id).members(parent);
        List.fill(6, () -> List.of(key(), key()))
                .distinctBy(row -> many ? row : row.head())
                .forEach(row -> builder.add(row.toJavaArray()));
        Query table = builder.build().query("table" + tables);
        Column<Long> from = any();
        Query joined;
        if (many || chance(20)) {
            Hierarchy finest = Hierarchy.of("h", table, id);
            Expression<Long> level =
                    (many && chance(85) ? finest.thenMany(parent) : finest.then(parent)).level(parent, from);
            joined = many && chance(80)
                    ? query.by(level, from).aggregate(max(AMOUNT).as(AMOUNT))
                    : query.derive(level.as(parent));
        } else {
            Query kept = chance(50) ? table.where(parent.eq(random.nextInt(4))) : table;
            joined = chance(75) ? query.associate(kept, pair(from, id)) : query.leftAssociate(kept, pair(from, id));
        }
        columns = columns.append(parent)
                .filter(column -> joined.schema().columns().contains(column.name()));
        return joined;
    }

    private Query merge() {
        List<Column<Long>> kept = List.fill(2, this::any).distinct();
        Key[] keys = kept.toJavaList().toArray(Key[]::new);
        Column<Long> other = any();
        Expression<?> extra = List.<Expression<?>>of(
                        count(),
                        avg(AMOUNT),
                        min(other),
                        countDistinct(other),
                        sum(AMOUNT).where(other.gt(1)),
                        value(1))
                .get(random.nextInt(6));
        Query merged = (chance(60) ? query.by(keys) : query.by(chance(50) ? rollup(keys) : cube(keys)))
                .aggregate(
                        extra.as("extra"), (chance(70) ? sum(AMOUNT) : chance(50) ? count() : max(AMOUNT)).as(AMOUNT));
        columns = kept;
        return merged;
    }

    /** The paper's projection, or now and then a destroy that may be wrong. */
    private Query project() {
        Column<Long> dropped = any();
        if (columns.size() == 1) {
            return query;
        }
        Mapping mapping = chance(60) ? dropped.toAll() : dropped.to(chance(60) ? value(1) : dropped.remainder(2));
        Query projected = query.merge(mapping)
                .aggregate((chance(50) ? sum(AMOUNT) : sum(AMOUNT).plus(1)).as(AMOUNT))
                .destroy(dropped);
        columns = columns.remove(dropped);
        return projected;
    }

    private Column<Long> any() {
        return chance(35) ? columns.last() : columns.get(random.nextInt(columns.size()));
    }

    private @Nullable Long key() {
        return chance(10) ? null : Long.valueOf(random.nextInt(4));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
