package dev.orthant.algebra.binding;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Unpivot;
import dev.orthant.algebra.plan.expression.Operands;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** {@code unpivot}: members become cells along a new dimension, whose values are their names. */
final class UnpivotBinder {
    private UnpivotBinder() {}

    static BoundPlan unpivot(BoundPlan input, Step.Unpivot step) {
        Heading heading = input.heading();
        Set<String> listed = listed(heading, step);
        List<String> others = heading.memberNames().reject(listed::contains);
        List<String> kept = step.except() ? heading.memberNames().filter(listed::contains) : others;
        List<Attribute> columns = (step.except() ? others : List.ofAll(listed)).map(heading::member);
        if (columns.isEmpty()) {
            throw ErrorCode.INVALID_STEP.error(
                    "`unpivot` turns members into cells, but this one is left with none.",
                    heading.members().isEmpty() ? "" : "The members are " + Names.list(heading.memberNames()) + ".");
        }
        List<String> taken = heading.dimensionNames().appendAll(kept);
        NameResolver.checkFree(step.dimension(), taken, "Give the new dimension another name.");
        NameResolver.checkFree(
                step.member(), taken.prepend(step.dimension().text()), "Give the new member another name.");

        Type labelType = step.type().getOrElse(Type.TEXT);
        List<Object> labels = labels(columns, labelType, step.dimension());
        Attribute dimension = new Attribute(step.dimension().text(), labelType)
                .withOrder(Option.when(labelType.equals(Type.TEXT), () -> ColumnOrder.listed(labels, labelType)));
        List<Attribute> valued = withValues(columns, input.plan());
        Set<Attribute> read = valued.toJavaSet();
        NumberReading numbers = new NumberReading(heading::orderOf);
        boolean numeric = NameResolver.isNumber(step.member())
                || valued.exists(column -> column.type().isNumber());
        if (numeric) {
            numbers.checkOneCurrency(valued.map(Attribute::reference), "unpivot");
        }
        Function<Attribute, TypedExpression> value =
                column -> numeric ? numbers.number(column.reference()) : column.reference();
        Type widest = widest(valued.map(
                column -> new Attribute(column.name(), value.apply(column).type())));
        Type type = NameResolver.assigned(
                        step.member(),
                        new TypedExpression.Reference(step.member().text(), widest))
                .type();
        Attribute member = new Attribute(step.member().text(), type)
                .withOrder(ColumnOrder.ofAll(valued.map(column -> numeric ? column.declaredOrder() : column.order())));
        List<Unpivot.Slice> slices = labels.zipWith(
                columns,
                (label, column) -> new Unpivot.Slice(
                        label,
                        read.contains(column)
                                ? Signatures.cast(value.apply(column), type)
                                : new TypedExpression.Literal(null, type)));
        return new BoundPlan(
                Unpivot.of(input.plan(), kept, dimension, member, slices), fanOut(input, kept, columns, step));
    }

    /** The columns of the list, in its order. A dimension stays anyway, so `except` may name one. */
    private static Set<String> listed(Heading heading, Step.Unpivot step) {
        Map<String, Integer> places = new HashMap<>();
        heading.names().forEachWithIndex(places::put);
        java.util.List<String> names = heading.names().toJavaList();
        Set<String> listed = new LinkedHashSet<>();
        for (Step.Range range : step.columns()) {
            int first = requireNonNull(places.get(column(heading, range.first(), step.except())));
            int last = requireNonNull(places.get(column(heading, range.last(), step.except())));
            if (first > last) {
                throw range.first()
                        .error(
                                ErrorCode.INVALID_STEP,
                                "A range follows the order of the columns, but " + Spelling.quoted(names.get(first))
                                        + " comes after " + Spelling.quoted(names.get(last)) + ".",
                                "Swap its ends.");
            }
            for (String name : names.subList(first, last + 1)) {
                if (!listed.add(name)) {
                    throw range.first()
                            .error(ErrorCode.DUPLICATE_NAME, "`unpivot` lists " + Spelling.quoted(name) + " twice.");
                }
            }
        }
        return listed;
    }

