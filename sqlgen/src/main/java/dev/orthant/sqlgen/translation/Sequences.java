package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Series;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.tree.Definition;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Operator;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** Every value from a dimension's least to its greatest. */
final class Sequences {
    /** A database would fill its disk with a series that memory refuses at once. */
    private static final long LONGEST = 100_000_000;

    private final Context context;
    private final Definitions definitions;

    Sequences(Context context, Definitions definitions) {
        this.context = context;
        this.definitions = definitions;
    }

    Block series(Series node, Block input) {
        Attribute dimension = node.input().heading().dimension(node.dimension());
        Type type = node.period().isDefined() ? Type.DATE : Type.INTEGER;
        Formula value = Signatures.cast(dimension.reference(), type);
        Formula first = AggregateSignatures.aggregate(BuiltInAggregate.MIN, value);
        Formula last = AggregateSignatures.aggregate(BuiltInAggregate.MAX, value);
        long stride = node.period().map(Sequences::stride).getOrElse(1L);
        Block span = new Groups(context, definitions)
                .group(
                        input,
                        List.empty(),
                        List.of(
                                new Binding("first", first),
                                new Binding("steps", steps(first, last, node.period(), stride))),
                        true);
        Term steps = span.field("steps").value();
        if (context.runs && steps.bound() > LONGEST) {
            Expr tooMany = Exprs.apply(Operator.GREATER, steps.expr(), Exprs.number(LONGEST));
            span = span.with("steps", Field.of(context.guard(steps, () -> tooMany, "the series is short")));
        }
        Block counted = counted(definitions.named(span.titled("span")));
        Term start = counted.field("first").value();
        Term step = counted.field("step").value();
        Term offset = stride == 1 ? step : step.with(Exprs.apply(Operator.MULTIPLY, step.expr(), Exprs.number(stride)));
        Term result = node.period().isEmpty()
                ? start.with(Exprs.apply(Operator.ADD, start.expr(), step.expr()))
                : new CalendarFunctions(context)
                        .move(isDays(node.period().get()) ? Construct.ADD_DAYS : Construct.ADD_MONTHS, start, offset);
        Term coordinate = new Conversions(context).cast(result.withNullable(false), dimension.type());
        return counted.withFields(LinkedHashMap.of(node.dimension(), Field.of(coordinate)))
                .titled("series");
    }

    private static boolean isDays(Period period) {
        return period == Period.DAY || period == Period.WEEK;
    }

    private static long stride(Period period) {
        return switch (period) {
            case DAY, MONTH -> 1;
            case WEEK -> 7;
            case QUARTER -> 3;
            case YEAR -> 12;
        };
    }

    private static Formula steps(Formula first, Formula last, Option<Period> period, long stride) {
        if (period.isEmpty()) {
            return Formulas.call(Scalar.SUBTRACT, last, first);
        }
        UnaryOperator<Formula> months = day -> Formulas.call(
                Scalar.ADD,
                Formulas.call(Scalar.MULTIPLY, Formulas.call(Scalar.YEAR, day), Formulas.literal(12L)),
                Formulas.call(Scalar.MONTH, day));
        Formula units = isDays(period.get())
                ? Formulas.call(Scalar.DAYS_BETWEEN, first, last)
                : Formulas.call(Scalar.SUBTRACT, months.apply(last), months.apply(first));
        return stride == 1
                ? units
                : Signatures.cast(Formulas.call(Scalar.DIVIDE, units, Formulas.literal(stride)), Type.INTEGER);
    }

    /** The span's first value, beside each step from 0 to its last. */
    private Block counted(Block span) {
        Expr steps = span.field("steps").value().expr();
        Block known = span.then(span.select().where(List.of(Exprs.isNotNull(steps))), span.last(), "steps");
        if (context.says(Construct.SERIES)) {
            Term step = Term.small(context.spell(Construct.SERIES, steps));
            return definitions.named(known.keep(HashSet.of("first")).with("step", Field.of(step)));
        }
        // Each number has two successors, so the recursion stays far below the depth at which MariaDB stops.
        String branches = definitions.freshName("branches");
        definitions.define(new Definition.Listed(
                branches, List.of("branch"), List.of(List.of(Exprs.ONE), List.of(Exprs.number(2)))));
        String table = definitions.freshName("steps");
        List<String> names = List.of("first", "steps", "step");
        List<Expr> own = names.map(name -> new Expr.Column(table, name));
        Expr next = Exprs.form("2 * {0} + {1}", own.last(), new Expr.Column(branches, "branch"));
        Expr zero = Exprs.apply(Operator.SUBTRACT, steps, steps);
        Select start = known.select()
                .withItems(
                        List.of(span.field("first").value().expr(), steps, zero).zipWith(names, Select.Item::new));
        Select more = Select.from(List.of(table), table)
                .join(new Select.From("CROSS JOIN", List.of(branches), branches, List.empty()))
                .where(List.of(Exprs.apply(Operator.LESS_OR_EQUAL, next, own.get(1))))
                .withItems(own.update(2, next).zipWith(names, Select.Item::new));
        return definitions
                .define(new Definition.Union(table, List.of(start, more), Definition.Reading.RECURSIVE))
                .with("first", Field.of(span.field("first").value().with(own.head())))
                .with("step", Field.of(Term.small(own.last())));
    }
}
