package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the arguments of the API into the syntax that steps are written in. */
final class Arguments {
    private Arguments() {}

    static <T> List<T> none() {
        return List.empty();
    }

    static <A, R> List<R> each(A[] arguments, Function<A, R> convert) {
        return List.of(arguments).map(convert);
    }

    static List<UnresolvedExpression> unresolved(Iterable<? extends Expression<?>> expressions) {
        return List.ofAll(expressions).map(expression -> expression.unresolved);
    }

    static Assignment assignment(Member member) {
        if (member instanceof Named named) {
            return new Assignment(named.name, named.expression.unresolved);
        }
        if (member instanceof Call<?> call) {
            UnresolvedExpression aggregate = call.unresolved;
            String name = aggregate
                    .aggregateName()
                    .getOrElseThrow(() -> aggregate.error(
                            ErrorCode.INVALID_STEP,
                            "This member needs a name.",
                            "Write `name = ` before it, or in Java .as(name) after it."));
            return new Assignment(UnresolvedExpression.Name.at(name, aggregate.location()), aggregate);
        }
        UnresolvedExpression.Name name = ((Column<?>) member).asName();
        return new Assignment(name.withSide(UnresolvedExpression.Side.EITHER), name);
    }

    /** The column that stands before {@code as}, or alone. */
    static UnresolvedExpression.Name source(Member member, String step) {
        UnresolvedExpression unresolved = assignment(member).expression();
        if (unresolved.bare() instanceof UnresolvedExpression.Name name) {
            return name;
        }
        String message = Spelling.quoted(step) + " takes a column, not an expression.";
        throw unresolved.error(ErrorCode.INVALID_ARGUMENT, message, "Compute that first, with `derive`.");
    }

    static KeyClause key(Key key) {
        if (key instanceof Named named) {
            return new KeyClause.Single(named.expression.unresolved, Option.of(named.name));
        }
        return key instanceof CompoundKey compound
                ? compound.clause()
                : new KeyClause.Single(((Expression<?>) key).unresolved, Option.none());
    }

    static Expression<?> expression(Order order) {
        return order instanceof Descending descending ? descending.expression() : (Expression<?>) order;
    }

    static UnresolvedExpression.SortItem sortItem(Order order) {
        return new UnresolvedExpression.SortItem(expression(order).unresolved, order instanceof Descending);
    }

    static Step fill(
            Column<?> dimension, Option<Period> every, @Nullable Object from, @Nullable Object to, Member[] members) {
        Function<Object, UnresolvedExpression> bound = value -> Expression.operand(value).unresolved;
        return new Step.Fill(
                dimension.asName(),
                every,
                Option.of(from).map(bound),
                Option.of(to).map(bound),
                assignments(members));
    }

    static Step binary(Step.BinaryOperation operation, Query other, JoinClause... clauses) {
        List<Step.Pair> on = List.of(clauses).flatMap(clause -> clause.pairs);
        List<Elements> elements = List.of(clauses).flatMap(clause -> clause.elements);
        if (elements.size() > 1) {
            throw ErrorCode.INVALID_JOIN.error("A join takes one clause of members.", "List them all in it.");
        }
        return new Step.Binary(operation, other.pipeline, on, elements.headOption());
    }

    static Step setOperation(Step.BinaryOperation operation, Query other, JoinClause elements) {
        if (elements.elements.isEmpty()) {
            throw ErrorCode.INVALID_JOIN.error(Spelling.quoted(operation.spelling())
                    + " matches on all dimensions, so it takes members and no pairs.");
        }
        return binary(operation, other, elements);
    }

    static List<Assignment> assignments(Member[] members) {
        return each(members, Arguments::assignment);
    }
}
