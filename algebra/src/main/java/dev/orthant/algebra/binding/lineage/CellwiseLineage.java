package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.binding.lineage.ColumnLineage.Nature;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Declare;
import dev.orthant.algebra.plan.Destroy;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.Widen;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.WindowKey;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;

/** The lineage of the nodes each of whose cells comes from one cell of the input. */
public final class CellwiseLineage {
    private CellwiseLineage() {}

    public static Lineage of(Unary node, TracedCells input) {
        Lineage lineage = input.lineage();
        Dependencies dependencies = lineage.dependencies;
        if (node instanceof Project project) {
            return projected(project, input, false);
        } else if (node instanceof Selection selection) {
            return selected(selection, input);
        } else if (node instanceof Top top) {
            return top.count() <= 1 && !top.withTies()
                    ? lineage.with(dependencies.and(input.terms(top.partition()), input.own.terms()))
                    : lineage;
        } else if (node instanceof Window window) {
            return windowed(window, input);
        } else if (node instanceof Widen) {
            return lineage;
        }
        Lineage defined = defined(node.heading(), node.definitions(), input);
        if (node instanceof Unpivot unpivot) {
            return unpivoted(unpivot, input, defined);
        } else if (node instanceof Declare) {
            return defined.with(
                    dependencies.and(new TracedCells(node.heading(), defined).own.terms(), input.own.terms()));
        } else if (node instanceof Destroy destroy && destroy.needsCheck()) {
            return defined.with(
                    dependencies.constant(lineage.of(destroy.dimension()).term()));
        }
        return defined;
    }

    /** Of columns that have these definitions. Any other is new, and what stays is a copy along a new dimension. */
    public static Lineage defined(Heading heading, Map<String, TypedExpression> definitions, TracedCells input) {
        Map<String, ColumnLineage> columns = new HashMap<>();
        for (String name : heading.dimensionNames()) {
            TypedExpression definition = definitions.get(name);
            columns.put(name, definition == null ? ColumnLineage.dimension(Term.free()) : dimension(definition, input));
        }
        Lineage lineage = new Lineage(columns, input.lineage().dependencies);
        Grain own = new TracedCells(heading, lineage).own;
        for (Attribute member : heading.members()) {
            TypedExpression definition = definitions.get(member.name());
            columns.put(
                    member.name(),
                    definition == null
                            ? new ColumnLineage(Term.of(own.terms()), own)
                            : input.asMember(input.of(definition)));
        }
        return lineage;
    }

    /** A member that becomes a dimension is a coordinate like any other, unless it is a number that is a copy. */
    private static ColumnLineage dimension(TypedExpression definition, TracedCells input) {
        ColumnLineage value = input.of(definition);
        return definition.type().isNumber() && input.hasCopies(value.grain())
                ? value
                : value.with(value.term(), Grain.ofCoordinate(value.term()));
    }

    /** If it {@code choosesSides}, a {@code case} only takes a member from the side of a union that has the cell. */
    public static Lineage projected(Project project, TracedCells input, boolean choosesSides) {
        Map<String, ColumnLineage> columns = new HashMap<>();
        project.heading()
                .dimensionNames()
                .forEach(name -> columns.put(name, input.lineage().of(name)));
        for (NamedExpression member : project.members()) {
            ColumnLineage value = input.of(member.expression());
            if (choosesSides && Expressions.isCall(member.expression(), Scalar.CASE)) {
                List<ColumnLineage> sides =
                        member.expression().children().tail().map(input::of);
                value = input.either(value.term(), sides.head(), sides.last());
            }
            columns.put(member.name(), input.asMember(value));
        }
        return new Lineage(columns, input.lineage().dependencies);
    }

    /** The new member is a copy only if all that it is made of is. It does not add up where one of those does not. */
    private static Lineage unpivoted(Unpivot node, TracedCells input, Lineage others) {
        Term label = others.of(node.dimension().name()).term();
        ColumnLineage values = input.asMember(input.ofAll(node.values()));
        List<Unpivot.Slice> faulty = node.slices()
                .filter(slice -> input.of(slice.value()).nonAdditive().isDefined());
        if (node.slices().size() > 1 && !faulty.isEmpty()) {
            NonAdditive strictest = faulty.flatMap(
                            slice -> input.of(slice.value()).nonAdditive())
                    .minBy(each -> each.terms().size())
                    .get();
            Slices slices = new Slices(label, faulty.map(slice -> String.valueOf(slice.label())));
            values = values.withMeaning(values.nature(), slices.asOriginOf(strictest));
        }
        Map<String, ColumnLineage> columns = new HashMap<>(others.columns);
        columns.put(
                node.member().name(),
                values.with(
                        Term.of(List.of(values.term(), label)), values.grain().and(Grain.ofCoordinate(label))));
        return new Lineage(
                columns, node.slices().size() == 1 ? others.dependencies.constant(label) : others.dependencies);
    }

    private static Lineage selected(Selection node, TracedCells input) {
        Lineage passed = input.where(node.condition()).lineage();
        Dependencies learnt = passed.dependencies;
        for (Attribute dimension : input.heading().dimensions()) {
            if (dimension.totals() == Totals.SOMETIMES
                    && node.heading().dimension(dimension.name()).totals() != Totals.SOMETIMES) {
                learnt = learnt.constant(input.of(dimension.isAll()).term());
            }
        }
        return passed.with(learnt);
    }

    private static Lineage windowed(Window window, TracedCells input) {
        ColumnLineage value = input.asMember(input.of(window.argument()));
        List<Term> series = input.terms(window.partition());
        List<Term> order = input.terms(window.order().map(WindowKey::expression));
        Term term = Term.of(series.appendAll(order));
        ColumnLineage result = switch (window.function()) {
            case PREVIOUS, NEXT, CARRY -> value.with(term, value.grain());
            case RANK, DENSE_RANK, NTILE -> new ColumnLineage(term, input.own);
            case CUMULATIVE, RUNNING_SUM, RUNNING_AVG ->
                new ColumnLineage(
                        term,
                        value.grain().and(value.grain().withTerms(order)),
                        Nature.AGGREGATE,
                        Option.of(new NonAdditive(NonAdditive.Kind.RUNNING, series)),
                        Option.none());
        };
        Map<String, ColumnLineage> columns = new HashMap<>(input.lineage().columns);
        columns.put(window.member(), result);
        Dependencies dependencies = input.lineage().dependencies;
        return new Lineage(
                columns, window.function().keepsTies() ? dependencies.and(series.prepend(term), order) : dependencies);
    }
}