    private static String column(Heading heading, Name name, boolean mayBeDimension) {
        // Resolving a name reads all the others, so a long list of exact ones is checked against each column alone.
        Heading candidates = heading.has(name.text()) && !heading.isDimension(name.text())
                ? new Heading(List.empty(), List.of(heading.member(name.text())))
                : heading;
        return (mayBeDimension
                        ? NameResolver.column(candidates, name)
                        : NameResolver.member(candidates, name, "unpivot"))
                .name();
    }

    private static List<Object> labels(List<Attribute> columns, Type type, Name dimension) {
        Map<Object, String> named = new LinkedHashMap<>();
        for (Attribute column : columns) {
            Object label = label(column.name(), type)
                    .getOrElseThrow(() -> dimension.error(
                            ErrorCode.INVALID_STEP,
                            "`unpivot` reads the members' names as " + type + ", but " + Spelling.quoted(column.name())
                                    + " is no such value.",
                            "Leave that member out or rename it, or leave the type out to keep the names as text."));
            String earlier = named.put(label, column.name());
            if (earlier != null) {
                throw dimension.error(
                        ErrorCode.DUPLICATE_NAME,
                        "As " + type + ", the names " + Spelling.quoted(earlier) + " and "
                                + Spelling.quoted(column.name()) + " are both " + Spelling.literal(label)
                                + ", so their cells would have one position.",
                        "Leave one out or rename it, or leave the type out to keep the names as text.");
            }
        }
        return List.ofAll(named.keySet());
    }

    /** The name as a value of the type, unless a cast would fail, round it or cut off its time. */
    private static Option<Object> label(String name, Type type) {
        try {
            Object label = Casts.cast(name, type);
            boolean loses = (label instanceof Long || label instanceof BigDecimal)
                    ? Numbers.exact(label).compareTo(new BigDecimal(name.strip())) != 0
                    : label instanceof LocalDate day && !day.atStartOfDay().equals(Casts.cast(name, Type.TIMESTAMP));
            return loses ? Option.none() : Option.of(label);
        } catch (DataException unreadable) {
            return Option.none();
        }
    }

    /** Beside members of another type, a file's column that is text only for want of values is all null. */
    private static List<Attribute> withValues(List<Attribute> columns, Plan input) {
        return columns.forAll(column ->
                        column.type().equals(Type.TEXT) || column.type().equals(Type.NULL))
                ? columns
                : columns.reject(column -> column.type().equals(Type.TEXT) && isBlank(input, column.name()));
    }

    private static boolean isBlank(Plan node, String column) {
        return node instanceof Scan scan
                ? scan.source().isBlank(column)
                : node.copiedColumn(0, column)
                        .exists(name -> isBlank(node.inputs().head(), name));
    }

    private static Type widest(List<Attribute> columns) {
        Attribute typed =
                columns.find(column -> !column.type().equals(Type.NULL)).getOrElse(columns::head);
        Type widest = typed.type();
        for (Attribute column : columns) {
            widest = Types.common(widest, column.type())
                    .orElseThrow(() -> Operands.refused(
                            List.<TypedExpression>of(typed.reference(), column.reference()),
                            "`unpivot` puts these in one member, but " + Operands.describe(typed.reference()) + ", and "
                                    + Operands.describe(column.reference()) + ".",
                            "Leave one out, or convert it first with cast(... as type)."));
        }
        return widest;
    }

    /** The members that stay are copies along the new dimension, and the new one is a copy wherever an old one was. */
    private static FanOutFacts fanOut(BoundPlan input, List<String> kept, List<Attribute> columns, Step.Unpivot step) {
        Heading heading = input.heading();
        List<String> along = List.of(step.dimension().text());
        FanOutFacts before = input.fanOut();
        FanOutFacts facts = before.project(
                        heading.dimensionNames(),
                        kept.map(name -> heading.member(name).kept()))
                .repeating(step.member().text(), columns.flatMap(column -> before.repeatsOf(column.name())));
        facts = kept.foldLeft(facts, (known, name) -> known.repeating(name, along));
        return columns.size() == 1 ? facts.withSingle(along) : facts;
    }
}
