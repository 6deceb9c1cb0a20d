package dev.orthant.conformance.definitions;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Functions.call;
import static dev.orthant.algebra.Functions.coalesce;
import static dev.orthant.algebra.Functions.floor;
import static dev.orthant.algebra.Functions.least;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.conformance.definitions.CellByCell.column;
import static dev.orthant.conformance.definitions.CellByCell.derive;
import static dev.orthant.conformance.definitions.CellByCell.dimensions;
import static dev.orthant.conformance.definitions.CellByCell.kept;
import static dev.orthant.conformance.definitions.CellByCell.project;
import static dev.orthant.conformance.definitions.CellByCell.pulled;
import static dev.orthant.conformance.definitions.CellByCell.rename;
import static dev.orthant.conformance.definitions.CellByCell.where;
import static dev.orthant.conformance.definitions.CellByCell.without;

import dev.orthant.algebra.Call;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Totals;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The steps that compare cells. A cell's peers are the cells of its granularity that agree with it on some
 * expressions. A join pairs each cell with each peer, and a merge aggregates the peers away.
 */
final class Peers {
    private static final Column<Object> VALUE = column("value");
    private static final Column<Long> PLACE = Columns.integer("place");
    private static final Expression<Boolean> SO_FAR = peer(PLACE).le(PLACE);

    private Peers() {}

    /** The peer's column. */
    static <T> Column<T> peer(Column<T> column) {
        return Columns.column("peer " + column.name());
    }

    /** The cube, cut into parts that each have one granularity. */
    static List<Query> granularities(Query cube) {
        return dimensions(cube)
                .filter(name -> Internals.API
                                .pipeline(cube)
                                .bound()
                                .heading()
                                .dimension(name)
                                .totals()
                        == Totals.SOMETIMES)
                .map(CellByCell::column)
                .foldLeft(
                        List.of(cube),
                        (parts, dimension) -> parts.flatMap(part ->
                                List.of(part.restrict(dimension.isAll()), part.restrict(dimension.isNotAll()))));
    }

    /** The cube with one more member: an aggregate over the pairs of each cell with its peers. */
    static Query overPeers(Query cube, String name, Expression<?> aggregate, List<Expression<?>> per) {
        List<String> groups = List.range(0, per.size()).map(index -> "group " + index);
        return granularities(cube)
                .map(part -> {
                    Query cells = groups.zip(per).foldLeft(part, (rest, group) -> pulled(rest, group._1(), group._2()));
                    Query peers = List.ofAll(cube.schema().columns())
                            .foldLeft(cells, (rest, own) -> rename(rest, own, "peer " + own));
                    Query pairs = per.isEmpty() ? cells.crossJoin(peers) : cells.join(peers);
                    Member[] members =
                            List.of(kept(cube)).append(aggregate.as(name)).toJavaArray(Member[]::new);
                    return project(
                            pairs, dimensions(cube).map(own -> "peer " + own).appendAll(groups), members);
                })
                .reduce(TwoCubes::union);
    }

    /** Whether the peer comes first: by the first column, in which null is last, and on a tie by the others. */
    private static Expression<Boolean> before(List<String> order, boolean firstDescends) {
        if (order.isEmpty()) {
            return value(false);
        }
        Column<Object> own = column(order.head());
        Expression<Boolean> ownNull = coalesce(own, own).isNull();
        Expression<Boolean> peerNull = coalesce(peer(own), peer(own)).isNull();
        return coalesce(firstDescends ? peer(own).gt(own) : peer(own).lt(own), ownNull.and(peerNull.not()))
                .or(coalesce(peer(own).eq(own), ownNull.and(peerNull)).and(before(order.tail(), false)));
    }

    /** Each cell's place among its peers, from 1. */
    static Query place(Query cube, String name, List<String> order, List<Expression<?>> per) {
        return place(cube, name, order, false, per);
    }

    private static Query place(
            Query cube, String name, List<String> order, boolean firstDescends, List<Expression<?>> per) {
        return overPeers(cube, name, count().where(before(order, firstDescends)).plus(1), per);
    }

