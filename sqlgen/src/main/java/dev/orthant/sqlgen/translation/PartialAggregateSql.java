package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Computes the finest aggregate once, so that each total is made from its few cells and not from the facts. */
final class PartialAggregateSql {
    private static final Type WHOLE = Type.decimal(Type.MAX_PRECISION, 0);

    private final StatementContext context;
    private final GroupBySql groups;
    private List<NamedExpression> partials = List.empty();

    PartialAggregateSql(StatementContext context, GroupBySql groups) {
        this.context = context;
        this.groups = groups;
    }

    /** The same merge over the finest cells, if all its members can be found from those. */
    Option<MergeSql.Job> fromFinest(MergeSql.Job job) {
        if (!job.members().forAll(member -> AggregateSql.fitsWindow((TypedExpression.Aggregate) member.expression()))) {
            return Option.none();
        }
        List<NamedExpression> members = job.members()
                .map(member ->
                        member.map(expression -> combined(job, member.name(), (TypedExpression.Aggregate) expression)));
        SelectBuilder finest =
                groups.group(job.rows(), job.keys(), partials, false).titled("finest");
        return Option.of(new MergeSql.Job(finest, job.keys(), job.sets(), members, job.grandTotal()));
    }

    private TypedExpression combined(MergeSql.Job job, String name, TypedExpression.Aggregate aggregate) {
        BuiltInAggregate function = (BuiltInAggregate) aggregate.function();
        if (function == BuiltInAggregate.COUNT) {
            TypedExpression sum = again(job, name, BuiltInAggregate.SUM, aggregate);
            return Expressions.call(Scalar.COALESCE, sum, Expressions.literal(0L));
        } else if (function != BuiltInAggregate.AVG) {
            return again(job, name, function, aggregate);
        }
        TypedExpression value = aggregate.arguments().head();
        // The sum behind an average may pass 64 bits.
        boolean inUnits = !context.has(Feature.DECIMALS);
        TypedExpression summed = inUnits
                ? DecimalUnits.of(value)
                : value.type().equals(Type.INTEGER) ? Signatures.cast(value, WHOLE) : value;
        TypedExpression sum = AggregateSignatures.aggregate(BuiltInAggregate.SUM, List.of(summed), aggregate.filter());
        TypedExpression count =
                AggregateSignatures.aggregate(BuiltInAggregate.COUNT, List.of(value), aggregate.filter());
        TypedExpression total = again(job, name + "_sum", BuiltInAggregate.SUM, sum);
        TypedExpression values = again(job, name + "_count", BuiltInAggregate.SUM, count);
        return DecimalUnits.mean(total, inUnits ? DecimalUnits.scaled(values, value.type()) : values);
    }

    private TypedExpression again(MergeSql.Job job, String hint, BuiltInAggregate function, TypedExpression partial) {
        String name = Names.fresh(
                hint,
                each -> job.keys().contains(each)
                        || partials.exists(known -> known.name().equals(each)));
        partials = partials.append(new NamedExpression(name, partial));
        return AggregateSignatures.aggregate(function, new TypedExpression.Reference(name, partial.type()));
    }
}
