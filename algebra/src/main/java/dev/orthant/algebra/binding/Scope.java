package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.WindowCall;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Turns unresolved expressions into typed ones. Each subclass says what a name, an aggregate or a level means. */
abstract class Scope {
    abstract TypedExpression name(Name name);

    /** {@code name is all}, or none if the name is not a dimension. */
    abstract Option<TypedExpression> isAll(Name name);

    abstract TypedExpression aggregate(UnresolvedExpression.Aggregation aggregation);

    abstract TypedExpression level(UnresolvedExpression.Level level);

    /** Whether a column of this scope has exactly this name. */
    abstract boolean hasColumn(String name);

    /** The declared order of an expression that this scope has bound. */
    abstract Option<ColumnOrder> orderOf(TypedExpression expression);

    final NumberReading numbers() {
        return new NumberReading(this::orderOf);
    }

    /** An {@code at} or a window function. */
    TypedExpression otherCells(UnresolvedExpression unresolved) {
        throw notHere(unresolved instanceof WindowCall call ? call.function().spelling() : "at");
    }

    static OrthantException notHere(String word) {
        return ErrorCode.MISPLACED.error(
                Spelling.quoted(word) + " looks at other cells, so it stands only in `derive`, `select` and `where`.",
                "Derive it in a step of its own.");
    }

    final TypedExpression condition(UnresolvedExpression unresolved) {
        QuotingHints.checkCondition(this, unresolved);
        return NameResolver.at(unresolved, () -> Signatures.widen(bind(unresolved), Type.Kind.BOOLEAN, "A condition"));
    }

    final TypedExpression bind(UnresolvedExpression unresolved) {
        try {
            return bindBare(unresolved.bare());
        } catch (OrthantException error) {
            throw error.at(unresolved.location());
        }
    }

    final List<TypedExpression> bind(List<UnresolvedExpression> expressions) {
        return expressions.map(this::bind);
    }

    private TypedExpression bindBare(UnresolvedExpression unresolved) {
        if (unresolved instanceof Name name) {
            TypedExpression expression = NameResolver.isNumber(name) ? numbers().number(name(name)) : name(name);
            NameResolver.checkKind(name, expression.type());
            return expression;
        } else if (unresolved instanceof UnresolvedExpression.Constant constant) {
            if (constant.isAll()) {
                throw ErrorCode.MISPLACED.error("ALL is not a value.", "Test for it with `is all`.");
            }
            return Expressions.literal(constant.value());
        } else if (unresolved instanceof UnresolvedExpression.Apply apply) {
            if (apply.function() == Scalar.CASE) {
                apply.children()
                        .grouped(2)
                        .filter(branch -> branch.size() == 2)
                        .forEach(branch -> QuotingHints.checkCondition(this, branch.head()));
            }
            return apply.function() == Scalar.IS_ALL || apply.function() == Scalar.IS_NULL
                    ? test(apply.function(), apply.children().head())
                    : numbers()
                            .call(
                                    apply.function(),
                                    QuotingHints.operands(this, apply),
                                    operands -> OrderedComparisons.call(apply, operands, this));
        } else if (unresolved instanceof UnresolvedExpression.JavaApply apply) {
            return numbers().typed(bind(apply.children()), arguments -> Signatures.call(apply.function(), arguments));
        } else if (unresolved instanceof UnresolvedExpression.Cast cast) {
            return numbers().cast(bind(cast.value()), cast.type());
        } else if (unresolved instanceof UnresolvedExpression.Aggregation aggregation) {
            QuotingHints.checkVary(this, aggregation.per().getOrElse(List.empty()));
            return aggregate(aggregation);
        } else if (unresolved instanceof UnresolvedExpression.Level level) {
            return level(level);
        } else if (unresolved instanceof UnresolvedExpression.Extension) {
            throw ErrorCode.MISPLACED.error(
                    "This function stands only in a model's measures, and in the braces of a question to a model.",
                    "Ask the model for it, and go on from that result.");
        } else if (unresolved instanceof UnresolvedExpression.TopValues) {
            throw ErrorCode.MISPLACED.error("`top ... else ...` stands only as a key of `by`.");
        } else if (unresolved instanceof WindowCall call) {
            QuotingHints.checkVary(this, call.arguments().appendAll(call.per()));
        }
        return otherCells(unresolved);
    }

    private TypedExpression test(Scalar test, UnresolvedExpression operand) {
        TypedExpression isNull = Expressions.call(Scalar.IS_NULL, bind(operand));
        Option<TypedExpression> isAll = operand.bare() instanceof Name name ? isAll(name) : Option.none();
        if (test == Scalar.IS_ALL) {
            return isAll.getOrElseThrow(() -> operand.error(
                    ErrorCode.INVALID_ARGUMENT, "Only a dimension is ever ALL, so `is all` needs the name of one."));
        }
        return isAll.filter(all -> !all.equals(Expressions.FALSE))
                .map(all -> Expressions.and(List.of(isNull, Expressions.not(all))))
                .getOrElse(isNull);
    }
}
