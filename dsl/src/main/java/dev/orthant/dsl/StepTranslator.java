package dev.orthant.dsl;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.Mapping;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Named;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Ranking;
import dev.orthant.algebra.Unpivoting;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.syntax.OrthantBaseVisitor;
import dev.orthant.dsl.syntax.OrthantParser.*;
import dev.orthant.dsl.syntax.OrthantParser.OrderAsStepContext;
import dev.orthant.dsl.syntax.OrthantParser.OrderByStepContext;
import dev.orthant.dsl.syntax.OrthantParser.RangeContext;
import dev.orthant.dsl.syntax.OrthantParser.UnpivotStepContext;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Appends one step to a query, by calling the {@link Query} method of the same name. */
final class StepTranslator extends OrthantBaseVisitor<Query> {
    private final TranslationContext context;
    private final Query input;
    private final PipelineTranslator pipelines;
    private final ExpressionTranslator expressions;
    private final KeyTranslator keys;

    StepTranslator(TranslationContext context, Query input) {
        this.context = context;
        this.input = input;
        this.pipelines = new PipelineTranslator(context);
        this.expressions = new ExpressionTranslator(context);
        this.keys = new KeyTranslator(expressions);
    }

    @Override
    public Query visitPushStep(PushStepContext step) {
        return input.push(renamed(step.name()));
    }

    @Override
    public Query visitPullStep(PullStepContext step) {
        return input.pull(renamed(step.name()));
    }

    /** Reads {@code a as b}. A single name stands for {@code a as a}. */
    private Named renamed(List<NameContext> names) {
        return context.column(names.get(0)).as(context.column(names.get(names.size() - 1)));
    }

    @Override
    public Query visitDimensionsStep(DimensionsStepContext step) {
        return input.dimensions(context.columns(step.dimensions().names()));
    }

    @Override
    public Query visitDestroyStep(DestroyStepContext step) {
        return input.destroy(context.column(step.name()));
    }

    @Override
    public Query visitRestrictToStep(RestrictToStepContext step) {
        Column<?> dimension = context.column(step.name());
        long count = context.count(step.count());
        return switch (step.end.getText()) {
            case "top" -> input.restrictToTop(dimension, count);
            case "bottom" -> input.restrictToBottom(dimension, count);
            case "first" -> input.restrictToFirst(dimension, count);
            default -> input.restrictToLast(dimension, count);
        };
    }

    @Override
    public Query visitRestrictStep(RestrictStepContext step) {
        return input.restrict(expressions.read(step.expression()));
    }

    @Override
    public Query visitMergeStep(MergeStepContext step) {
        Mapping[] mappings = step.mapping().stream().map(this::mapping).toArray(Mapping[]::new);
        return MemberTranslator.apply(context, step.members(), input.merge(mappings)::aggregate);
    }

    private Mapping mapping(MappingContext written) {
        Mapping mapping = expressions.mapping(context.column(written.dimension), written.coordinate());
        return written.alias == null ? mapping : mapping.as(context.column(written.alias));
    }

    @Override
    public Query visitJoinStep(JoinStepContext step) {
        String kind = step.kind == null ? "" : step.kind.getText();
        JoinMethod join = kind.equals("left") ? input::leftJoin : kind.equals("full") ? input::fullJoin : input::join;
        return binary(join, step.source(), step.pairs(), step.members());
    }

    @Override
    public Query visitCrossJoinStep(CrossJoinStepContext step) {
        return binary(input::crossJoin, step.source(), null, step.members());
    }

    @Override
    public Query visitAssociateStep(AssociateStepContext step) {
        JoinMethod join = step.kind == null ? input::associate : input::leftAssociate;
        return binary(join, step.source(), step.pairs(), step.members());
    }

    private interface JoinMethod {
        Query apply(Query other, JoinClause... clauses);
    }

    private Query binary(
            JoinMethod join, SourceContext source, @Nullable PairsContext pairs, @Nullable MembersContext members) {
        Query other = pipelines.cube(source);
        JoinClause[] on = new PairTranslator(context).read(pairs);
        if (members == null) {
            return join.apply(other, on);
        }
        return MemberTranslator.apply(context, members, each -> {
            Stream<JoinClause> clauses = Stream.concat(Stream.of(on), Stream.of(Joins.members(each)));
            return join.apply(other, clauses.toArray(JoinClause[]::new));
        });
    }

