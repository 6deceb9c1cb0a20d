package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.TopValues;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Filter;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.ViolationMessage;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import io.vavr.Tuple;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;
import java.util.function.Predicate;

/** The key {@code top n k by score per (g) else label}: a left join with the best values of {@code by g, k { score }}. */
final class TopAndOther {
    private TopAndOther() {}

    /** The key, with each name of an earlier key in its {@code per} replaced by that key's expression. */
    static TopValues overColumns(TopValues top, Map<String, UnresolvedExpression> keys, List<String> columns) {
        List<UnresolvedExpression> per = top.per()
                .map(group -> group.bare() instanceof Name name && !name.isQualified()
                        ? name.findIn(columns.appendAll(keys.keySet()))
                                .flatMap(found -> Option.of(keys.get(found)))
                                .getOrElse(group)
                        : group);
        return new TopValues(top.count(), top.key(), top.score(), per, top.label());
    }

    static TypedExpression key(MergeBuilder merge, TopValues top) {
        HiddenColumns hidden = merge.cells.hidden;
        TypedExpression key = merge.cells.bind(top.key());
        TypedExpression label = NameResolver.at(top.label(), () -> label(key.type(), merge.cells.bind(top.label())));
        QuotingHints.checkVary(merge.cells, top.per());
        List<String> groups = top.per().map(group -> column(merge, group));
        Plan best = checked(best(merge, top), label);
        List<Attribute> dimensions = best.heading().dimensions();
        String column = hidden.column(dimensions.last().name(), key);
        TypedExpression.Reference isKept =
                hidden.add(List.of(best, groups, column), "is_top", Type.BOOLEAN, (plan, name) -> {
                    HiddenColumns names = new HiddenColumns(List.of(name));
                    List<NamedExpression> keys =
                            dimensions.map(each -> new NamedExpression(names.fresh(each.name()), each.coordinate()));
                    Plan values = Project.adding(Merge.of(best, keys, List.empty()), name, Expressions.TRUE);
                    return JoinKeyCoercion.lookUp(
                            plan, values, groups.append(column).zipWith(keys.map(NamedExpression::name), Match::new));
                });
        return Expressions.call(Scalar.CASE, isKept, new TypedExpression.Reference(column, key.type()), label);
    }

    /** The column that holds what a group is as a key of {@code by}: only a bare dimension keeps its ALL. */
    private static String column(MergeBuilder merge, UnresolvedExpression group) {
        if (group.bare() instanceof UnresolvedExpression.Level level && hasManyParents(merge.cells, level)) {
            throw group.error(
                    ErrorCode.INVALID_LEVEL,
                    "A value may have many parents at the level " + Spelling.quoted(level.name())
                            + ", so a cell would be in several groups of `per`.",
                    "First group by that level and the key, and then take the top in a second `by`.");
        }
        TypedExpression value = group.bare() instanceof TopValues top
                ? NameResolver.at(group, () -> key(merge, top))
                : merge.cells.coordinate(group);
        String hint = HiddenColumns.hint(value);
        return value instanceof TypedExpression.Reference column && merge.cells.heading.isDimension(column.name())
                ? merge.cells.hidden.member(hint, value)
                : merge.cells.hidden.column(hint, value);
    }

    private static boolean hasManyParents(CellScope cells, UnresolvedExpression.Level level) {
        return HierarchyLookup.starts(cells, level, level.start().map(cells::bind))
                .exists(start -> level.hierarchy().hasMany(start.level(), level.index()));
    }

    /** A cube of the groups and, as its last dimension, the best values in each. */
    private static Plan best(MergeBuilder merge, TopValues top) {
        HiddenColumns names = new HiddenColumns(List.empty());
        Name value = Name.of(names.fresh(top.key().ownName().getOrElse("value")));
        Name score = Name.of(names.fresh("score"));
        // A group must not take a column's name, since a later `per` would then read the group.
        Predicate<String> taken = name -> merge.cells.names().exists(name::equalsIgnoreCase);
        List<KeyClause> keys = top.per()
                .zipWithIndex((group, index) ->
                        Tuple.of(group, Name.of(names.fresh(Names.fresh("group_" + (index + 1), taken)))))
                .append(Tuple.of(top.key(), value))
                .map(key -> new KeyClause.Single(key._1(), Option.of(key._2())));
        Elements members = new Elements.Members(List.of(new Assignment(score, top.score())));
        Plan scored = MergeBinder.by(merge.input, new Step.By(keys, members)).plan();
        Heading groups = new Heading(scored.heading().dimensions().init(), List.empty());
        List<TypedExpression> partition =
                groups.granularity().appendAll(groups.dimensions().map(Attribute::reference));
        TypedExpression rank = scored.heading().member(score.text()).reference();
        return Tops.of(scored, Binder.checkCount(top.count(), "top"), rank, true, partition, false);
    }

    private static Plan checked(Plan best, TypedExpression label) {
        Attribute kept = best.heading().dimensions().last();
        TypedExpression clashes = ((TypedExpression.Literal) label).value() == null
                ? Expressions.call(Scalar.IS_NULL, kept.reference())
                : Expressions.call(Scalar.EQUAL, kept.reference(), label);
        ViolationMessage message = ViolationMessage.of("no value in the top has the label of the others")
                .text("The label ")
                .value(kept.name())
                .text(
                        " is also one of the values that `top` keeps, so the two could not be told apart. Choose another label.");
        return Check.of(best, Filter.of(best, clashes), message);
    }

    private static TypedExpression label(Type type, TypedExpression label) {
        if (!Evaluation.isConstant(label)) {
            throw ErrorCode.INVALID_ARGUMENT.error("The label after `else` is a constant, such as \"Other\".");
        }
        TypedExpression widened = Signatures.widen(label, type.kind(), "Like the key, the label");
        return new TypedExpression.Literal(Casts.assign(Evaluation.constant(widened), type), type);
    }
}
