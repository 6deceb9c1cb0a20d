package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Names;
import dev.orthant.sqlgen.dialect.Feature;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Computes the finest aggregate once, so that each total is made from its few cells and not from the facts. */
final class PartialAggregateSql {
    private final StatementContext context;
    private final MergeSql.Job job;
    private List<NamedExpression> partials = List.empty();

    PartialAggregateSql(StatementContext context, MergeSql.Job job) {
        this.context = context;
        this.job = job;
    }

    /** The same merge over the finest cells, if all its members can be found from those. */
    Option<MergeSql.Job> fromFinest(GroupBySql groups) {
        return Option.traverse(job.members(), this::split).map(members -> {
            SelectBuilder finest = groups.group(job.rows(), job.keys(), partials, false);
            return new MergeSql.Job(
                    finest.titled("finest"), job.keys(), job.sets(), members.toList(), job.grandTotal());
        });
    }

    private Option<NamedExpression> split(NamedExpression member) {
        Option<TypedExpression> result = new MemberSplit(member).split((Aggregate) member.expression());
        return result.map(expression -> new NamedExpression(member.name(), expression));
    }

    /** Adds one member's partial aggregates to the finest cells. */
    private final class MemberSplit extends AggregateSplit {
        private final NamedExpression member;

        MemberSplit(NamedExpression member) {
            this.member = member;
        }

        @Override
        protected Option<TypedExpression> combine(Aggregate partial) {
            String suffix = "_" + partial.function().spelling();
            List<String> taken = job.keys().appendAll(partials.map(NamedExpression::name));
            String name =
                    Names.fresh(member.name() + (partial.equals(member.expression()) ? "" : suffix), taken::contains);
            partials = partials.append(new NamedExpression(name, partial));
            return Option.of(combined(partial, new TypedExpression.Reference(name, partial.type()), Expressions.TRUE));
        }

        @Override
        protected Option<TypedExpression> sumOfMean(Aggregate sum) {
            TypedExpression value = sum.arguments().head();
            TypedExpression summed = context.has(Feature.DECIMALS) ? widened(value) : DecimalUnits.of(value);
            return combine(Signatures.aggregate(BuiltInAggregate.SUM, summed, sum.filter()));
        }
    }
}