    @Override
    public Query visitCombineStep(CombineStepContext step) {
        Query other = pipelines.cube(step.source());
        boolean union = step.kind.getText().equals("union");
        if (step.members() == null) {
            return union ? input.union(other) : input.intersect(other);
        }
        return MemberTranslator.apply(
                context,
                step.members(),
                each -> union ? input.union(other, Joins.members(each)) : input.intersect(other, Joins.members(each)));
    }

    @Override
    public Query visitExceptStep(ExceptStepContext step) {
        Query other = pipelines.cube(step.source());
        return step.positions == null ? input.except(other) : input.exceptPositions(other);
    }

    @Override
    public Query visitByStep(ByStepContext step) {
        return MemberTranslator.apply(context, step.members(), input.by(keys.read(step.keys()))::aggregate);
    }

    @Override
    public Query visitDrillStep(DrillStepContext step) {
        return input.drill(keys.read(step.keys()));
    }

    @Override
    public Query visitFactsStep(FactsStepContext step) {
        throw context.error(
                step.getStart(),
                ErrorCode.INVALID_STEP,
                "`facts` gives the rows of a model's table, and what comes before it is a cube.",
                "Only the model's name and any `where` come before it.");
    }

    @Override
    public Query visitWhereStep(WhereStepContext step) {
        return input.where(expressions.read(step.expression()));
    }

    @Override
    public Query visitDeriveStep(DeriveStepContext step) {
        return MemberTranslator.apply(context, step.members(), input::derive);
    }

    @Override
    public Query visitSelectStep(SelectStepContext step) {
        return MemberTranslator.apply(context, step.members(), input::select);
    }

    @Override
    public Query visitRenameStep(RenameStepContext step) {
        return input.rename(
                step.renaming().stream().map(each -> renamed(each.name())).toArray(Named[]::new));
    }

    @Override
    public Query visitTopStep(TopStepContext step) {
        Ranking ranking = keys.ranking(step.expression(), step.per());
        ranking = step.ties == null ? ranking : ranking.withTies();
        long count = context.count(step.count());
        return step.end.getText().equals("top") ? input.top(count, ranking) : input.bottom(count, ranking);
    }

    @Override
    public Query visitFillStep(FillStepContext step) {
        Column<?> dimension = context.column(step.dimension);
        Expression<?> from = step.bounds().from == null ? null : expressions.read(step.bounds().from);
        Expression<?> to = step.bounds().to == null ? null : expressions.read(step.bounds().to);
        Function<Member[], Query> fill = members -> step.period == null
                ? input.fillBetween(dimension, from, to, members)
                : input.fillBetween(dimension, from, to, context.period(step.period), members);
        return step.members() == null
                ? fill.apply(new Member[0])
                : MemberTranslator.apply(context, step.members(), fill);
    }

    @Override
    public Query visitOrderAsStep(OrderAsStepContext step) {
        return input.order(context.column(step.name()), expressions.list(step.list()));
    }

    @Override
    public Query visitOrderByStep(OrderByStepContext step) {
        return input.orderBy(context.column(step.name()), expressions.order(step.order()));
    }

    @Override
    public Query visitUnpivotStep(UnpivotStepContext step) {
        Unpivoting columns = step.except == null ? input.unpivot() : input.unpivotExcept();
        for (RangeContext range :
                step.ranges() == null ? List.<RangeContext>of() : step.ranges().range()) {
            columns = columns.and(context.column(range.name(0)));
            columns = range.name(1) == null ? columns : columns.through(context.column(range.name(1)));
        }
        NameContext name = step.name(0);
        Column<?> dimension = step.type() == null
                ? context.column(name)
                : Columns.column(TranslationContext.name(name), TypeNames.read(context, step.type()))
                        .locatedAt(context.at(name));
        return columns.into(dimension, context.column(step.name(1)));
    }
}
