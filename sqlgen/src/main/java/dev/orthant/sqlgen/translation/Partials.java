package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.Units;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Computes the finest aggregate once, so that each total is made from its few cells and not from the facts. */
final class Partials {
    private static final Type WHOLE = Type.decimal(Type.MAX_PRECISION, 0);

    private final Context context;
    private final Groups groups;
    private List<Binding> partials = List.empty();

    Partials(Context context, Groups groups) {
        this.context = context;
        this.groups = groups;
    }

    /** The same merge over the finest cells, if all its members can be found from those. */
    Option<Merges.Job> fromFinest(Merges.Job job) {
        if (!job.members().forAll(member -> Aggregates.fitsWindow((Formula.Aggregate) member.formula()))) {
            return Option.none();
        }
        List<Binding> members = job.members()
                .map(member -> member.map(formula -> combined(job, member.name(), (Formula.Aggregate) formula)));
        Block finest = groups.group(job.rows(), job.keys(), partials, false).titled("finest");
        return Option.of(new Merges.Job(finest, job.keys(), job.sets(), members, job.grandTotal()));
    }

    private Formula combined(Merges.Job job, String name, Formula.Aggregate aggregate) {
        BuiltInAggregate function = (BuiltInAggregate) aggregate.function();
        if (function == BuiltInAggregate.COUNT) {
            Formula sum = again(job, name, BuiltInAggregate.SUM, aggregate);
            return Formulas.call(Scalar.COALESCE, sum, Formulas.literal(0L));
        } else if (function != BuiltInAggregate.AVG) {
            return again(job, name, function, aggregate);
        }
        Formula value = aggregate.arguments().head();
        // The sum behind an average may pass 64 bits.
        boolean inUnits = !context.has(Feature.DECIMALS);
        Formula summed =
                inUnits ? Units.of(value) : value.type().equals(Type.INTEGER) ? Signatures.cast(value, WHOLE) : value;
        Formula sum = AggregateSignatures.aggregate(BuiltInAggregate.SUM, List.of(summed), aggregate.filter());
        Formula count = AggregateSignatures.aggregate(BuiltInAggregate.COUNT, List.of(value), aggregate.filter());
        Formula total = again(job, name + "_sum", BuiltInAggregate.SUM, sum);
        Formula values = again(job, name + "_count", BuiltInAggregate.SUM, count);
        return Units.mean(total, inUnits ? Units.scaled(values, value.type()) : values);
    }

    private Formula again(Merges.Job job, String hint, BuiltInAggregate function, Formula partial) {
        String name = Names.fresh(
                hint,
                each -> job.keys().contains(each)
                        || partials.exists(known -> known.name().equals(each)));
        partials = partials.append(new Binding(name, partial));
        return AggregateSignatures.aggregate(function, new Formula.Reference(name, partial.type()));
    }
}
