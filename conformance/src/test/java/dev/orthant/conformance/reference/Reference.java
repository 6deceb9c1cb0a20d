package dev.orthant.conformance.reference;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Evaluates queries, and remembers each step that it has seen. One thread at a time uses it. */
public final class Reference {
    final int mostCells;

    private final boolean nullStandsIn;
    private final IdentityHashMap<Pipeline, Tuple2<Relation, Trace>> known = new IdentityHashMap<>();
    private final IdentityHashMap<ColumnOrder, ColumnOrder.Listed> computedOrders = new IdentityHashMap<>();

    /** One that answers a larger step with a {@link LimitException}. */
    public Reference(int mostCells) {
        this(mostCells, true);
    }

    private Reference(int mostCells, boolean nullStandsIn) {
        this.mostCells = mostCells;
        this.nullStandsIn = nullStandsIn;
    }

    public static Verdict of(Query query) {
        return new Reference(1_000_000).verdict(query);
    }

    /** The reference as an engine, so that worked cases can check it too. */
    public static Cube run(Query query) {
        Verdict verdict = of(query);
        Relation cube = verdict.cube().getOrElseThrow(() -> verdict.error().get());
        Table cells = cube.group(cube.cells()).table();
        for (Tuple2<String, String> hidden : ResultOrders.placeMembers(
                Internals.API.pipeline(query).plan().heading(), ColumnOrder.Computed.class::isInstance)) {
            List<Object> listed =
                    Orders.of(cube.heading().column(hidden._1())).get().values();
            VectorBuilder places = new VectorBuilder(Type.INTEGER);
            cube.column(hidden._1())
                    .forEach(value ->
                            places.add(listed.contains(value) ? Long.valueOf(listed.indexOf(value) + 1L) : null));
            cells = cells.with(hidden._2(), places.build());
        }
        return Internals.API.cube(query, cells);
    }

    /** A value with an error is read if the answer depends on what stands in for it. Then the error must be reported. */
    public Verdict verdict(Query query) {
        Pipeline pipeline = Internals.API.pipeline(query);
        Trace trace = new Trace(this);
        try {
            Relation cube = trace.cube(pipeline);
            boolean read = trace.error().isDefined()
                    && !new Reference(mostCells, false)
                            .evaluate(pipeline)
                            ._1()
                            .cells()
                            .equals(cube.cells());
            return new Verdict(Option.when(!read, cube), trace.error(), trace.slack());
        } catch (DataException brokenPromise) {
            return new Verdict(Option.none(), Option.of(brokenPromise), 0);
        }
    }

    @Nullable
    Object standIn(Type type) {
        return nullStandsIn || type.equals(Type.NULL)
                ? null
                : switch (type.kind()) {
                    case TEXT -> "1";
                    case DOUBLE -> Double.valueOf(1);
                    default -> Values.fromLong(1, type);
                };
    }

    Tuple2<Relation, Trace> evaluate(Pipeline pipeline) {
        if (!known.containsKey(pipeline)) {
            Trace trace = new Trace(this);
            List<List<Object>> cells = cells(pipeline, trace);
            Heading heading = heading(pipeline);
            trace.limit(cells.size());
            known.put(pipeline, Tuple.of(Relation.of(heading, cells.map(cell -> typed(cell, heading, trace))), trace));
        }
        return known.get(pipeline);
    }

    /** The heading of a step, in which each order is a list. */
    Heading heading(Pipeline pipeline) {
        return pipeline.bound()
                .heading()
                .map(column -> column.withOrder(column.order()
                        .map(order -> order instanceof ColumnOrder.Listed
                                ? order
                                : requireNonNull(computedOrders.get(order)))));
    }

    /** The refusals and the engines rely on what a heading says of ALL, so each cell is held to it. */
    private static List<Object> typed(List<Object> cell, Heading heading, Trace trace) {
        List<Attribute> columns = heading.columns();
        if (cell.size() != columns.size()) {
            throw new AssertionError(cell + " is no cell of " + heading);
        }
        return cell.zipWith(columns, (value, column) -> {
            boolean allowed = column.totals() != (value == All.ALL ? Totals.NEVER : Totals.ALWAYS);
            if (!allowed || !Types.widens(Types.of(value).kind(), column.type().kind())) {
                throw new AssertionError(value + " is no value of " + column);
            }
            return trace.widen(value, column.type());
        });
    }

    private List<List<Object>> cells(Pipeline pipeline, Trace trace) {
        Step step = pipeline.step();
        if (step instanceof Step.Read read) {
            List<String> names = read.source().heading().names();
            Table table = read.source().read(names, Expressions.TRUE);
            return List.ofAll(table.rows())
                    .map(row -> names.map(name -> table.column(name).get(row)));
        }
        Pipeline previous = pipeline.previous().get();
        ReferenceScope input = ReferenceScope.of(trace.cube(previous), trace);
        if (step instanceof Step.OrderBy order) {
            Attribute column =
                    pipeline.bound().heading().columns().get(input.cube().index(order.column()));
            computedOrders.put(column.order().get(), Orders.computed(input, order));
        }
        // The other cube, or the source of a hierarchy, may give the result an order.
        ScriptWriter.others(pipeline).forEach(this::evaluate);
        Heading result = heading(pipeline);
        if (step instanceof Step.Ordering) {
            return input.cells();
        }
        if (step instanceof Step.Filtering filtering) {
            return Filters.keep(input, filtering);
        } else if (step instanceof Step.Merge merge) {
            return Merges.merge(input, merge, result);
        } else if (step instanceof Step.By by) {
            return Merges.by(input, by, result);
        } else if (step instanceof Step.Drill) {
            return Merges.drill(input, pipeline);
        } else if (step instanceof Step.Fill fill) {
            return Gaps.fill(input, fill);
        } else if (step instanceof Step.Binary binary) {
            ReferenceScope other = ReferenceScope.of(trace.cube(binary.other()), trace);
            return new Pairings(
                            ReferenceScope.of(Orders.adopted(input.cube(), other, binary), trace),
                            other,
                            binary,
                            result)
                    .cells(previous.bound().isRawFacts());
        }
        return Shapes.reshape(input, step, result);
    }
}
