package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/** Turns the arguments of the API into the syntax that steps are written in. */
final class Syntax {
    private Syntax() {}

    static <T> List<T> none() {
        return List.empty();
    }

    static <A, R> List<R> each(A[] arguments, Function<A, R> convert) {
        return List.of(arguments).map(convert);
    }

    static List<Term> terms(Iterable<? extends Expression<?>> expressions) {
        return List.ofAll(expressions).map(expression -> expression.term);
    }

    static Assignment assignment(Member member) {
        if (member instanceof Named named) {
            return new Assignment(named.name, named.expression.term);
        }
        Term.Name name = ((Column<?>) member).asName();
        return new Assignment(new Term.Name(name.text(), Term.Side.EITHER, name.kind(), name.location()), name);
    }

    /** The column that stands before {@code as}, or alone. */
    static Term.Name source(Member member, String step) {
        Term term = assignment(member).term();
        if (term.bare() instanceof Term.Name name) {
            return name;
        }
        throw new QueryException(Spelling.quoted(step)
                        + " takes a column, not an expression. Compute that first, with `derive`.")
                .at(Terms.location(term));
    }

    static KeyClause key(Key key) {
        if (key instanceof Named named) {
            return new KeyClause.Single(named.expression.term, Option.of(named.name));
        }
        return key instanceof CompoundKey compound
                ? compound.clause()
                : new KeyClause.Single(((Expression<?>) key).term, Option.none());
    }

    static Expression<?> expression(Order order) {
        return order instanceof Descending descending ? descending.expression() : (Expression<?>) order;
    }

    static Step binary(Step.Pairing pairing, Query other, JoinClause... clauses) {
        List<Step.Pair> on = List.of(clauses).flatMap(clause -> clause.pairs);
        List<Elements> elements = List.of(clauses).flatMap(clause -> clause.elements);
        if (elements.size() > 1) {
            throw new QueryException("A join takes one clause of members. List them all in it.");
        }
        return new Step.Binary(pairing, other.pipeline, on, elements.headOption());
    }

    static Step setOperation(Step.Pairing pairing, Query other, JoinClause elements) {
        if (elements.elements.isEmpty()) {
            throw new QueryException(Spelling.quoted(pairing.spelling())
                    + " matches on all dimensions, so it takes members and no pairs.");
        }
        return binary(pairing, other, elements);
    }

    static Elements members(Member[] members) {
        return new Elements.Members(each(members, Syntax::assignment));
    }
}