    static Query top(
            Query cube, int count, Expression<?> score, List<Expression<?>> per, boolean descending, boolean withTies) {
        List<String> order = (withTies ? List.<String>empty() : dimensions(cube)).prepend("value");
        Query placed = overPeers(derive(cube, "value", score), "better", count().where(before(order, descending)), per);
        return without(where(placed, column("better").lt(count)), "value", "better");
    }

    static Query aggregate(
            Query cube,
            String name,
            Expression<?> value,
            UnaryOperator<Expression<?>> function,
            List<Expression<?>> per) {
        return without(overPeers(derive(cube, "value", value), name, function.apply(peer(VALUE)), per), "value");
    }

    static Query rank(Query cube, String name, Expression<?> value, boolean descending, List<Expression<?>> per) {
        Expression<?> rank = when(
                max(VALUE).isNotNull(),
                count().where(before(List.of("value"), descending)).plus(1));
        return without(overPeers(derive(cube, "value", value), name, rank, per), "value");
    }

    static Query denseRank(Query cube, String name, Expression<?> value, boolean descending, List<Expression<?>> per) {
        Expression<?> rank = when(
                max(VALUE).isNotNull(),
                countDistinct(peer(VALUE))
                        .where(before(List.of("value"), descending))
                        .plus(1));
        return without(overPeers(derive(cube, "value", value), name, rank, per), "value");
    }

    /** A cell is in the first run that ends at its place or after it. */
    static Query ntile(Query cube, String name, Expression<?> value, int runs, List<Expression<?>> per) {
        Expression<Long> cells = count(peer(VALUE));
        Expression<?> run = List.rangeClosed(1L, runs).<Expression<Long>>foldRight(value(null), (number, later) -> {
            Expression<?> end =
                    floor(cells.dividedBy(runs)).times(number).plus(least(value(number), cells.remainder(runs)));
            return when(max(PLACE).le(end), value(number)).otherwise(later);
        });
        Query placed =
                place(derive(cube, "value", value), "place", dimensions(cube).prepend("value"), per);
        return without(overPeers(placed, name, run, per), "value", "place");
    }

    /** The clauses {@code along} and {@code per}. Only the first column of the order may descend. */
    record Along(List<String> order, boolean descending, List<Expression<?>> per) {
        private Query over(Query cube, String name, Expression<?> value, Expression<?> aggregate) {
            List<String> others = dimensions(cube).removeAll(order);
            List<Expression<?>> series =
                    dimensions(cube).containsAll(order) ? per.appendAll(others.map(CellByCell::column)) : per;
            Query placed = place(derive(cube, "value", value), "place", order.appendAll(others), descending, series);
            return without(overPeers(placed, name, aggregate, series), "value", "place");
        }

        Query cumulative(Query cube, String name, Expression<?> value) {
            return over(cube, name, value, aggregate("sum").where(SO_FAR));
        }

        /** {@code previous} is at the distance -1, and {@code next} at 1. */
        Query neighbour(Query cube, String name, Expression<?> value, int distance) {
            return over(cube, name, value, max(peer(VALUE)).where(peer(PLACE).eq(PLACE.plus(distance))));
        }

        Query carry(Query cube, String name, Expression<?> value) {
            Expression<Long> latest =
                    max(peer(PLACE)).where(SO_FAR.and(peer(VALUE).isNotNull()));
            return over(cube, name, value, max(peer(VALUE)).where(peer(PLACE).eq(latest)));
        }

        /** {@code running_sum} and {@code running_avg}. */
        Query running(Query cube, String name, String function, Expression<?> value, int cells) {
            Call<Object> aggregate =
                    aggregate(function).where(PLACE.minus(peer(PLACE)).between(0, cells - 1));
            return over(cube, name, value, when(max(PLACE).ge(cells), aggregate));
        }

        /** The same over periods, where the order has one column and {@code number} counts the periods of its values. */
        Query running(
                Query cube,
                String name,
                String function,
                Expression<?> value,
                int periods,
                Function<Expression<?>, Expression<? extends Number>> number) {
            Column<Object> time = column(order.head());
            Expression<?> apart = call("abs", Arrays.asList(number.apply(time).minus(number.apply(peer(time)))));
            return over(cube, name, value, aggregate(function).where(SO_FAR.and(apart.lt(periods))));
        }

        private static Call<Object> aggregate(String function) {
            return call(function, Arrays.asList(peer(VALUE)));
        }
    }
}
