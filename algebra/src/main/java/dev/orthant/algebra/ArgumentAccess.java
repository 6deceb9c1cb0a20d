package dev.orthant.algebra;

import dev.orthant.algebra.binding.SyntaxAccess;
import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Gives Orthant's other modules the syntax behind the arguments of steps. */
final class ArgumentAccess implements SyntaxAccess<Expression<?>, Column<?>, Key, Member, JoinClause> {
    @Override
    public UnresolvedExpression unresolved(Expression<?> expression) {
        return expression.unresolved;
    }

    @Override
    public Expression<?> expression(UnresolvedExpression unresolved, List<Expression<?>> parts) {
        return new Expression<>(unresolved, parts);
    }

    @Override
    public Column<?> withName(Column<?> column, UnresolvedExpression.Name name) {
        return column.withName(name);
    }

    @Override
    public KeyClause key(Key key) {
        return Arguments.key(key);
    }

    @Override
    public Assignment assignment(Member member) {
        return Arguments.assignment(member);
    }

    @Override
    public Option<List<Step.Pair>> pairs(JoinClause clause) {
        return Option.when(clause.elements.isEmpty(), clause.pairs);
    }
}
