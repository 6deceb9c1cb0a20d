package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.Term;
import dev.orthant.algebra.binding.syntax.Terms;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Turns terms into formulas. What a name, an aggregate or a level means is up to the place where it stands. */
abstract class Scope {
    abstract Formula name(Term.Name name);

    /** {@code name is all}, or none if the name is not a dimension. */
    abstract Option<Formula> isAll(Term.Name name);

    abstract Formula aggregate(Term.Aggregation aggregation);

    abstract Formula level(Term.Level level);

    /** Whether a column here is spelt just so. */
    abstract boolean hasColumn(String name);

    /** An {@code at} or a window function. */
    Formula otherCells(Term term) {
        throw notHere(term instanceof Term.WindowCall call ? call.function().spelling() : "at");
    }

    static QueryException notHere(String word) {
        return new QueryException(
                Spelling.quoted(word) + " looks at other cells, so it stands only in `derive`, `select`"
                        + " and `where`. Derive it in a step of its own.");
    }

    final Formula condition(Term term) {
        Quotes.checkCondition(this, term);
        return Naming.at(term, () -> Signatures.widen(bind(term), Type.Kind.BOOLEAN, "A condition"));
    }

    final Formula bind(Term term) {
        try {
            return bindBare(term.bare());
        } catch (OrthantException fault) {
            throw fault.at(Terms.location(term));
        }
    }

    final List<Formula> bind(List<Term> terms) {
        return terms.map(this::bind);
    }

    private Formula bindBare(Term term) {
        if (term instanceof Term.Name name) {
            Formula formula = name(name);
            Naming.checkKind(name, formula.type());
            return formula;
        } else if (term instanceof Term.Constant constant) {
            if (constant.value() == All.ALL) {
                throw new QueryException("ALL is not a value. Test for it with `is all`.");
            }
            return Formulas.literal(constant.value());
        } else if (term instanceof Term.Apply apply) {
            if (apply.function() == Scalar.CASE) {
                apply.children()
                        .grouped(2)
                        .filter(branch -> branch.size() == 2)
                        .forEach(branch -> Quotes.checkCondition(this, branch.head()));
            }
            return apply.function() == Scalar.IS_ALL || apply.function() == Scalar.IS_NULL
                    ? test(apply.function(), apply.children().head())
                    : Signatures.call(apply.function(), Quotes.operands(this, apply));
        } else if (term instanceof Term.JavaApply apply) {
            return Signatures.call(apply.function(), bind(apply.children()));
        } else if (term instanceof Term.Cast cast) {
            return Signatures.cast(bind(cast.value()), cast.type());
        } else if (term instanceof Term.Aggregation aggregation) {
            Quotes.checkVary(this, aggregation.per().getOrElse(List.empty()));
            return aggregate(aggregation);
        } else if (term instanceof Term.Level level) {
            return level(level);
        } else if (term instanceof Term.TopValues) {
            throw new QueryException("`top ... else ...` stands only as a key of `by`.");
        } else if (term instanceof Term.WindowCall call) {
            Quotes.checkVary(this, call.arguments().appendAll(call.per()));
        }
        return otherCells(term);
    }

    private Formula test(Scalar test, Term operand) {
        Formula isNull = Formulas.call(Scalar.IS_NULL, bind(operand));
        Option<Formula> isAll = operand.bare() instanceof Term.Name name ? isAll(name) : Option.none();
        if (test == Scalar.IS_ALL) {
            return isAll.getOrElseThrow(
                    () -> Naming.fault(operand, "Only a dimension is ever ALL, so `is all` needs the name of one."));
        }
        return isAll.filter(all -> !all.equals(Formulas.FALSE))
                .map(all -> Formulas.and(List.of(isNull, Formulas.not(all))))
                .getOrElse(isNull);
    }
}
